/** What is sold and at what price: the file's plans joined with Stripe's amounts. */
package dev.pricefront.catalog;
