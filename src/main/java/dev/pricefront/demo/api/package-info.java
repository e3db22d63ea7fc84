/** What all of the fake Stripe's endpoints share: requests, errors, stored objects and events. */
package dev.pricefront.demo.api;
