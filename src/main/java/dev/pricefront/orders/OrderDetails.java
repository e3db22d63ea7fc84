package dev.pricefront.orders;

import java.util.Optional;

/** An order with its payments, reversals and subscription, as of one moment. */
public record OrderDetails(
    Order order, PaymentHistory history, Optional<Subscription> subscription) {}
