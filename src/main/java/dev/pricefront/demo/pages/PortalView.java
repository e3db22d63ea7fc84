package dev.pricefront.demo.pages;

import java.util.List;

/**
 * What the demo's portal page shows.
 *
 * @param due what a change costs at once; empty if none is asked for
 * @param action the label of the button; empty if there is nothing to do
 */
public record PortalView(
    String title,
    List<CheckoutView.Row> lines,
    String due,
    List<CheckoutView.Row> invoices,
    String action,
    boolean declined) {}
