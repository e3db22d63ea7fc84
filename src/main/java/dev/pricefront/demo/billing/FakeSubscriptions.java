package dev.pricefront.demo.billing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.pricefront.demo.api.ApiError;
import dev.pricefront.demo.api.FakeApi;
import dev.pricefront.demo.api.FakeStripeStore;
import dev.pricefront.demo.api.RequestParams;
import dev.pricefront.demo.checkout.FakeSessions;
import dev.pricefront.demo.prices.Bill;
import dev.pricefront.demo.prices.BillingPeriods;
import dev.pricefront.demo.prices.FakePrices;
import dev.pricefront.plumbing.Json;
import dev.pricefront.plumbing.RandomIds;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;

/** The stand-in's customers and their subscriptions. */
public final class FakeSubscriptions {
  private static final String KIND = "subscription";
  private static final String CARD = "default_payment_method";
  private static final String ITEM = "/items/data/0";

  private final FakeStripeStore store;
  private final FakeInvoices invoices;
  private final SubscriptionBilling billing;
  private final SubscriptionChanges changes;

  public FakeSubscriptions(
      FakeStripeStore store,
      FakeInvoices invoices,
      SubscriptionBilling billing,
      SubscriptionChanges changes) {
    this.changes = changes;
    this.store = store;
    this.invoices = invoices;
    this.billing = billing;
  }

  public void addTo(FakeApi api) {
    api.retrieve("/v1/subscriptions", KIND);
    api.get("/v1/subscriptions", (id, params) -> list(params));
    api.post("/v1/subscriptions/{id}", this::change);
    api.retrieve("/v1/customers", "customer");
    api.post(
        "/v1/customers", (id, params) -> customer(params.only("email").text("email").orElse("")));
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
    var trial = Duration.ofDays(session.path("_trial_days").asLong());
    var anchor = store.now() + trial.toSeconds();
    var subscription =
        store
            .draft(KIND, RandomIds.random("sub_"))
            .put("customer", FakeStripeStore.id(customer))
            .put("currency", currency)
            .put("status", trial.isZero() ? "active" : "trialing")
            .put("trial_start", trial.isZero() ? null : store.now())
            .put("trial_end", trial.isZero() ? null : anchor)
            .put("billing_cycle_anchor", anchor)
            .put("cancel_at_period_end", false)
            .putNull(CARD)
            .<ObjectNode>set("metadata", session.path("_onward_metadata"));
    subscription
        .withObject("/trial_settings/end_behavior")
        .put("missing_payment_method", session.path("_without_card").asText());
    if (FakeSessions.collectsCard(session)) {
      addCard(subscription);
    }
    var items =
        subscription
            .putObject("items")
            .put("object", "list")
            .put("has_more", false)
            .putArray("data");
    for (var line : session.at("/line_items/data")) {
      if (FakePrices.recurs(line.path("price"))) {
        items.add(item(line, anchor));
      }
    }
    if (trial.isZero()) {
      beginPeriod(subscription);
    }
    store.addChild(FakeStripeStore.id(customer), subscription);
    var first =
        invoices.draft(subscription, billing.first(subscription, session), "subscription_create");
    session
        .put("subscription", FakeStripeStore.id(subscription))
        .put("invoice", FakeStripeStore.id(invoices.open(first)));
  }

  static void addCard(ObjectNode subscription) {
    subscription.put(CARD, RandomIds.random("pm_"));
  }

  /**
   * When a first bank debit bounces, Stripe voids the invoice and leaves the subscription active.
   */
  void collectFirst(ObjectNode invoice, boolean paid) {
    if (!invoices.collect(invoice, paid)) {
      store.emit("invoice.voided", invoice.put("status", "void").putNull("next_payment_attempt"));
    }
  }

  /**
   * Collects the unpaid invoice if there is one, and otherwise begins and bills a new period. A
   * trial with no card ends as its Session said.
   */
  void renew(String id, boolean bankPays) {
    var subscription = store.get(KIND, id);
    var hasCard = !subscription.path(CARD).isNull();
    var ending = subscription.at("/trial_settings/end_behavior/missing_payment_method").asText();
    var unbilled = !hasCard && hasNotBeenBilled(subscription);
    if (unbilled && ending.equals("cancel")) {
      update(id, ended -> ended.put("status", "canceled"));
    } else if (unbilled && ending.equals("pause")) {
      update(id, paused -> paused.put("status", "paused"));
      store.emit("customer.subscription.paused", subscription);
    } else {
      var invoice = invoices.owed(id).orElseGet(() -> draftRenewal(id));
      var paid = invoices.collect(invoice, bankPays && hasCard);
      update(id, renewed -> renewed.put("status", paid ? "active" : "past_due"));
    }
  }

  /** A new period begins, which ends a trial. Its invoice is not yet finalized. */
  ObjectNode draftRenewal(String id) {
    var subscription = store.get(KIND, id);
    var afterTrial = hasNotBeenBilled(subscription);
    beginPeriod(subscription);
    var bill = billing.renewal(subscription, afterTrial);
    update(id, renewed -> renewed.put("status", "active"));
    return invoices.draft(subscription, bill, "subscription_cycle");
  }

  /** Changes the first item. {@code proration}: what is charged at once, in Stripe's units. */
  void changePrice(String id, String priceId, int quantity, long proration) {
    var price = store.get("price", priceId);
    update(
        id,
        changed ->
            changed.withObject(ITEM).put("quantity", quantity).set("price", price.deepCopy()));
    if (proration > 0) {
      var bill = new Bill(List.of(new Bill.Line(price, quantity, proration, 0)));
      invoices.collect(invoices.draft(store.get(KIND, id), bill, "subscription_update"), true);
    }
  }

  public void update(String id, Consumer<ObjectNode> change) {
    var subscription = store.get(KIND, id);
    change.accept(subscription);
    var ended = FakeStripeStore.is(subscription, "status", "canceled");
    store.emit("customer.subscription." + (ended ? "deleted" : "updated"), subscription);
  }

  private JsonNode change(String id, RequestParams params) {
    var subscription = store.get(KIND, id);
    if (FakeStripeStore.is(subscription, "status", "canceled")) {
      throw ApiError.invalid("A canceled subscription cannot be updated.");
    }
    params.only("discounts items proration_behavior proration_date payment_behavior");
    if (params.has("items")) {
      params.require("proration_behavior", "always_invoice");
      params.require("payment_behavior", "error_if_incomplete");
      changes.make(subscription, params);
    }
    if (params.has("discounts")) {
      update(id, changed -> billing.changeDiscount(changed, params));
    }
    return subscription;
  }

  /** A metered item has no quantity. */
  private JsonNode item(JsonNode line, long periodEnd) {
    var item =
        Json.object()
            .put("id", RandomIds.random("si_"))
            .put("object", "subscription_item")
            .put("current_period_start", store.now())
            .put("current_period_end", periodEnd);
    if (line.hasNonNull("quantity")) {
      item.set("quantity", line.path("quantity"));
    }
    return item.set("price", line.path("price"));
  }

  private static boolean hasNotBeenBilled(JsonNode subscription) {
    return subscription.path("status").asText().matches("trialing|paused");
  }

  private static void beginPeriod(ObjectNode subscription) {
    var anchor = subscription.path("billing_cycle_anchor").asLong();
    for (var item : subscription.at("/items/data")) {
      var start = item.path("current_period_end").asLong();
      ((ObjectNode) item)
          .put("current_period_start", start)
          .put("current_period_end", BillingPeriods.end(item.path("price"), start, anchor));
    }
  }

  /** Canceled ones are left out unless all are asked for. */
  private JsonNode list(RequestParams params) {
    params.only("customer status limit starting_after");
    var all = params.oneOf("status", "all").isPresent();
    var found =
        params
            .text("customer")
            .map(id -> store.children(KIND, knownCustomer(id)))
            .orElseGet(() -> store.all(KIND));
    return store.list(
        found.filter(one -> all || !FakeStripeStore.is(one, "status", "canceled")),
        params,
        "/v1/subscriptions");
  }

  private String knownCustomer(String id) {
    return FakeStripeStore.id(
        store
            .find("customer", id)
            .orElseThrow(() -> ApiError.missing(400, "customer", id).about("customer")));
  }
}
