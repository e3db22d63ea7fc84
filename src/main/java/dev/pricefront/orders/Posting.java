package dev.pricefront.orders;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.pricefront.money.Money;
import dev.pricefront.plumbing.Digests;
import dev.pricefront.plumbing.Json;
import dev.pricefront.plumbing.Words;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Currency;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jdbi.v3.core.Handle;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One transaction's changes to one locked order: its payments and reversals, their ledger entries,
 * its status and its notifications. All are written together, or none.
 */
final class Posting {
  private static final Logger log = LoggerFactory.getLogger(Posting.class);

  private final Handle handle;
  private final Order order;
  private final OrderBooks before;
  private final Instant now;
  private final List<News> news = new ArrayList<>();
  private Status stage;
  private Buyer buyer;
  private String subscription;
  private String flag;
  private boolean flagAccepted;

  private record News(String type, String cause, ObjectNode data) {}

  Posting(Handle handle, String orderId, Instant now) {
    this.handle = handle;
    this.order = OrderStore.lock(handle, orderId);
    this.before = OrderBooks.load(handle, orderId);
    this.now = now;
    this.stage = order.status();
    this.buyer = order.buyer();
    this.subscription = order.subscription();
    this.flag = order.flag();
    this.flagAccepted = order.flagAccepted();
  }

  Order order() {
    return order;
  }

  OrderBooks books() {
    return before;
  }

  /** {@code examined}: the handles of payments whose returns the standing lists in full. */
  void apply(Standing standing, Set<String> examined) {
    if (standing.stage() != Standing.Stage.COMPLETE) {
      stall(Status.valueOf(standing.stage().name()));
      return;
    }
    var theirs = standing.buyer();
    buyer =
        new Buyer(
            buyer.ref(),
            either(theirs.email(), buyer.email()),
            either(theirs.customer(), buyer.customer()));
    subscription = standing.subscription().map(Standing.Subscription::id).orElse(subscription);
    stage = standing.subscription().map(Standing.Subscription::status).orElse(Status.PAID);
    var wrong = standing.basis().filter(basis -> flag.isEmpty() && !basis.equals(order.total()));
    wrong.ifPresent(this::raiseFlag);
    if (!order.status().isCompleted()
        && wrong.isEmpty()
        && (standing.receipts().isEmpty() || order.shown().trialDays() > 0)) {
      tell(
          order.shown().trialDays() > 0 ? "trial.started" : "order.completed",
          order.id(),
          Json.object());
    }
    standing.receipts().forEach(receipt -> receive(receipt, examined.contains(receipt.handle())));
    standing.failures().forEach(id -> tell("payment.failed", order.id() + id, Json.object()));
    if (stage == Status.CANCELED) {
      tell("subscription.canceled", order.id(), Json.object());
    }
  }

  /** An order that was completed never goes back, and only an open one is made unknown. */
  void stall(Status status) {
    if (order.status().isCompleted()
        || (status == Status.UNKNOWN && order.status() != Status.OPEN)) {
      return;
    }
    stage = order.status() == Status.FAILED && status == Status.EXPIRED ? Status.FAILED : status;
    if (status == Status.FAILED) {
      tell("payment.failed", order.id(), Json.object());
    }
  }

  /** Takes a flagged order as paid, and sends the notifications that the flag held back. */
  void acceptFlag() {
    if (order.isFlagged()) {
      flagAccepted = true;
      before.payments().forEach(this::announce);
    }
  }

  void request(Reversal refund) {
    OrderBooks.save(handle, order.id(), refund);
  }

  void takeBack(Payment payment, Standing.Return back) {
    var known =
        before.reversals().stream()
            .filter(r -> r.id().equals(back.ourId()) || r.gatewayId().equals(back.id()))
            .findFirst();
    if (known
        .filter(r -> !r.gatewayId().isEmpty() && r.state() == Reversal.State.FAILED)
        .isPresent()) {
      return;
    }
    var id =
        Digests.name(back.kind() == Reversal.Kind.REFUND ? "ref_" : "dis_", order.id(), back.id());
    // Money that has left stays booked until it is seen to come back.
    var state =
        back.state() == Reversal.State.UNKNOWN && known.filter(Reversal::hasTakenMoney).isPresent()
            ? Reversal.State.PENDING
            : back.state();
    var reversal =
        known
            .map(r -> r.with(state, back.id(), back.amount()))
            .orElseGet(
                () ->
                    new Reversal(
                        id,
                        payment.id(),
                        back.kind(),
                        back.state(),
                        back.id(),
                        "",
                        back.amount(),
                        now));
    if (known.equals(Optional.of(reversal))) {
      return;
    }
    OrderBooks.save(handle, order.id(), reversal);
    var refund = reversal.kind() == Reversal.Kind.REFUND;
    if (reversal.hasTakenMoney()) {
      enter(
          reversal, refund ? Ledger.Kind.REFUND : Ledger.Kind.DISPUTE, reversal.amount().times(-1));
      back.cost().ifPresent(cost -> enterDifference(reversal, cost));
    } else if (reversal.state() == Reversal.State.FAILED
        && known.filter(Reversal::hasTakenMoney).isPresent()) {
      enter(
          reversal,
          refund ? Ledger.Kind.REFUND_REVERSED : Ledger.Kind.DISPUTE_REVERSED,
          known.get().amount());
      undoDifference(reversal);
    }
    announce(reversal);
  }

  /** For a refund that the gateway refused, or turns out never to have had. */
  void abandon(Reversal refund) {
    OrderBooks.save(handle, order.id(), refund.with(Reversal.State.FAILED, "", refund.amount()));
  }

  /**
   * Writes the order, values its entries and queues its notifications.
   *
   * @param watched whether to go on asking about it once it is decided, as its gateway lists no
   *     signals
   */
  OrderStore.File finish(List<Currency> reporting, Ledger.DayRates rates, boolean watched) {
    var books = OrderBooks.load(handle, order.id());
    var status = status(books);
    var changed =
        status != order.status()
            || !books.equals(before)
            || !buyer.equals(order.buyer())
            || !flag.equals(order.flag())
            || flagAccepted != order.flagAccepted();
    handle
        .createUpdate(
            """
            UPDATE orders SET status = ?, subscription = ?, flag = ?, flag_accepted = ?, ask_at = ?, version = version + ?,
              buyer_email = CASE erased WHEN 0 THEN ? ELSE '' END, buyer_customer = CASE erased WHEN 0 THEN ? ELSE '' END
            WHERE id = ?""")
        .bind(0, status.toString())
        .bind(1, subscription)
        .bind(2, flag)
        .bind(3, flagAccepted ? 1 : 0)
        .bind(
            4,
            Reminder.next(order, status, books, watched, now)
                .map(Instant::toEpochMilli)
                .orElse(null))
        .bind(5, changed ? 1 : 0)
        .bind(6, buyer.email())
        .bind(7, buyer.customer())
        .bind(8, order.id())
        .execute();
    var settled = order.quote().flatMap(Quote::settlementRate);
    Ledger.value(
        handle,
        order.id(),
        reporting,
        (day, from, to) ->
            settled
                .filter(r -> r.from().equals(from) && r.to().equals(to))
                .or(() -> rates.find(day, from, to)));
    var after = OrderStore.find(handle, order.id()).orElseThrow();
    news.forEach(item -> Outbox.add(handle, after, item.type(), item.cause(), item.data(), now));
    return new OrderStore.File(after, books);
  }

  private void receive(Standing.Receipt receipt, boolean examined) {
    var id = Payment.idOf(order, receipt.key());
    var known = before.payment(id);
    var payment =
        known
            .map(p -> new Payment(id, either(receipt.handle(), p.handle()), p.amount(), p.paidAt()))
            .orElseGet(() -> new Payment(id, receipt.handle(), receipt.amount(), receipt.at()));
    if (!known.equals(Optional.of(payment))) {
      OrderBooks.save(handle, order.id(), payment);
      Ledger.append(
          handle, order.id(), id, Ledger.Kind.PAYMENT, id, payment.amount(), payment.paidAt());
      if (flag.isEmpty() || flagAccepted) {
        announce(payment);
      }
    }
    receipt.returns().forEach(back -> takeBack(payment, back));
    before.reversals().stream()
        .filter(
            r -> examined && r.paymentId().equals(id) && r.gatewayId().isEmpty() && r.isUnsettled())
        .filter(r -> r.isOverdue(now))
        .filter(r -> receipt.returns().stream().noneMatch(back -> back.ourId().equals(r.id())))
        .forEach(
            lost -> {
              abandon(lost);
              announce(lost.with(Reversal.State.FAILED, "", lost.amount()));
            });
  }

  private void raiseFlag(Money basis) {
    flag =
        "The page showed "
            + order.total()
            + ", but "
            + order.gateway()
            + " asked for "
            + basis
            + ".";
    log.error("WRONG AMOUNT on order {}: {}", order.id(), flag);
    tell("order.flagged", order.id(), Json.object());
  }

  private void announce(Payment payment) {
    tell("payment.succeeded", payment.id(), Json.object().set("payment", OrderJson.of(payment)));
  }

  private void announce(Reversal reversal) {
    var kind = Words.of(reversal.kind());
    var refund = reversal.kind() == Reversal.Kind.REFUND;
    if (!refund || !reversal.isUnsettled()) {
      var event = reversal.isUnsettled() ? "opened" : OrderJson.statusOf(reversal);
      tell(kind + "." + event, reversal.id(), Json.object().set(kind, OrderJson.of(reversal)));
    }
  }

  private void enter(Reversal reversal, Ledger.Kind kind, Money amount) {
    Ledger.append(handle, order.id(), reversal.paymentId(), kind, reversal.id(), amount, now);
  }

  private void enterDifference(Reversal refund, Money cost) {
    order
        .quote()
        .flatMap(Quote::settlementRate)
        .map(rate -> rate.convert(refund.amount()).minus(cost))
        .filter(difference -> difference.minor() != 0)
        .ifPresent(difference -> enter(refund, Ledger.Kind.EXCHANGE_DIFFERENCE, difference));
  }

  private void undoDifference(Reversal refund) {
    var kind = Ledger.Kind.EXCHANGE_DIFFERENCE;
    Ledger.entries(handle, "e.id = ?", Ledger.idOf(kind, refund.id()))
        .forEach(
            entry ->
                Ledger.append(
                    handle,
                    order.id(),
                    refund.paymentId(),
                    kind,
                    entry.id(),
                    entry.amount().times(-1),
                    now));
  }

  private void tell(String type, String cause, ObjectNode data) {
    news.add(new News(type, cause, data));
  }

  private Status status(OrderBooks books) {
    if (!stage.isCompleted() || stage == Status.CANCELED) {
      return stage;
    }
    var plain = EnumSet.of(Status.TRIALING, Status.PAST_DUE).contains(stage) ? stage : Status.PAID;
    return books.reversedStatus().orElse(flag.isEmpty() || flagAccepted ? plain : Status.FLAGGED);
  }

  private static String either(String preferred, String otherwise) {
    return preferred.isEmpty() ? otherwise : preferred;
  }
}
