package dev.pricefront.orders.spi;

import dev.pricefront.money.Money;
import dev.pricefront.orders.Buyer;
import dev.pricefront.orders.OrderStatus;
import dev.pricefront.orders.Reversal;
import dev.pricefront.orders.SubscriptionReport;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * What a gateway says of an order. It only ever adds: what it leaves out stays as recorded.
 *
 * @param basis the gateway's total before tax and promotion codes, if it differs from the page's
 * @param partial whether the API key lacked permission for some fields, so the order is read again
 *     later
 */
public record GatewayReport(
    Stage stage,
    Optional<Money> basis,
    Buyer buyer,
    Optional<ReportedSubscription> subscription,
    List<ReportedPayment> payments,
    boolean partial) {

  public enum Stage {
    OPEN,
    /** The buyer has agreed to pay, and no money moves until {@link Gateway#capture} is called. */
    APPROVED,
    PENDING,
    UNKNOWN,
    FAILED,
    EXPIRED,
    COMPLETE
  }

  /**
   * The order's subscription.
   *
   * @param status what it and its invoices mean for the order
   * @param report absent if it could not be read
   */
  public record ReportedSubscription(
      String id,
      OrderStatus status,
      Optional<SubscriptionReport> report,
      List<ReportedInvoice> invoices) {}

  /** One of a subscription's invoices after the first, if it is not simply a paid renewal. */
  public record ReportedInvoice(String id, State state, Money total, String reason) {
    public enum State {
      /** Not yet finalized, as is usual for an hour. */
      DRAFT,
      /** Cannot be finalized, so nothing is being collected. */
      STUCK,
      FAILED,
      /** A renewal that was settled with no cash, as by the customer's credit. */
      COVERED,
      /** Paid between renewals, as for an upgrade. */
      PRORATION
    }
  }

  /**
   * Money received.
   *
   * @param key the gateway's name for it, which never changes
   * @param handle what it is refunded by; empty while that is not known
   */
  public record ReportedPayment(
      String key, String handle, Money amount, Instant at, List<ReportedReversal> reversals) {}

  /**
   * Money going back.
   *
   * @param ourId empty, or anything else, for one that was not asked for through this site
   * @param cost what it takes from the seller, where the gateway converts it at the day's rate
   */
  public record ReportedReversal(
      Reversal.Kind kind,
      String id,
      String ourId,
      Money amount,
      Reversal.State state,
      Optional<Money> cost) {
    public static ReportedReversal refund(
        String id, String ourId, Money amount, Reversal.State state) {
      return new ReportedReversal(Reversal.Kind.REFUND, id, ourId, amount, state, Optional.empty());
    }
  }

  /** A one-time payment that is complete. */
  public static GatewayReport paid(ReportedPayment payment, Money basis, String email) {
    return new GatewayReport(
        Stage.COMPLETE,
        Optional.of(basis),
        new Buyer("", email, ""),
        Optional.empty(),
        List.of(payment),
        false);
  }

  public static GatewayReport of(Stage stage) {
    return new GatewayReport(
        stage, Optional.empty(), Buyer.UNKNOWN, Optional.empty(), List.of(), false);
  }
}
