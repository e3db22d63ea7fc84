package dev.pricefront.demo.billing;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.pricefront.demo.api.CurrencyUnits;
import dev.pricefront.demo.api.FakeStripeStore;
import dev.pricefront.demo.api.RequestParams;
import dev.pricefront.demo.checkout.FakeSessions;
import dev.pricefront.demo.checkout.SessionOptions;
import dev.pricefront.demo.prices.FakeMeters;
import dev.pricefront.money.Money;
import java.util.List;
import java.util.function.Consumer;

/**
 * Simulates what buyers, banks and time do to the stand-in's objects. Each action emits Stripe's
 * events.
 */
public final class StripeSimulator {
  private final FakeStripeStore store;
  private final FakeSessions sessions;
  private final FakeCharges charges;
  private final FakeSubscriptions subscriptions;
  private final FakeInvoices invoices;
  private final FakeMeters meters;

  /** How a dispute is kept from becoming a chargeback. */
  public enum Prevention {
    BLOCKED,
    RESOLVED,
    RESOLVED_BY_REFUND
  }

  public StripeSimulator(
      FakeStripeStore store,
      FakeSessions sessions,
      FakeCharges charges,
      FakeSubscriptions subscriptions,
      FakeInvoices invoices,
      FakeMeters meters) {
    this.meters = meters;
    this.invoices = invoices;
    this.store = store;
    this.sessions = sessions;
    this.charges = charges;
    this.subscriptions = subscriptions;
  }

  public void pay(String sessionId) {
    act(() -> store.emit("checkout.session.completed", conclude(complete(sessionId), true)));
  }

  /** Pays by bank debit, which stays pending until {@link #clear} is called. */
  public void payLater(String sessionId) {
    act(() -> store.emit("checkout.session.completed", complete(sessionId)));
  }

  public void clear(String sessionId, boolean paid) {
    act(
        () ->
            store.emit(
                "checkout.session.async_payment_" + (paid ? "succeeded" : "failed"),
                conclude(sessions.get(sessionId), paid)));
  }

  /** Collects what is owed, or else ends the period or the trial and bills the next period. */
  public void renew(String subscriptionId, boolean paid) {
    act(() -> subscriptions.renew(subscriptionId, paid));
  }

  /** The customer gives a card for a subscription that began without one. */
  public void addCard(String subscriptionId) {
    edit(subscriptionId, FakeSubscriptions::addCard);
  }

  /** Whether the card is declined when a change to the subscription is charged. */
  public void declineCard(String subscriptionId, boolean declined) {
    act(() -> store.get("subscription", subscriptionId).put("_declines", declined));
  }

  /** Reports usage as the seller's application would. The next renewal bills it. */
  public void reportUsage(String subscriptionId, String eventName, long value) {
    act(
        () -> {
          var customer = store.get("subscription", subscriptionId).path("customer").asText();
          meters.report(
              RequestParams.of(
                  "event_name=%s&payload[stripe_customer_id]=%s&payload[value]=%s"
                      .formatted(eventName, customer, value)));
        });
  }

  /** The total of each of the subscription's invoices, oldest first. */
  public List<Money> invoiceTotals(String subscriptionId) {
    synchronized (store) {
      return store
          .children("invoice", subscriptionId)
          .map(
              one -> CurrencyUnits.money(one.path("total").asLong(), one.path("currency").asText()))
          .toList();
    }
  }

  /** What the Session asks for at once. */
  public Money dueToday(String sessionId) {
    synchronized (store) {
      var session = sessions.get(sessionId);
      return CurrencyUnits.money(
          session.path("amount_total").asLong(), session.path("currency").asText());
    }
  }

  /** A new period begins, and its invoice stays a draft until {@link #renew} collects it. */
  public void draftRenewal(String subscriptionId, boolean failsToFinalize) {
    act(
        () -> {
          var invoice = subscriptions.draftRenewal(subscriptionId);
          if (failsToFinalize) {
            invoices.failToFinalize(invoice);
          }
        });
  }

  /**
   * Changes the plan or the seats, as the customer portal does. {@code proration}: what is charged
   * at once, in Stripe's units.
   */
  public void changePrice(String subscriptionId, String priceId, int quantity, long proration) {
    act(() -> subscriptions.changePrice(subscriptionId, priceId, quantity, proration));
  }

  /** Any other change that the Dashboard or Stripe itself can make to a subscription's fields. */
  public void edit(String subscriptionId, Consumer<ObjectNode> change) {
    act(() -> subscriptions.update(subscriptionId, change));
  }

  public void cancel(String subscriptionId) {
    edit(subscriptionId, subscription -> subscription.put("status", "canceled"));
  }

  /** Credit that the customer's next invoices use up, in Stripe's units. */
  public void credit(String customerId, long amount) {
    act(() -> store.get("customer", customerId).put("balance", -amount));
  }

  public void preventDispute(String disputeId, Prevention how) {
    act(() -> charges.preventDispute(disputeId, how));
  }

  public void failRefund(String refundId) {
    act(() -> charges.failRefund(refundId));
  }

  /** Opens a dispute for the payment's remaining amount. Returns the dispute's id. */
  @CanIgnoreReturnValue
  public String dispute(String paymentIntentId) {
    synchronized (store) {
      return charges.dispute(paymentIntentId);
    }
  }

  public void closeDispute(String disputeId, boolean won) {
    act(() -> charges.closeDispute(disputeId, won));
  }

  /** The net amount of each successful payment, after refunds and disputes. */
  public List<Money> takings() {
    synchronized (store) {
      return store
          .all(FakeCharges.INTENT)
          .filter(intent -> FakeStripeStore.is(intent, "status", "succeeded"))
          .map(
              intent -> CurrencyUnits.money(charges.left(intent), intent.path("currency").asText()))
          .toList();
    }
  }

  private ObjectNode complete(String sessionId) {
    var session = sessions.open(sessionId).put("status", "complete").putNull("url");
    var customer = store.find("customer", session.path("customer").asText());
    var email =
        customer
            .map(c -> c.path("email"))
            .orElse(session.path("customer_email"))
            .asText("buyer@example.com");
    session.putObject("customer_details").put("email", email);
    if (FakeStripeStore.is(session.path("consent_collection"), "terms_of_service", "required")) {
      session.putObject("consent").put("terms_of_service", "accepted");
    }
    var subscribing = FakeStripeStore.is(session, "mode", "subscription");
    if (subscribing || SessionOptions.isOn(session, "invoice_creation")) {
      session.put(
          "customer", FakeStripeStore.id(customer.orElseGet(() -> subscriptions.customer(email))));
    }
    if (subscribing) {
      subscriptions.start(session);
    } else if (FakeSessions.collectsCard(session)) {
      var intent =
          charges.intent(
              session.path("amount_total").asLong(),
              session.path("currency").asText(),
              session.path("_onward_metadata"));
      session.put(FakeCharges.INTENT, FakeStripeStore.id(intent));
    }
    return session;
  }

  private ObjectNode conclude(ObjectNode session, boolean paid) {
    store
        .find("invoice", session.path("invoice").asText())
        .ifPresent(invoice -> subscriptions.collectFirst(invoice, paid));
    store
        .find(FakeCharges.INTENT, session.path(FakeCharges.INTENT).asText())
        .ifPresent(intent -> charges.conclude(intent, paid));
    if (paid && SessionOptions.isOn(session, "invoice_creation")) {
      session.put("invoice", FakeStripeStore.id(invoices.issuePaid(session)));
    }
    var free =
        FakeStripeStore.is(session, "mode", "payment") && !FakeSessions.collectsCard(session);
    return session.put("payment_status", free ? "no_payment_required" : paid ? "paid" : "unpaid");
  }

  private void act(Runnable act) {
    synchronized (store) {
      act.run();
      store.save();
    }
  }
}
