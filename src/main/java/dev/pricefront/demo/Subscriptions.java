package dev.pricefront.demo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.pricefront.plumbing.Json;
import dev.pricefront.plumbing.Tokens;

/** The stand-in's customers, their subscriptions and the invoices of those. */
final class Subscriptions {
  private final Books books;
  private final Charges charges;

  Subscriptions(Books books, Charges charges) {
    this.books = books;
    this.charges = charges;
  }

  void addTo(Api api) {
    api.retrieve("/v1/subscriptions", "subscription");
    api.retrieve("/v1/invoices", "invoice");
    api.retrieve("/v1/customers", "customer");
    api.post(
        "/v1/customers", (id, params) -> customer(params.only("email").text("email").orElse("")));
    api.get(
        "/v1/invoices",
        (id, params) ->
            books.list(
                books.children(
                    "invoice",
                    params.only("subscription limit starting_after").required("subscription")),
                params,
                "/v1/invoices"));
    api.post(
        "/v1/billing_portal/sessions",
        (id, params) -> {
          var customer =
              books.referredTo(
                  "customer", params.only("customer return_url locale").required("customer"));
          // The stand-in has no portal, so its link leads straight back.
          return books
              .draft("billing_portal.session", Tokens.random("bps_"))
              .put("customer", Books.id(customer))
              .put("url", params.url("return_url").orElseThrow(() -> params.absent("return_url")));
        });
  }

  ObjectNode customer(String email) {
    return books.add(
        books.draft("customer", Tokens.random("cus_")).put("email", email).putNull("currency"));
  }

  /** Starts the Session's subscription, and returns its first invoice, not yet paid. */
  ObjectNode start(ObjectNode session) {
    var customer =
        books
            .get("customer", session.path("customer").asText())
            .put("currency", session.path("currency").asText());
    var subscription =
        books
            .draft("subscription", Tokens.random("sub_"))
            .put("customer", Books.id(customer))
            .put("currency", session.path("currency").asText())
            .put("status", "incomplete")
            .put("_amount", session.at("/line_items/data/0/amount_total").asLong())
            .<ObjectNode>set("metadata", session.path("_onward_metadata"));
    session.put("subscription", Books.id(books.addChild(Books.id(customer), subscription)));
    var invoice =
        invoice(subscription, session.path("amount_total").asLong(), "subscription_create");
    session.put("invoice", Books.id(invoice));
    return invoice;
  }

  /** Tries the invoice that is owed, or else a new one. */
  void renew(String id, boolean paid) {
    var subscription = books.get("subscription", id);
    var owed =
        books
            .children("invoice", id)
            .filter(invoice -> Books.is(invoice, "status", "open"))
            .findAny();
    collect(
        owed.orElseGet(
            () ->
                invoice(subscription, subscription.path("_amount").asLong(), "subscription_cycle")),
        paid);
  }

  void collect(ObjectNode invoice, boolean paid) {
    var payment = invoice.at("/payments/data/0");
    if (payment instanceof ObjectNode attempt) {
      charges.conclude(
          books.get(Charges.INTENT, attempt.at("/payment/payment_intent").asText()), paid);
      attempt.put("status", paid ? "paid" : "open");
    }
    invoice
        .put("attempt_count", invoice.path("attempt_count").asInt() + 1)
        .put("next_payment_attempt", paid ? null : books.now() + 86_400);
    if (paid) {
      invoice
          .put("status", "paid")
          .put("amount_paid", invoice.path("amount_due").asLong())
          .withObjectProperty("status_transitions")
          .put("paid_at", books.now());
    }
    var subscription =
        books.get("subscription", invoice.at("/parent/subscription_details/subscription").asText());
    subscription.put(
        "status", !paid ? "past_due" : payment.isMissingNode() ? "trialing" : "active");
    books.emit(paid ? "invoice.paid" : "invoice.payment_failed", invoice);
    books.emit("customer.subscription.updated", subscription);
  }

  void cancel(String id) {
    books.emit(
        "customer.subscription.deleted", books.get("subscription", id).put("status", "canceled"));
  }

  private ObjectNode invoice(JsonNode subscription, long amount, String reason) {
    var currency = subscription.path("currency").asText();
    var invoice =
        books
            .draft("invoice", Tokens.random("in_"))
            .put("status", "open")
            .put("billing_reason", reason)
            .put("currency", currency)
            .put("amount_due", amount)
            .put("amount_paid", 0)
            .put("attempt_count", 0);
    invoice.putObject("status_transitions");
    invoice
        .putObject("parent")
        .putObject("subscription_details")
        .put("subscription", Books.id(subscription))
        .set("metadata", subscription.path("metadata"));
    var payments =
        invoice.putObject("payments").put("object", "list").put("has_more", false).putArray("data");
    if (amount > 0) {
      var intent = charges.intent(amount, currency, Json.object());
      payments
          .addObject()
          .put("object", "invoice_payment")
          .put("status", "open")
          .putObject("payment")
          .put("type", Charges.INTENT)
          .put(Charges.INTENT, Books.id(intent));
    }
    return books.addChild(Books.id(subscription), invoice);
  }
}
