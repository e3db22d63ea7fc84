package dev.pricefront.gateway.stripe;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNullElse;

import com.stripe.model.Invoice;
import dev.pricefront.gateway.stripe.client.StripeUnits;
import dev.pricefront.orders.OrderStatus;
import dev.pricefront.orders.SubscriptionReport;
import dev.pricefront.orders.spi.GatewayReport;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** One subscription's invoices, and what they mean for its order. */
record InvoiceHistory(List<Invoice> all, Instant now) {
  /** Stripe finalizes a draft within 72 hours, unless something stops it. */
  private static final Duration LONGEST_DRAFT = Duration.ofHours(73);

  /** A renewal older than this causes no notification when it is first read. */
  private static final Duration RECENT = Duration.ofDays(35);

  Optional<Invoice> first() {
    return all.stream().filter(InvoiceHistory::isFirst).findAny();
  }

  /** Those after the first that brought in cash. */
  List<Invoice> collected() {
    return later().filter(invoice -> isPaid(invoice) && invoice.getAmountPaid() > 0).toList();
  }

  boolean anyPaid() {
    return all.stream().anyMatch(InvoiceHistory::isPaid);
  }

  /**
   * Stripe calls a subscription active as soon as its period begins, before anything is collected.
   */
  OrderStatus orderStatus(SubscriptionReport report, boolean trial) {
    if (report.orderStatus() != OrderStatus.PAID) {
      return report.orderStatus();
    }
    if (later().anyMatch(invoice -> isStuck(invoice, report))) {
      return OrderStatus.PAST_DUE;
    }
    var awaitsFirstPayment =
        trial
            && later().anyMatch(InvoiceHistory::isOwed)
            && later().noneMatch(InvoiceHistory::isPaid);
    return awaitsFirstPayment ? OrderStatus.TRIALING : OrderStatus.PAID;
  }

  /** Oldest first. */
  List<GatewayReport.ReportedInvoice> notable(Optional<SubscriptionReport> report) {
    var notable = new ArrayList<GatewayReport.ReportedInvoice>();
    for (var invoice : later().toList()) {
      var error = Optional.ofNullable(invoice.getLastFinalizationError()).map(e -> e.getMessage());
      long total =
          requireNonNullElse(invoice.getTotal(), requireNonNullElse(invoice.getAmountDue(), 0L));
      state(invoice, report)
          .ifPresent(
              state ->
                  notable.add(
                      0,
                      new GatewayReport.ReportedInvoice(
                          invoice.getId(),
                          state,
                          StripeUnits.money(total, invoice.getCurrency()),
                          error.orElse("See it in Stripe's Dashboard."))));
    }
    return notable;
  }

  Instant paidAt(Invoice invoice) {
    return Optional.ofNullable(invoice.getStatusTransitions())
        .map(t -> t.getPaidAt())
        .map(Instant::ofEpochSecond)
        .orElse(now);
  }

  static boolean isPaid(Invoice invoice) {
    return "paid".equals(invoice.getStatus());
  }

  /** Its PaymentIntent. Empty if it has none. */
  static String handle(Invoice invoice) {
    return Stream.ofNullable(invoice.getPayments())
        .flatMap(payments -> payments.getData().stream())
        .sorted(comparing(payment -> !"paid".equals(payment.getStatus())))
        .map(payment -> payment.getPayment().getPaymentIntent())
        .filter(Objects::nonNull)
        .findFirst()
        .orElse("");
  }

  private Optional<GatewayReport.ReportedInvoice.State> state(
      Invoice invoice, Optional<SubscriptionReport> report) {
    var renewal = "subscription_cycle".equals(invoice.getBillingReason());
    if (isPaid(invoice) && invoice.getAmountPaid() > 0) {
      return renewal
          ? Optional.empty()
          : Optional.of(GatewayReport.ReportedInvoice.State.PRORATION);
    }
    if (isPaid(invoice)) {
      return renewal && paidAt(invoice).plus(RECENT).isAfter(now)
          ? Optional.of(GatewayReport.ReportedInvoice.State.COVERED)
          : Optional.empty();
    }
    if (report.filter(known -> isStuck(invoice, known)).isPresent()) {
      return Optional.of(GatewayReport.ReportedInvoice.State.STUCK);
    }
    if (isAdvancingDraft(invoice)) {
      return Optional.of(GatewayReport.ReportedInvoice.State.DRAFT);
    }
    return hasFailed(invoice, report)
        ? Optional.of(GatewayReport.ReportedInvoice.State.FAILED)
        : Optional.empty();
  }

  /** A paused or unpaid subscription leaves its invoices as drafts on purpose. */
  private boolean isStuck(Invoice invoice, SubscriptionReport report) {
    var overdue =
        isAdvancingDraft(invoice)
            && invoice.getCreated() != null
            && Instant.ofEpochSecond(invoice.getCreated()).plus(LONGEST_DRAFT).isBefore(now);
    return report.status().equals("active")
        && "draft".equals(invoice.getStatus())
        && (invoice.getLastFinalizationError() != null || overdue);
  }

  private static boolean isAdvancingDraft(Invoice invoice) {
    return "draft".equals(invoice.getStatus()) && !Boolean.FALSE.equals(invoice.getAutoAdvance());
  }

  private static boolean isOwed(Invoice invoice) {
    return "draft".equals(invoice.getStatus()) || "open".equals(invoice.getStatus());
  }

  /**
   * A pending bank debit is also open and attempted, but is not past due and has no retry planned.
   */
  private static boolean hasFailed(Invoice invoice, Optional<SubscriptionReport> report) {
    var behind = report.filter(known -> known.orderStatus() == OrderStatus.PAST_DUE).isPresent();
    var retrying =
        "open".equals(invoice.getStatus()) && (behind || invoice.getNextPaymentAttempt() != null);
    return requireNonNullElse(invoice.getAttemptCount(), 0L) > 0
        && (retrying || "uncollectible".equals(invoice.getStatus()));
  }

  private Stream<Invoice> later() {
    return all.stream().filter(invoice -> !isFirst(invoice));
  }

  private static boolean isFirst(Invoice invoice) {
    return "subscription_create".equals(invoice.getBillingReason());
  }
}
