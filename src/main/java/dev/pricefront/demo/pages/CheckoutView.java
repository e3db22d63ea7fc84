package dev.pricefront.demo.pages;

import java.util.List;
import java.util.Optional;

/**
 * What the demo's checkout page shows.
 *
 * @param terms how often it is paid, and the trial
 * @param subtotal empty unless there is a discount
 * @param later the payments after today's
 * @param asked what Stripe's page would also ask the buyer for
 */
public record CheckoutView(
    String product,
    String terms,
    List<Row> lines,
    String subtotal,
    Optional<Row> discount,
    String due,
    List<Row> later,
    List<String> asked,
    boolean needsCard,
    String action,
    boolean open,
    boolean declined,
    String backUrl) {

  /** An amount, with small print under its label. */
  public record Row(String label, List<String> notes, String amount) {}
}
