package dev.pricefront.orders;

import static java.util.stream.Collectors.toSet;

import dev.pricefront.money.Money;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** An order's payments and reversals, oldest first. */
public record PaymentHistory(List<Payment> payments, List<Reversal> reversals) {

  public Optional<Payment> payment(String id) {
    return payments.stream().filter(payment -> payment.id().equals(id)).findAny();
  }

  public Optional<Reversal> reversal(String id) {
    return reversals.stream().filter(reversal -> reversal.id().equals(id)).findAny();
  }

  /** What is left to refund. A refund with an unknown outcome counts as made, to be safe. */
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

  /** The handles of payments that have a refund or dispute with no outcome yet. */
  public Set<String> unsettled() {
    return payments.stream()
        .filter(p -> of(p).anyMatch(Reversal::isUnsettled))
        .map(Payment::handle)
        .collect(toSet());
  }

  /**
   * The status that refunds and disputes give the order, if any. An open dispute always counts.
   * Others count only on the latest payment, and refunding a proration alone does not make the
   * order refunded.
   */
  public Optional<OrderStatus> reversedStatus() {
    Predicate<Reversal> dispute = r -> r.kind() == Reversal.Kind.DISPUTE;
    if (reversals.stream().anyMatch(dispute.and(Reversal::isUnsettled))) {
      return Optional.of(OrderStatus.DISPUTED);
    }
    var cash = payments.stream().filter(payment -> payment.amount().minor() > 0).toList();
    if (cash.isEmpty()) {
      return Optional.empty();
    }
    var last = cash.get(cash.size() - 1);
    var period =
        cash.stream().filter(p -> !p.proration()).reduce((earlier, later) -> later).orElse(last);
    if (Stream.concat(of(last), of(period)).anyMatch(dispute.and(Reversal::hasTakenMoney))) {
      return Optional.of(OrderStatus.CHARGED_BACK);
    }
    var allBack = Stream.of(last, period).allMatch(p -> refunded(p).compareTo(p.amount()) >= 0);
    return allBack ? Optional.of(OrderStatus.REFUNDED) : Optional.empty();
  }

  private Stream<Reversal> of(Payment payment) {
    return reversals.stream().filter(reversal -> reversal.paymentId().equals(payment.id()));
  }
}
