package dev.pricefront.gateway.stripe;

import static java.util.stream.Collectors.toCollection;

import com.stripe.model.PaymentIntent;
import com.stripe.model.Refund;
import com.stripe.model.checkout.Session;
import com.stripe.param.DisputeListParams;
import com.stripe.param.RefundListParams;
import dev.pricefront.gateway.stripe.client.Permission;
import dev.pricefront.gateway.stripe.client.StripeAccount;
import dev.pricefront.gateway.stripe.client.StripeUnits;
import dev.pricefront.money.Money;
import dev.pricefront.orders.OrderStatus;
import dev.pricefront.orders.Payment;
import dev.pricefront.orders.Reversal;
import dev.pricefront.orders.spi.Gateway;
import dev.pricefront.orders.spi.GatewayReport;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Lists what a completed Session and its invoices collected, with the refunds and disputes of each
 * payment.
 */
record StripePaymentReader(
    StripeAccount stripe,
    OrderDetailReader detailReader,
    Gateway.Inquiry inquiry,
    Session session,
    Instant now) {
  List<GatewayReport.ReportedPayment> read(InvoiceHistory invoices) {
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
    var intent = handle.filter(id -> booked.isEmpty()).flatMap(detailReader::intent);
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
            .filter(found -> inquiry.order().status() != OrderStatus.PENDING)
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
    // With an unconfirmed refund, a missing permission must throw. An empty list would be taken to
    // mean that the refund was never made.
    var unconfirmed =
        inquiry.history().reversals().stream()
            .anyMatch(r -> r.gatewayId().isEmpty() && r.state() == Reversal.State.UNKNOWN);
    var listed =
        unconfirmed
            ? stripe.call(Permission.READ_REFUNDS, list)
            : detailReader.ifAllowed(Permission.READ_REFUNDS, list).orElse(List.of());
    var reversals = listed.stream().map(ReversalMapper::of).collect(toCollection(ArrayList::new));

    detailReader
        .ifAllowed(
            Permission.READ_DISPUTES, api -> StripeAccount.all(api.disputes().list(disputes)))
        .orElse(List.of())
        .forEach(dispute -> reversals.add(ReversalMapper.of(dispute, listed, paid)));
    return reversals;
  }

  private Money money(long units) {
    return StripeUnits.money(units, session.getCurrency());
  }
}
