package dev.pricefront.demo.billing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.pricefront.demo.api.FakeApi;
import dev.pricefront.demo.api.FakeStripeStore;
import dev.pricefront.demo.checkout.SessionLines;
import dev.pricefront.demo.prices.Bill;
import dev.pricefront.plumbing.Json;
import dev.pricefront.plumbing.RandomIds;
import java.util.Optional;

/** The stand-in's invoices. A customer's credit is used up before any cash. */
public final class FakeInvoices {
  private final FakeStripeStore store;
  private final FakeCharges charges;

  public FakeInvoices(FakeStripeStore store, FakeCharges charges) {
    this.store = store;
    this.charges = charges;
  }

  public void addTo(FakeApi api) {
    api.retrieve("/v1/invoices", "invoice");
    api.get(
        "/v1/invoices",
        (id, params) ->
            store.list(
                params
                    .only("subscription limit starting_after")
                    .text("subscription")
                    .map(parent -> store.children("invoice", parent))
                    .orElseGet(() -> store.all("invoice")),
                params,
                "/v1/invoices"));
  }

  /** The subscription's invoice that is still a draft or open, if it has one. */
  Optional<ObjectNode> owed(String subscriptionId) {
    return store
        .children("invoice", subscriptionId)
        .filter(invoice -> invoice.path("status").asText().matches("draft|open"))
        .findAny();
  }

  /** The invoice as it would be, with the customer's credit taken off. */
  public ObjectNode preview(JsonNode subscription, Bill bill) {
    var balance =
        store.get("customer", subscription.path("customer").asText()).path("balance").asLong();
    return unstored(subscription, bill, "upcoming")
        .put("amount_due", Math.max(0, balance + bill.total()));
  }

  ObjectNode draft(ObjectNode subscription, Bill bill, String reason) {
    var invoice = unstored(subscription, bill, reason);
    subscription.put("latest_invoice", FakeStripeStore.id(invoice));
    invoice
        .putObject("parent")
        .putObject("subscription_details")
        .put("subscription", FakeStripeStore.id(subscription))
        .set("metadata", subscription.path("metadata"));
    return store.addChild(FakeStripeStore.id(subscription), invoice);
  }

  /** The invoice that follows a one-time payment. It names the Session's own PaymentIntent. */
  ObjectNode issuePaid(JsonNode session) {
    var total = session.path("amount_total").asLong();
    var invoice =
        unstored(session, SessionLines.bill(session), "manual")
            .put("status", "paid")
            .put("total", total)
            .put("amount_due", total)
            .put("amount_paid", total)
            .putNull("parent");
    invoice.withObjectProperty("status_transitions").put("paid_at", store.now());
    if (session.hasNonNull(FakeCharges.INTENT)) {
      addPayment(invoice, session.path(FakeCharges.INTENT).asText(), "paid");
    }
    store.emit("invoice.paid", store.add(invoice));
    return invoice;
  }

  /** {@code source}: the subscription or Session whose customer and currency it takes. */
  private ObjectNode unstored(JsonNode source, Bill bill, String reason) {
    var invoice =
        store
            .draft("invoice", RandomIds.random("in_"))
            .put("status", "draft")
            .put("auto_advance", true)
            .put("billing_reason", reason)
            .put("customer", source.path("customer").asText())
            .put("currency", source.path("currency").asText())
            .put("subtotal", bill.subtotal())
            .put("total", bill.total())
            .put("amount_due", bill.total())
            .put("amount_paid", 0)
            .put("attempt_count", 0);
    invoice.putObject("status_transitions");
    putDiscount(invoice, "total_discount_amounts", bill.discount());
    invoice.putObject("payments").put("object", "list").put("has_more", false).putArray("data");
    var lines =
        invoice.putObject("lines").put("object", "list").put("has_more", false).putArray("data");
    for (var line : bill.lines()) {
      var item =
          lines
              .addObject()
              .put("id", RandomIds.random("il_"))
              .put("object", "line_item")
              .put("amount", line.subtotal())
              .put("quantity", line.quantity());
      putDiscount(item, "discount_amounts", line.discount());
      item.putObject("pricing")
          .put("type", "price_details")
          .putObject("price_details")
          .put("price", FakeStripeStore.id(line.price()))
          .put("product", line.price().path("product").asText());
    }
    return invoice;
  }

  private static void putDiscount(ObjectNode object, String field, long amount) {
    var amounts = object.putArray(field);
    if (amount > 0) {
      amounts.addObject().put("amount", amount);
    }
  }

  private static void addPayment(ObjectNode invoice, String intentId, String status) {
    invoice
        .withArray("/payments/data")
        .addObject()
        .put("object", "invoice_payment")
        .put("status", status)
        .putObject("payment")
        .put("type", FakeCharges.INTENT)
        .put(FakeCharges.INTENT, intentId);
  }

  /** Finalizes it, if it is a draft. */
  @CanIgnoreReturnValue
  ObjectNode open(ObjectNode invoice) {
    if (!FakeStripeStore.is(invoice, "status", "draft")) {
      return invoice;
    }
    var customer = store.get("customer", invoice.path("customer").asText());
    var balance = customer.path("balance").asLong() + invoice.path("total").asLong();
    var due = Math.max(0, balance);
    customer.put("balance", balance - due);
    if (due > 0) {
      var intent = charges.intent(due, invoice.path("currency").asText(), Json.object());
      addPayment(invoice, FakeStripeStore.id(intent), "open");
    }
    return invoice.put("status", "open").put("amount_due", due).putNull("last_finalization_error");
  }

  void failToFinalize(ObjectNode invoice) {
    invoice
        .putObject("last_finalization_error")
        .put("code", "customer_tax_location_invalid")
        .put("message", "The customer's location is not recognized.");
    store.emit("invoice.finalization_failed", invoice);
  }

  /** Returns whether the invoice is now paid. One with nothing due always is. */
  @CanIgnoreReturnValue
  boolean collect(ObjectNode invoice, boolean bankPays) {
    var paid = open(invoice).path("amount_due").asLong() == 0 || bankPays;
    if (invoice.at("/payments/data/0") instanceof ObjectNode attempt) {
      charges.conclude(
          store.get(FakeCharges.INTENT, attempt.at("/payment/payment_intent").asText()), paid);
      attempt.put("status", paid ? "paid" : "open");
    }
    invoice
        .put("attempt_count", invoice.path("attempt_count").asInt() + 1)
        .put("next_payment_attempt", paid ? null : store.now() + 86_400);
    if (paid) {
      invoice
          .put("status", "paid")
          .put("amount_paid", invoice.path("amount_due").asLong())
          .withObjectProperty("status_transitions")
          .put("paid_at", store.now());
    }
    store.emit(paid ? "invoice.paid" : "invoice.payment_failed", invoice);
    return paid;
  }
}
