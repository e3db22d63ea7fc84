package dev.pricefront.gateway.stripe;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNullElse;

import com.stripe.model.Dispute;
import com.stripe.model.Invoice;
import com.stripe.model.Refund;
import com.stripe.model.checkout.Session;
import com.stripe.param.DisputeListParams;
import com.stripe.param.InvoiceListParams;
import com.stripe.param.RefundListParams;
import dev.pricefront.money.Money;
import dev.pricefront.orders.Buyer;
import dev.pricefront.orders.Gateway;
import dev.pricefront.orders.GatewayException;
import dev.pricefront.orders.Reversal;
import dev.pricefront.orders.Standing;
import dev.pricefront.orders.Status;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds out from Stripe what has become of one order. */
final class StripeInquiry {
  static final String REFUND = "pricefront_refund";
  private static final Logger log = LoggerFactory.getLogger(StripeInquiry.class);

  private final StripeAccount stripe;
  private final Gateway.Inquiry inquiry;
  private final Instant now;
  private final Session session;

  StripeInquiry(StripeAccount stripe, Gateway.Inquiry inquiry, Instant now) {
    this.stripe = stripe;
    this.inquiry = inquiry;
    this.now = now;
    this.session = stripe.call(api -> api.checkout().sessions().retrieve(inquiry.reference()));
  }

  Standing standing() {
    var stage = stage();
    if (stage != Standing.Stage.COMPLETE) {
      return Standing.of(stage);
    }
    var details = session.getCustomerDetails();
    var buyer =
        new Buyer(
            "",
            details == null ? "" : requireNonNullElse(details.getEmail(), ""),
            requireNonNullElse(session.getCustomer(), ""));
    var invoices = invoices();
    var receipts = new ArrayList<Standing.Receipt>();
    var firstIsPaid =
        !"unpaid".equals(session.getPaymentStatus())
            || invoices.stream().anyMatch(i -> isFirst(i) && isPaid(i));
    if (session.getAmountTotal() > 0 && firstIsPaid) {
      receipts.add(firstReceipt(invoices));
    }
    var failures = new ArrayList<String>();
    var subscription =
        subscription(invoices.stream().anyMatch(invoice -> invoice.getAmountPaid() > 0));
    var behind = subscription.filter(s -> s.status() == Status.PAST_DUE).isPresent();
    for (var invoice : invoices.stream().filter(i -> !isFirst(i)).toList()) {
      if (isPaid(invoice) && invoice.getAmountPaid() > 0) {
        receipts.add(
            receipt(
                invoice.getId(),
                handle(invoice),
                StripeUnits.money(invoice.getAmountPaid(), invoice.getCurrency()),
                paidAt(invoice)));
      } else if (hasFailed(invoice, behind)) {
        failures.add(invoice.getId());
      }
    }
    return new Standing(stage, basis(), buyer, subscription, receipts, failures);
  }

  static Standing.Return returned(Refund refund) {
    var state =
        switch (requireNonNullElse(refund.getStatus(), "")) {
          case "succeeded" -> Reversal.State.SUCCEEDED;
          case "pending" -> Reversal.State.PENDING;
          case "failed", "canceled" -> Reversal.State.FAILED;
          default -> Reversal.State.UNKNOWN;
        };
    var ourId = refund.getMetadata() == null ? "" : refund.getMetadata().getOrDefault(REFUND, "");
    return Standing.Return.refund(
        refund.getId(), ourId, StripeUnits.money(refund.getAmount(), refund.getCurrency()), state);
  }

  private static Standing.Return returned(Dispute dispute) {
    var state =
        switch (requireNonNullElse(dispute.getStatus(), "")) {
          case "needs_response", "under_review" -> Reversal.State.PENDING;
          case "lost" -> Reversal.State.SUCCEEDED;
          case "won", "warning_closed", "prevented" -> Reversal.State.FAILED;
          default -> Reversal.State.UNKNOWN;
        };
    return new Standing.Return(
        Reversal.Kind.DISPUTE,
        dispute.getId(),
        "",
        StripeUnits.money(dispute.getAmount(), dispute.getCurrency()),
        state,
        Optional.empty());
  }

  private Standing.Stage stage() {
    return switch (session.getStatus() + " " + session.getPaymentStatus()) {
      case "open unpaid", "open no_payment_required" -> Standing.Stage.OPEN;
      case "expired unpaid", "expired no_payment_required" -> Standing.Stage.EXPIRED;
      case "complete paid", "complete no_payment_required" -> Standing.Stage.COMPLETE;
      case "complete unpaid" -> delayed();
      default -> Standing.Stage.UNKNOWN;
    };
  }

  /**
   * A Session looks the same while a bank debit is on its way, after it has bounced, and when its
   * subscription has been paid for since.
   */
  private Standing.Stage delayed() {
    var invoices = invoices();
    if (invoices.stream().anyMatch(StripeInquiry::isPaid)) {
      return Standing.Stage.COMPLETE;
    }
    var first = invoices.stream().filter(StripeInquiry::isFirst).findAny();
    var failed =
        Optional.ofNullable(session.getPaymentIntent())
            .or(() -> first.map(StripeInquiry::handle).filter(handle -> !handle.isEmpty()))
            .flatMap(id -> aside(api -> api.paymentIntents().retrieve(id)))
            .filter(intent -> intent.getStatus().matches("requires_payment_method|canceled"));
    return failed.isPresent() ? Standing.Stage.FAILED : Standing.Stage.PENDING;
  }

  /** A trial's Session is for nothing, so there only the currency can be wrong. */
  private Optional<Money> basis() {
    var shown = inquiry.order().shown();
    var totals = Optional.ofNullable(session.getTotalDetails());
    long discount =
        totals.filter(t -> shown.discount() > 0).map(t -> t.getAmountDiscount()).orElse(0L);
    long tax = totals.map(t -> t.getAmountTax()).orElse(0L);
    var subtotal =
        requireNonNullElse(session.getAmountSubtotal(), session.getAmountTotal()) - discount;
    var basis = StripeUnits.money(subtotal, session.getCurrency());
    var fine =
        StripeUnits.money(subtotal + tax, session.getCurrency()).equals(shown.total())
            || (shown.trialDays() > 0 && basis.equals(Money.zero(shown.total().currency())));
    return fine ? Optional.empty() : Optional.of(basis);
  }

  private Optional<Standing.Subscription> subscription(boolean anyPaid) {
    return Optional.ofNullable(session.getSubscription())
        .map(
            id ->
                new Standing.Subscription(
                    id,
                    aside(api -> api.subscriptions().retrieve(id))
                        .map(s -> status(s.getStatus()))
                        .orElseGet(() -> lastKnown(anyPaid))));
  }

  private static Status status(String subscriptionStatus) {
    return switch (subscriptionStatus) {
      case "trialing" -> Status.TRIALING;
      case "active" -> Status.PAID;
      case "canceled", "incomplete_expired" -> Status.CANCELED;
      default -> Status.PAST_DUE;
    };
  }

  /** For a subscription that the key may not read. */
  private Status lastKnown(boolean anyPaid) {
    var order = inquiry.order();
    if (order.status() == Status.CANCELED || order.status() == Status.PAST_DUE) {
      return order.status();
    }
    return order.shown().trialDays() > 0 && !anyPaid ? Status.TRIALING : Status.PAID;
  }

  /**
   * It goes by the Session's id in both modes, so it is one payment however it is first heard of.
   */
  private Standing.Receipt firstReceipt(List<Invoice> invoices) {
    var invoice = invoices.stream().filter(StripeInquiry::isFirst).findAny();
    var intent = Optional.ofNullable(session.getPaymentIntent());
    var prompt = inquiry.isNew(session.getId()) && inquiry.order().status() != Status.PENDING;
    var at =
        invoice
            .map(this::paidAt)
            .or(
                () ->
                    intent
                        .filter(id -> prompt)
                        .flatMap(id -> aside(api -> api.paymentIntents().retrieve(id)))
                        .map(i -> i.getCreated())
                        .map(Instant::ofEpochSecond))
            .orElse(now);
    var amount = StripeUnits.money(session.getAmountTotal(), session.getCurrency());
    return receipt(
        session.getId(),
        intent.or(() -> invoice.map(StripeInquiry::handle)).orElse(""),
        amount,
        at);
  }

  /** Stripe rations reads, so returns are listed only for a payment that is new or in question. */
  private Standing.Receipt receipt(String key, String handle, Money amount, Instant at) {
    var returns = new ArrayList<Standing.Return>();
    if (!handle.isEmpty() && (inquiry.isNew(key) || inquiry.examine().contains(handle))) {
      var refunds = RefundListParams.builder().setPaymentIntent(handle).setLimit(100L).build();
      var disputes = DisputeListParams.builder().setPaymentIntent(handle).setLimit(100L).build();
      StripeAccount.Call<List<Refund>> list = api -> StripeAccount.all(api.refunds().list(refunds));
      // An empty list would say that an unconfirmed refund was never made.
      var unconfirmed =
          inquiry.books().reversals().stream()
              .anyMatch(r -> r.gatewayId().isEmpty() && r.state() == Reversal.State.UNKNOWN);
      var listed = unconfirmed ? stripe.call(list) : aside(list).orElse(List.of());
      listed.forEach(r -> returns.add(returned(r)));
      aside(api -> StripeAccount.all(api.disputes().list(disputes)))
          .orElse(List.of())
          .forEach(d -> returns.add(returned(d)));
    }
    return new Standing.Receipt(key, handle, amount, at, returns);
  }

  private List<Invoice> invoices() {
    return Optional.ofNullable(session.getSubscription())
        .map(
            id ->
                InvoiceListParams.builder()
                    .setSubscription(id)
                    .setLimit(100L)
                    .addExpand("data.payments")
                    .build())
        .flatMap(params -> aside(api -> StripeAccount.all(api.invoices().list(params))))
        .orElse(List.of());
  }

  /**
   * A restricted key may be refused the details, which must not keep a payment from being recorded.
   */
  private <T> Optional<T> aside(StripeAccount.Call<T> call) {
    try {
      return Optional.of(stripe.call(call));
    } catch (GatewayException e) {
      if (!e.isRefusal()) {
        throw e;
      }
      log.warn("Some details of order {} cannot be read: {}", inquiry.order().id(), e.getMessage());
      return Optional.empty();
    }
  }

  private Instant paidAt(Invoice invoice) {
    return Optional.ofNullable(invoice.getStatusTransitions())
        .map(t -> t.getPaidAt())
        .map(Instant::ofEpochSecond)
        .orElse(now);
  }

  private static boolean isPaid(Invoice invoice) {
    return "paid".equals(invoice.getStatus());
  }

  private static boolean isFirst(Invoice invoice) {
    return "subscription_create".equals(invoice.getBillingReason());
  }

  /**
   * A bank debit on its way is attempted and open too, but is neither behind nor to be tried again.
   */
  private static boolean hasFailed(Invoice invoice, boolean behind) {
    var retrying =
        "open".equals(invoice.getStatus()) && (behind || invoice.getNextPaymentAttempt() != null);
    return requireNonNullElse(invoice.getAttemptCount(), 0L) > 0
        && (retrying || "uncollectible".equals(invoice.getStatus()));
  }

  private static String handle(Invoice invoice) {
    return Stream.ofNullable(invoice.getPayments())
        .flatMap(payments -> payments.getData().stream())
        .sorted(comparing(payment -> !"paid".equals(payment.getStatus())))
        .map(payment -> payment.getPayment().getPaymentIntent())
        .filter(Objects::nonNull)
        .findFirst()
        .orElse("");
  }
}
