package dev.pricefront.demo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.pricefront.plumbing.RandomIds;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.function.Consumer;

/** The stand-in's customers and their subscriptions. */
final class FakeSubscriptions {
  private static final String KIND = "subscription";
  private static final String ITEM = "/items/data/0";

  private final FakeStripeStore store;
  private final FakeInvoices invoices;

  FakeSubscriptions(FakeStripeStore store, FakeInvoices invoices) {
    this.store = store;
    this.invoices = invoices;
  }

  void addTo(FakeApi api) {
    api.retrieve("/v1/subscriptions", KIND);
    api.get("/v1/subscriptions", (id, params) -> list(params));
    api.retrieve("/v1/customers", "customer");
    api.post(
        "/v1/customers", (id, params) -> customer(params.only("email").text("email").orElse("")));
    api.post(
        "/v1/billing_portal/sessions",
        (id, params) -> {
          var customer =
              store.referredTo(
                  "customer", params.only("customer return_url locale").required("customer"));
          // The stand-in has no portal, so its link leads straight back.
          return store
              .draft("billing_portal.session", RandomIds.random("bps_"))
              .put("customer", FakeStripeStore.id(customer))
              .put("url", params.url("return_url").orElseThrow(() -> params.absent("return_url")));
        });
  }

  ObjectNode customer(String email) {
    return store.add(
        store.draft("customer", RandomIds.random("cus_")).put("email", email).putNull("currency"));
  }

  /** Starts the Session's subscription. It runs at once, even while a bank debit is on its way. */
  void start(ObjectNode session) {
    var currency = session.path("currency").asText();
    var customer =
        store.get("customer", session.path("customer").asText()).put("currency", currency);
    var line = session.at("/line_items/data/0");
    var trial = Duration.ofDays(session.path("_trial_days").asLong());
    var subscription =
        store
            .draft(KIND, RandomIds.random("sub_"))
            .put("customer", FakeStripeStore.id(customer))
            .put("currency", currency)
            .put("status", trial.isZero() ? "active" : "trialing")
            .put("trial_start", trial.isZero() ? null : store.now())
            .put("cancel_at_period_end", false)
            .put("_amount", line.path("amount_total").asLong())
            .<ObjectNode>set("metadata", session.path("_onward_metadata"));
    subscription
        .putObject("items")
        .put("object", "list")
        .put("has_more", false)
        .putArray("data")
        .addObject()
        .put("id", RandomIds.random("si_"))
        .put("object", "subscription_item")
        .put("quantity", line.path("quantity").asLong())
        .put("current_period_end", store.now() + trial.toSeconds())
        .set("price", line.path("price"));
    if (trial.isZero()) {
      beginPeriod(subscription);
    }
    session.put(
        "subscription",
        FakeStripeStore.id(store.addChild(FakeStripeStore.id(customer), subscription)));
    var first =
        invoices.draft(subscription, session.path("amount_total").asLong(), "subscription_create");
    session.put("invoice", FakeStripeStore.id(invoices.open(first)));
  }

  /**
   * When a first bank debit bounces, Stripe voids the invoice and leaves the subscription active.
   */
  void collectFirst(ObjectNode invoice, boolean paid) {
    if (!invoices.collect(invoice, paid)) {
      store.emit("invoice.voided", invoice.put("status", "void").putNull("next_payment_attempt"));
    }
  }

  /** Collects the unpaid invoice if there is one, and otherwise begins and bills a new period. */
  void renew(String id, boolean bankPays) {
    var invoice = invoices.owed(id).orElseGet(() -> draftRenewal(id));
    var paid = invoices.collect(invoice, bankPays);
    update(id, subscription -> subscription.put("status", paid ? "active" : "past_due"));
  }

  /** A new period begins, which ends a trial. Its invoice is not yet finalized. */
  ObjectNode draftRenewal(String id) {
    var subscription = store.get(KIND, id);
    update(id, renewed -> beginPeriod(renewed.put("status", "active")));
    return invoices.draft(
        subscription, subscription.path("_amount").asLong(), "subscription_cycle");
  }

  /** {@code proration}: what is charged for the change at once, in Stripe's units. */
  void changePrice(String id, String priceId, int quantity, long proration) {
    var subscription = store.get(KIND, id);
    var price = store.get("price", priceId);
    var each = price.path("currency_options").path(subscription.path("currency").asText());
    subscription.put("_amount", each.path("unit_amount").asLong() * quantity);
    update(
        id,
        changed ->
            changed.withObject(ITEM).put("quantity", quantity).set("price", price.deepCopy()));
    if (proration > 0) {
      invoices.collect(invoices.draft(subscription, proration, "subscription_update"), true);
    }
  }

  void update(String id, Consumer<ObjectNode> change) {
    var subscription = store.get(KIND, id);
    change.accept(subscription);
    var ended = FakeStripeStore.is(subscription, "status", "canceled");
    store.emit("customer.subscription." + (ended ? "deleted" : "updated"), subscription);
  }

  private static void beginPeriod(ObjectNode subscription) {
    if (subscription.at(ITEM) instanceof ObjectNode item) {
      var start =
          Instant.ofEpochSecond(item.path("current_period_end").asLong()).atOffset(ZoneOffset.UTC);
      var yearly = FakeStripeStore.is(item.at("/price/recurring"), "interval", "year");
      item.put("current_period_end", start.plusMonths(yearly ? 12 : 1).toEpochSecond());
    }
  }

  /** Canceled ones are left out unless all are asked for. */
  private JsonNode list(RequestParams params) {
    params.only("customer status limit starting_after");
    var all = params.oneOf("status", "all").isPresent();
    var found =
        params
            .text("customer")
            .map(id -> store.children(KIND, FakeStripeStore.id(store.referredTo("customer", id))))
            .orElseGet(() -> store.all(KIND));
    return store.list(
        found.filter(one -> all || !FakeStripeStore.is(one, "status", "canceled")),
        params,
        "/v1/subscriptions");
  }
}
