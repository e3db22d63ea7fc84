package dev.pricefront.gateway.stripe;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toCollection;

import com.stripe.model.PaymentIntent;
import com.stripe.model.Refund;
import com.stripe.model.checkout.Session;
import com.stripe.param.DisputeListParams;
import com.stripe.param.InvoiceListParams;
import com.stripe.param.RefundListParams;
import dev.pricefront.gateway.stripe.client.Permission;
import dev.pricefront.gateway.stripe.client.StripeAccount;
import dev.pricefront.gateway.stripe.client.StripeUnits;
import dev.pricefront.money.Money;
import dev.pricefront.orders.Buyer;
import dev.pricefront.orders.Order;
import dev.pricefront.orders.OrderStatus;
import dev.pricefront.orders.Payment;
import dev.pricefront.orders.Reversal;
import dev.pricefront.orders.spi.Gateway;
import dev.pricefront.orders.spi.GatewayException;
import dev.pricefront.orders.spi.GatewayReport;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds out from Stripe what has become of one order. */
final class StripeOrderReader {
  private static final Logger log = LoggerFactory.getLogger(StripeOrderReader.class);

  private final StripeAccount stripe;
  private final Gateway.Inquiry inquiry;
  private final Order order;
  private final Instant now;
  private final Session session;
  private boolean partial;

  StripeOrderReader(StripeAccount stripe, Gateway.Inquiry inquiry, Instant now) {
    this.stripe = stripe;
    this.inquiry = inquiry;
    this.order = inquiry.order();
    this.now = now;
    this.session =
        stripe.call(
            Permission.READ_SESSIONS,
            api -> api.checkout().sessions().retrieve(inquiry.reference()));
  }

  GatewayReport report() {
    var invoices = invoices();
    var stage = stage(invoices);
    if (stage != GatewayReport.Stage.COMPLETE && session.getSubscription() == null) {
      return new GatewayReport(
          stage, Optional.empty(), Buyer.UNKNOWN, Optional.empty(), List.of(), partial);
    }
    var details = session.getCustomerDetails();
    var buyer =
        new Buyer(
            "",
            details == null ? "" : requireNonNullElse(details.getEmail(), ""),
            requireNonNullElse(session.getCustomer(), ""));
    var subscription =
        Optional.ofNullable(session.getSubscription()).map(id -> subscription(id, invoices));
    var reportedPayments =
        stage == GatewayReport.Stage.COMPLETE
            ? reportedPayments(invoices)
            : List.<GatewayReport.ReportedPayment>of();
    return new GatewayReport(
        stage,
        StripeSessions.wrongAmount(session, order.shown()),
        buyer,
        subscription,
        reportedPayments,
        partial);
  }

  private GatewayReport.Stage stage(InvoiceHistory invoices) {
    return switch (session.getStatus() + " " + session.getPaymentStatus()) {
      case "open unpaid", "open no_payment_required" -> GatewayReport.Stage.OPEN;
      case "expired unpaid", "expired no_payment_required" -> GatewayReport.Stage.EXPIRED;
      case "complete paid", "complete no_payment_required" -> GatewayReport.Stage.COMPLETE;
      case "complete unpaid" -> delayed(invoices);
      default -> GatewayReport.Stage.UNKNOWN;
    };
  }

  /**
   * A Session looks the same while a bank debit is on its way, after it has bounced, and when its
   * subscription has been paid for since.
   */
  private GatewayReport.Stage delayed(InvoiceHistory invoices) {
    if (invoices.anyPaid()) {
      return GatewayReport.Stage.COMPLETE;
    }
    var failed =
        invoices.first().filter(first -> "void".equals(first.getStatus())).isPresent()
            || Optional.ofNullable(session.getPaymentIntent())
                .or(() -> invoices.first().map(InvoiceHistory::handle).filter(id -> !id.isEmpty()))
                .flatMap(this::intent)
                .filter(intent -> intent.getStatus().matches("requires_payment_method|canceled"))
                .isPresent();
    return failed ? GatewayReport.Stage.FAILED : GatewayReport.Stage.PENDING;
  }

  private GatewayReport.ReportedSubscription subscription(String id, InvoiceHistory invoices) {
    var report =
        readIfAllowed(Permission.READ_SUBSCRIPTIONS, api -> api.subscriptions().retrieve(id))
            .map(SubscriptionMapper::report);
    var trial = order.shown().trialDays() > 0;
    var status =
        report
            .map(known -> invoices.orderStatus(known, trial))
            .orElseGet(() -> lastKnown(invoices));
    return new GatewayReport.ReportedSubscription(id, status, report, invoices.notable(report));
  }

  /** For a subscription that the key may not read. */
  private OrderStatus lastKnown(InvoiceHistory invoices) {
    if (order.status() == OrderStatus.CANCELED || order.status() == OrderStatus.PAST_DUE) {
      return order.status();
    }
    var neverPaid = invoices.collected().isEmpty() && inquiry.history().payments().isEmpty();
    return order.shown().trialDays() > 0 && neverPaid ? OrderStatus.TRIALING : OrderStatus.PAID;
  }

  private List<GatewayReport.ReportedPayment> reportedPayments(InvoiceHistory invoices) {
    var reportedPayments = new ArrayList<GatewayReport.ReportedPayment>();
    firstPayment(invoices).ifPresent(reportedPayments::add);
    for (var invoice : invoices.collected()) {
      reportedPayments.add(
          reportedPayment(
              invoice.getId(),
              InvoiceHistory.handle(invoice),
              money(invoice.getAmountPaid()),
              invoices.paidAt(invoice)));
    }
    return reportedPayments;
  }

  /**
   * The first payment is keyed by the Session's id, so it is recorded once whichever event comes
   * first. Its amount is what was collected, which is less than the Session's total if the customer
   * had credit.
   */
  private Optional<GatewayReport.ReportedPayment> firstPayment(InvoiceHistory invoices) {
    var key = session.getId();
    var booked = inquiry.payment(key).map(Payment::amount);
    var invoice = invoices.first().filter(InvoiceHistory::isPaid);
    if (invoice.isPresent()) {
      var cash = invoice.get().getAmountPaid();
      return cash > 0 || booked.isPresent()
          ? Optional.of(
              reportedPayment(
                  key,
                  InvoiceHistory.handle(invoice.get()),
                  money(cash),
                  invoices.paidAt(invoice.get())))
          : Optional.empty();
    }
    if (session.getAmountTotal() == 0 || "unpaid".equals(session.getPaymentStatus())) {
      return Optional.empty();
    }
    var handle = Optional.ofNullable(session.getPaymentIntent());
    var intent = handle.filter(id -> booked.isEmpty()).flatMap(this::intent);
    var amount =
        booked
            .or(
                () ->
                    intent
                        .map(PaymentIntent::getAmountReceived)
                        .filter(cash -> cash > 0)
                        .map(this::money))
            .orElseGet(() -> money(session.getAmountTotal()));
    var at =
        intent
            .filter(found -> order.status() != OrderStatus.PENDING)
            .map(PaymentIntent::getCreated)
            .map(Instant::ofEpochSecond)
            .orElse(now);
    return Optional.of(
        reportedPayment(
            key,
            handle.or(() -> invoices.first().map(InvoiceHistory::handle)).orElse(""),
            amount,
            at));
  }

  /**
   * Stripe limits reads, so reversals are listed only for a payment that is new or being examined.
   */
  private GatewayReport.ReportedPayment reportedPayment(
      String key, String handle, Money amount, Instant at) {
    var known = inquiry.payment(key).map(Payment::handle);
    var unchanged =
        known.filter(inquiry.examine()::contains).isEmpty() && known.equals(Optional.of(handle));
    return new GatewayReport.ReportedPayment(
        key,
        handle,
        amount,
        at,
        handle.isEmpty() || unchanged ? List.of() : reversals(handle, amount));
  }

  private List<GatewayReport.ReportedReversal> reversals(String handle, Money paid) {
    var refunds = RefundListParams.builder().setPaymentIntent(handle).setLimit(100L).build();
    var disputes = DisputeListParams.builder().setPaymentIntent(handle).setLimit(100L).build();
    StripeAccount.Call<List<Refund>> list = api -> StripeAccount.all(api.refunds().list(refunds));
    // An empty list would say that an unconfirmed refund was never made.
    var unconfirmed =
        inquiry.history().reversals().stream()
            .anyMatch(r -> r.gatewayId().isEmpty() && r.state() == Reversal.State.UNKNOWN);
    var listed =
        unconfirmed
            ? stripe.call(Permission.READ_REFUNDS, list)
            : readIfAllowed(Permission.READ_REFUNDS, list).orElse(List.of());
    var reversals = listed.stream().map(ReversalMapper::of).collect(toCollection(ArrayList::new));

    readIfAllowed(Permission.READ_DISPUTES, api -> StripeAccount.all(api.disputes().list(disputes)))
        .orElse(List.of())
        .forEach(dispute -> reversals.add(ReversalMapper.of(dispute, listed, paid)));
    return reversals;
  }

  private InvoiceHistory invoices() {
    var all =
        Optional.ofNullable(session.getSubscription())
            .map(
                id ->
                    InvoiceListParams.builder()
                        .setSubscription(id)
                        .setLimit(100L)
                        .addExpand("data.payments")
                        .build())
            .flatMap(
                params ->
                    readIfAllowed(
                        Permission.READ_INVOICES,
                        api -> StripeAccount.all(api.invoices().list(params))));
    return new InvoiceHistory(all.orElse(List.of()), now);
  }

  private Optional<PaymentIntent> intent(String id) {
    return readIfAllowed(Permission.READ_PAYMENT_INTENTS, api -> api.paymentIntents().retrieve(id));
  }

  private Money money(long units) {
    return StripeUnits.money(units, session.getCurrency());
  }

  /**
   * A restricted key may be refused the details, which must not keep a payment from being recorded.
   */
  private <T> Optional<T> readIfAllowed(Permission needed, StripeAccount.Call<T> call) {
    try {
      return Optional.of(stripe.call(needed, call));
    } catch (GatewayException e) {
      if (!e.isRefusal()) {
        throw e;
      }
      partial |= e.isForbidden();
      log.warn("Some details of order {} cannot be read: {}", order.id(), e.getMessage());
      return Optional.empty();
    }
  }
}
