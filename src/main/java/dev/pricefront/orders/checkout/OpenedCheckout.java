package dev.pricefront.orders.checkout;

import dev.pricefront.orders.Order;
import java.net.URI;

/** A stored order, and the payment page to send its buyer to. */
public record OpenedCheckout(Order order, URI url) {}
