package dev.pricefront.orders;

/** A subscription with the order that began it. */
public record SubscriptionWithOrder(Subscription subscription, Order order) {}
