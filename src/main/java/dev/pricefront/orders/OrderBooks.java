package dev.pricefront.orders;

import static java.util.stream.Collectors.toSet;

import dev.pricefront.money.Money;
import dev.pricefront.plumbing.Words;
import dev.pricefront.storage.Row;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;

/** An order's payments and reversals, oldest first, and the SQL that holds them. */
public record OrderBooks(List<Payment> payments, List<Reversal> reversals) {

  static OrderBooks load(Handle handle, String orderId) {
    return new OrderBooks(
        handle
            .select("SELECT * FROM payments WHERE order_id = ? ORDER BY paid_at, id", orderId)
            .map(
                Row.to(
                    row ->
                        new Payment(
                            row.text("id"),
                            row.text("handle"),
                            row.money("amount", "currency"),
                            row.time("paid_at"),
                            row.flag("proration"))))
            .list(),
        handle
            .select("SELECT * FROM reversals WHERE order_id = ? ORDER BY created_at, id", orderId)
            .map(Row.to(OrderBooks::reversal))
            .list());
  }

  static void save(Handle handle, String orderId, Payment payment) {
    handle.execute(
        "INSERT INTO payments VALUES (?, ?, ?, ?, ?, ?, ?) ON CONFLICT (id) DO UPDATE"
            + " SET handle = excluded.handle, amount = excluded.amount, proration = excluded.proration",
        payment.id(),
        orderId,
        payment.handle(),
        payment.amount().minor(),
        payment.amount().code(),
        payment.paidAt().toEpochMilli(),
        Row.flag(payment.proration()));
  }

  static void save(Handle handle, String orderId, Reversal reversal) {
    handle.execute(
        """
        INSERT INTO reversals VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT (id) DO UPDATE
        SET state = excluded.state, gateway_id = excluded.gateway_id, amount = excluded.amount""",
        reversal.id(),
        orderId,
        reversal.paymentId(),
        Words.of(reversal.kind()),
        Words.of(reversal.state()),
        reversal.gatewayId(),
        reversal.request(),
        reversal.amount().minor(),
        reversal.amount().code(),
        reversal.createdAt().toEpochMilli());
  }

  public Optional<Payment> payment(String id) {
    return payments.stream().filter(payment -> payment.id().equals(id)).findAny();
  }

  Optional<Reversal> reversal(String id) {
    return reversals.stream().filter(reversal -> reversal.id().equals(id)).findAny();
  }

  /**
   * A refund whose outcome is not known counts as made, so that the total can never be too much.
   */
  public Money refundable(Payment payment) {
    return of(payment)
        .filter(
            r ->
                r.hasTakenMoney()
                    || (r.kind() == Reversal.Kind.REFUND && r.state() == Reversal.State.UNKNOWN))
        .map(Reversal::amount)
        .reduce(payment.amount(), Money::minus);
  }

  public Money refunded(Payment payment) {
    return of(payment)
        .filter(r -> r.kind() == Reversal.Kind.REFUND && r.hasTakenMoney())
        .map(Reversal::amount)
        .reduce(Money.zero(payment.amount().currency()), Money::plus);
  }

  /** The handles of payments with a refund or dispute that is still in the air. */
  Set<String> unsettled() {
    return payments.stream()
        .filter(p -> of(p).anyMatch(Reversal::isUnsettled))
        .map(Payment::handle)
        .collect(toSet());
  }

  /**
   * How reversals bear on the order's status: an open dispute always, others on its latest payment.
   * Refunding a proration leaves the period paid for.
   */
  Optional<Status> reversedStatus() {
    Predicate<Reversal> dispute = r -> r.kind() == Reversal.Kind.DISPUTE;
    if (reversals.stream().anyMatch(dispute.and(Reversal::isUnsettled))) {
      return Optional.of(Status.DISPUTED);
    }
    var cash = payments.stream().filter(payment -> payment.amount().minor() > 0).toList();
    if (cash.isEmpty()) {
      return Optional.empty();
    }
    var last = cash.get(cash.size() - 1);
    var period =
        cash.stream().filter(p -> !p.proration()).reduce((earlier, later) -> later).orElse(last);
    if (Stream.concat(of(last), of(period)).anyMatch(dispute.and(Reversal::hasTakenMoney))) {
      return Optional.of(Status.CHARGED_BACK);
    }
    var allBack = Stream.of(last, period).allMatch(p -> refunded(p).compareTo(p.amount()) >= 0);
    return allBack ? Optional.of(Status.REFUNDED) : Optional.empty();
  }

  private Stream<Reversal> of(Payment payment) {
    return reversals.stream().filter(reversal -> reversal.paymentId().equals(payment.id()));
  }

  private static Reversal reversal(Row row) {
    return new Reversal(
        row.text("id"),
        row.text("payment_id"),
        row.word("kind", Reversal.Kind.class),
        row.word("state", Reversal.State.class),
        row.text("gateway_id"),
        row.text("request"),
        row.money("amount", "currency"),
        row.time("created_at"));
  }
}
