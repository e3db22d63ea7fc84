package dev.pricefront.demo;

/** What the demo's checkout page shows. Lines that do not apply are empty. */
public record CheckoutView(
    String product,
    String quantity,
    String subtotal,
    String discount,
    String due,
    String terms,
    boolean open,
    boolean declined,
    String backUrl) {}
