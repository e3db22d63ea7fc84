package dev.pricefront.gateway.stripe;

import static java.util.Objects.requireNonNullElse;

import com.stripe.model.checkout.Session;
import com.stripe.param.InvoiceListParams;
import dev.pricefront.gateway.stripe.client.Permission;
import dev.pricefront.gateway.stripe.client.StripeAccount;
import dev.pricefront.orders.Buyer;
import dev.pricefront.orders.Order;
import dev.pricefront.orders.OrderStatus;
import dev.pricefront.orders.spi.Gateway;
import dev.pricefront.orders.spi.GatewayReport;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** Finds out from Stripe what has become of one order. */
final class StripeOrderReader {

  private final StripeAccount stripe;
  private final Gateway.Inquiry inquiry;
  private final Order order;
  private final Instant now;
  private final Session session;
  private final OrderDetailReader detailReader;

  StripeOrderReader(StripeAccount stripe, Gateway.Inquiry inquiry, Instant now) {
    this.stripe = stripe;
    this.inquiry = inquiry;
    this.order = inquiry.order();
    this.now = now;
    this.detailReader = new OrderDetailReader(stripe, order.id());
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
          stage,
          Optional.empty(),
          Buyer.UNKNOWN,
          Optional.empty(),
          List.of(),
          detailReader.isPartial());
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
            ? new StripePaymentReader(stripe, detailReader, inquiry, session, now).read(invoices)
            : List.<GatewayReport.ReportedPayment>of();
    return new GatewayReport(
        stage,
        StripeSessions.wrongAmount(session, order.shown()),
        buyer,
        subscription,
        reportedPayments,
        detailReader.isPartial());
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
   * The stage of a completed Session that is unpaid. The Session does not say whether its bank
   * debit is pending, has bounced or was made up for later, so the invoices and the PaymentIntent
   * decide.
   */
  private GatewayReport.Stage delayed(InvoiceHistory invoices) {
    if (invoices.anyPaid()) {
      return GatewayReport.Stage.COMPLETE;
    }
    var failed =
        invoices.first().filter(first -> "void".equals(first.getStatus())).isPresent()
            || Optional.ofNullable(session.getPaymentIntent())
                .or(() -> invoices.first().map(InvoiceHistory::handle).filter(id -> !id.isEmpty()))
                .flatMap(detailReader::intent)
                .filter(intent -> intent.getStatus().matches("requires_payment_method|canceled"))
                .isPresent();
    return failed ? GatewayReport.Stage.FAILED : GatewayReport.Stage.PENDING;
  }

  private GatewayReport.ReportedSubscription subscription(String id, InvoiceHistory invoices) {
    var report =
        detailReader
            .ifAllowed(Permission.READ_SUBSCRIPTIONS, api -> api.subscriptions().retrieve(id))
            .map(SubscriptionMapper::report);
    var trial = order.shown().trialDays() > 0;
    var status =
        report
            .map(known -> invoices.orderStatus(known, trial))
            .orElseGet(() -> lastKnown(invoices));
    return new GatewayReport.ReportedSubscription(id, status, report, invoices.notable(report));
  }

  /**
   * The order's status as far as our records show it, for when the key may not read its
   * subscription.
   */
  private OrderStatus lastKnown(InvoiceHistory invoices) {
    if (order.status() == OrderStatus.CANCELED || order.status() == OrderStatus.PAST_DUE) {
      return order.status();
    }
    var neverPaid = invoices.collected().isEmpty() && inquiry.history().payments().isEmpty();
    return order.shown().trialDays() > 0 && neverPaid ? OrderStatus.TRIALING : OrderStatus.PAID;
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
                    detailReader.ifAllowed(
                        Permission.READ_INVOICES,
                        api -> StripeAccount.all(api.invoices().list(params))));
    return new InvoiceHistory(all.orElse(List.of()), now);
  }
}
