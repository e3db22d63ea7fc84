/** The demo's stand-ins for Stripe's checkout page and customer portal. */
package dev.pricefront.demo.pages;
