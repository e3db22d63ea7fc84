/** A fake Stripe, for the demo and the tests. */
package dev.pricefront.demo;
