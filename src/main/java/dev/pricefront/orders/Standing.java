package dev.pricefront.orders;

import dev.pricefront.money.Money;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * What a gateway says of an order. It only ever adds: what it leaves out stays as recorded.
 *
 * @param basis what was asked before tax and promotion codes, to hold against what was shown
 * @param failures ids of renewals that could not be collected
 */
public record Standing(
    Stage stage,
    Optional<Money> basis,
    Buyer buyer,
    Optional<Subscription> subscription,
    List<Receipt> receipts,
    List<String> failures) {

  public enum Stage {
    OPEN,
    PENDING,
    UNKNOWN,
    FAILED,
    EXPIRED,
    COMPLETE
  }

  public record Subscription(String id, Status status) {}

  /**
   * Money received.
   *
   * @param key the gateway's name for it, which never changes
   * @param handle what it is refunded by; empty while that is not known
   */
  public record Receipt(
      String key, String handle, Money amount, Instant at, List<Return> returns) {}

  /**
   * Money going back.
   *
   * @param ourId empty, or anything else, for one that was not asked for through this site
   * @param cost what it takes from the seller, where the gateway converts it at the day's rate
   */
  public record Return(
      Reversal.Kind kind,
      String id,
      String ourId,
      Money amount,
      Reversal.State state,
      Optional<Money> cost) {
    public static Return refund(String id, String ourId, Money amount, Reversal.State state) {
      return new Return(Reversal.Kind.REFUND, id, ourId, amount, state, Optional.empty());
    }
  }

  /** A one-time payment that is complete. */
  public static Standing paid(Receipt receipt, Money basis, String email) {
    return new Standing(
        Stage.COMPLETE,
        Optional.of(basis),
        new Buyer("", email, ""),
        Optional.empty(),
        List.of(receipt),
        List.of());
  }

  public static Standing of(Stage stage) {
    return new Standing(
        stage, Optional.empty(), Buyer.UNKNOWN, Optional.empty(), List.of(), List.of());
  }
}
