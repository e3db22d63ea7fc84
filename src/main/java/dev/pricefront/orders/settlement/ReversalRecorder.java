package dev.pricefront.orders.settlement;

import dev.pricefront.money.Money;
import dev.pricefront.orders.Order;
import dev.pricefront.orders.OrderJson;
import dev.pricefront.orders.Payment;
import dev.pricefront.orders.PaymentHistory;
import dev.pricefront.orders.Quote;
import dev.pricefront.orders.Reversal;
import dev.pricefront.orders.ledger.Ledger;
import dev.pricefront.orders.ledger.LedgerEntry;
import dev.pricefront.orders.notify.PendingNotifications;
import dev.pricefront.orders.spi.GatewayReport;
import dev.pricefront.orders.store.PaymentStore;
import dev.pricefront.plumbing.Digests;
import dev.pricefront.plumbing.EnumNames;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Handle;

/**
 * The part of an {@link OrderTransaction} that records refunds and disputes, with their ledger
 * entries.
 */
record ReversalRecorder(
    Handle handle,
    Order order,
    PaymentHistory before,
    PendingNotifications notifications,
    Instant now) {
  void request(Reversal refund) {
    PaymentStore.save(handle, order.id(), refund);
  }

  void record(Payment payment, GatewayReport.ReportedReversal reported) {
    var known =
        before.reversals().stream()
            .filter(r -> r.id().equals(reported.ourId()) || r.gatewayId().equals(reported.id()))
            .findFirst();
    var refund = reported.kind() == Reversal.Kind.REFUND;
    var hadFailed =
        known
            .filter(r -> !r.gatewayId().isEmpty() && r.state() == Reversal.State.FAILED)
            .isPresent();
    // A failed refund stays failed. A dispute recorded as won may turn out to have cost the money.
    if (hadFailed && (refund || reported.state() != Reversal.State.SUCCEEDED)) {
      return;
    }
    var hadTakenMoney = known.filter(Reversal::hasTakenMoney).isPresent();
    // A reversal that has taken money stays booked, even if the gateway now reports its state as
    // unknown.
    var state =
        reported.state() == Reversal.State.UNKNOWN && hadTakenMoney
            ? Reversal.State.PENDING
            : reported.state();
    var id = Digests.name(refund ? "ref_" : "dis_", order.id(), reported.id());
    var reversal =
        known
            .map(r -> r.with(state, reported.id(), reported.amount()))
            .orElseGet(
                () ->
                    new Reversal(
                        id,
                        payment.id(),
                        reported.kind(),
                        state,
                        reported.id(),
                        "",
                        reported.amount(),
                        now));
    if (known.equals(Optional.of(reversal))) {
      return;
    }
    PaymentStore.save(handle, order.id(), reversal);
    if (reversal.hasTakenMoney()) {
      append(
          reversal,
          refund ? LedgerEntry.Type.REFUND : LedgerEntry.Type.DISPUTE,
          reversal.id() + (hadFailed ? " again" : ""),
          reversal.amount().times(-1));
      reported.cost().ifPresent(cost -> appendDifference(reversal, cost));
    } else if (hadTakenMoney) {
      append(
          reversal,
          refund ? LedgerEntry.Type.REFUND_REVERSED : LedgerEntry.Type.DISPUTE_REVERSED,
          reversal.id(),
          known.orElseThrow().amount());
      undoDifference(reversal);
    }
    announce(reversal);
  }

  /** For a refund that the gateway refused, or turns out never to have had. */
  void abandon(Reversal refund) {
    PaymentStore.save(handle, order.id(), refund.with(Reversal.State.FAILED, "", refund.amount()));
  }

  /**
   * Fails the refunds that were asked for long ago and are missing from the gateway's full list.
   */
  void abandonMissing(Payment payment, List<GatewayReport.ReportedReversal> all) {
    before.reversals().stream()
        .filter(
            r -> r.paymentId().equals(payment.id()) && r.gatewayId().isEmpty() && r.isUnsettled())
        .filter(r -> r.isOverdue(now))
        .filter(r -> all.stream().noneMatch(reported -> reported.ourId().equals(r.id())))
        .forEach(
            lost -> {
              abandon(lost);
              announce(lost.with(Reversal.State.FAILED, "", lost.amount()));
            });
  }

  private void announce(Reversal reversal) {
    var kind = EnumNames.of(reversal.kind());
    if (reversal.kind() != Reversal.Kind.REFUND || !reversal.isUnsettled()) {
      var event = reversal.isUnsettled() ? "opened" : OrderJson.statusOf(reversal);
      notifications.add(kind + "." + event, reversal.id(), kind, OrderJson.of(reversal));
    }
  }

  private void append(Reversal reversal, LedgerEntry.Type kind, String cause, Money amount) {
    Ledger.append(handle, order.id(), reversal.paymentId(), kind, cause, amount, now);
  }

  private void appendDifference(Reversal refund, Money cost) {
    order
        .quote()
        .flatMap(Quote::settlementRate)
        .map(rate -> rate.convert(refund.amount()).minus(cost))
        .filter(difference -> difference.minor() != 0)
        .ifPresent(
            difference ->
                append(refund, LedgerEntry.Type.EXCHANGE_DIFFERENCE, refund.id(), difference));
  }

  private void undoDifference(Reversal refund) {
    var kind = LedgerEntry.Type.EXCHANGE_DIFFERENCE;
    Ledger.find(handle, Ledger.idOf(kind, refund.id()))
        .ifPresent(entry -> append(refund, kind, entry.id(), entry.amount().times(-1)));
  }
}
