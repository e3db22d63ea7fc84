package dev.pricefront.demo;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.pricefront.money.Money;
import java.util.List;

/** What buyers, banks and the passing of time do to the stand-in. Each act sends its events. */
public final class World {
  private final Books books;
  private final Sessions sessions;
  private final Charges charges;
  private final Subscriptions subscriptions;

  World(Books books, Sessions sessions, Charges charges, Subscriptions subscriptions) {
    this.books = books;
    this.sessions = sessions;
    this.charges = charges;
    this.subscriptions = subscriptions;
  }

  public void pay(String sessionId) {
    act(() -> books.emit("checkout.session.completed", conclude(complete(sessionId), true)));
  }

  /** By a bank debit, which {@link #clear} ends. */
  public void payLater(String sessionId) {
    act(() -> books.emit("checkout.session.completed", complete(sessionId)));
  }

  public void clear(String sessionId, boolean paid) {
    act(
        () ->
            books.emit(
                "checkout.session.async_payment_" + (paid ? "succeeded" : "failed"),
                conclude(sessions.get(sessionId), paid)));
  }

  public void renew(String subscriptionId, boolean paid) {
    act(() -> subscriptions.renew(subscriptionId, paid));
  }

  /** As Stripe does with a first invoice whose bank debit bounced. */
  public void voidOwed(String subscriptionId) {
    act(
        () ->
            books
                .children("invoice", subscriptionId)
                .filter(invoice -> Books.is(invoice, "status", "open"))
                .forEach(invoice -> invoice.put("status", "void")));
  }

  public void cancel(String subscriptionId) {
    act(() -> subscriptions.cancel(subscriptionId));
  }

  public void failRefund(String refundId) {
    act(() -> charges.failRefund(refundId));
  }

  /** Over all that is left of the payment. Returns the dispute's id. */
  @CanIgnoreReturnValue
  public String dispute(String paymentIntentId) {
    synchronized (books) {
      return charges.dispute(paymentIntentId);
    }
  }

  public void closeDispute(String disputeId, boolean won) {
    act(() -> charges.closeDispute(disputeId, won));
  }

  /** What each payment that succeeded has left, after refunds and disputes. */
  public List<Money> takings() {
    synchronized (books) {
      return books
          .all(Charges.INTENT)
          .filter(intent -> Books.is(intent, "status", "succeeded"))
          .map(intent -> Units.money(charges.left(intent), intent.path("currency").asText()))
          .toList();
    }
  }

  private ObjectNode complete(String sessionId) {
    var session = sessions.open(sessionId).put("status", "complete").putNull("url");
    var customer = books.find("customer", session.path("customer").asText());
    var email =
        customer
            .map(c -> c.path("email"))
            .orElse(session.path("customer_email"))
            .asText("buyer@example.com");
    session.putObject("customer_details").put("email", email);
    if (Books.is(session, "mode", "subscription")) {
      session.put("customer", Books.id(customer.orElseGet(() -> subscriptions.customer(email))));
      subscriptions.start(session);
    } else {
      var intent =
          charges.intent(
              session.path("amount_total").asLong(),
              session.path("currency").asText(),
              session.path("_onward_metadata"));
      session.put(Charges.INTENT, Books.id(intent));
    }
    return session;
  }

  private ObjectNode conclude(ObjectNode session, boolean paid) {
    books
        .find("invoice", session.path("invoice").asText())
        .ifPresent(invoice -> subscriptions.collect(invoice, paid));
    books
        .find(Charges.INTENT, session.path(Charges.INTENT).asText())
        .ifPresent(intent -> charges.conclude(intent, paid));
    return session.put("payment_status", paid ? "paid" : "unpaid");
  }

  private void act(Runnable act) {
    synchronized (books) {
      act.run();
      books.save();
    }
  }
}
