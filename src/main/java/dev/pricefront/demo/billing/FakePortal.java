package dev.pricefront.demo.billing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.pricefront.demo.api.ApiError;
import dev.pricefront.demo.api.FakeApi;
import dev.pricefront.demo.api.FakeStripeStore;
import dev.pricefront.demo.api.RequestParams;
import dev.pricefront.demo.prices.BillingPeriods;
import dev.pricefront.demo.prices.FakePrices;
import dev.pricefront.plumbing.Json;
import dev.pricefront.plumbing.RandomIds;
import dev.pricefront.plumbing.Urls;
import java.net.URI;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Optional;
import java.util.function.Supplier;

/** The stand-in's customer portal: its configurations and its sessions. */
public final class FakePortal {
  public static final String PAGE_PATH = "/demo/portal/";
  public static final String SESSION = "billing_portal.session";
  static final String UPDATE = "subscription_update_confirm";
  static final String CANCEL = "subscription_cancel";

  private static final String CONFIGURATION = "billing_portal.configuration";
  private static final String CONFIGURATIONS = "/v1/billing_portal/configurations";

  private final FakeStripeStore store;
  private final SubscriptionChanges changes;
  private final Supplier<URI> pages;

  /** {@code pages}: the address under which the portal's page is served. */
  public FakePortal(FakeStripeStore store, SubscriptionChanges changes, Supplier<URI> pages) {
    this.store = store;
    this.changes = changes;
    this.pages = pages;
  }

  public void addTo(FakeApi api) {
    api.get(
        CONFIGURATIONS,
        (id, params) ->
            store.list(
                store.all(CONFIGURATION),
                params.only("active limit starting_after"),
                CONFIGURATIONS));
    api.post(
        CONFIGURATIONS,
        (id, params) ->
            store.add(
                configure(
                    store.draft(CONFIGURATION, RandomIds.random("bpc_")).put("active", true),
                    params)));
    api.post(
        CONFIGURATIONS + "/{id}", (id, params) -> configure(store.get(CONFIGURATION, id), params));
    api.post("/v1/billing_portal/sessions", (id, params) -> open(params));
  }

  /** The change that the session's flow asks for, as an update's parameters. */
  public static RequestParams changeOf(JsonNode session) {
    return RequestParams.of(session.path("_change").asText());
  }

  private ObjectNode configure(ObjectNode configuration, RequestParams params) {
    var features =
        params
            .only("name features metadata")
            .in("features")
            .only(
                "customer_update invoice_history payment_method_update subscription_cancel subscription_update");
    var updates =
        features
            .in("subscription_update")
            .only(
                "enabled default_allowed_updates products proration_behavior trial_update_behavior");
    var products = updates.each("products");
    if (products.size() > 10) {
      throw ApiError.invalid("A configuration can list at most 10 products.");
    }
    var listed = Json.object().arrayNode().addAll(products.stream().map(this::product).toList());
    for (var name : features.names()) {
      var feature = features.in(name);
      configuration
          .withObject("/features/" + name)
          .put("enabled", feature.flag("enabled").orElseThrow(() -> feature.absent("enabled")));
    }
    if (features.has("subscription_update")) {
      configuration
          .withObject("/features/subscription_update")
          .put("proration_behavior", updates.text("proration_behavior").orElse("none"))
          .put("trial_update_behavior", updates.text("trial_update_behavior").orElse("end_trial"))
          .set("products", listed);
    }
    params.updateMetadata(configuration);
    return configuration;
  }

  private ObjectNode product(RequestParams entry) {
    var id =
        FakeStripeStore.id(
            store.referredTo(
                "product", entry.only("product prices adjustable_quantity").required("product")));
    var terms = new HashSet<String>();
    for (var priceId : entry.texts("prices")) {
      var price = store.referredTo("price", priceId);
      if (!FakeStripeStore.is(price, "product", id)
          || !FakePrices.recurs(price)
          || FakePrices.isMetered(price)) {
        throw ApiError.invalid("The portal takes only a product's own recurring, licensed prices.");
      }
      if (!terms.add(BillingPeriods.length(price))) {
        throw ApiError.invalid("For each product, its prices must have unique billing intervals.");
      }
    }
    var quantity = entry.in("adjustable_quantity").only("enabled minimum maximum");
    var product = Json.object().put("product", id);
    product
        .putObject("adjustable_quantity")
        .put("enabled", quantity.flag("enabled").orElse(false))
        .put("minimum", quantity.number("minimum", 1, 999_999).orElse(1L))
        .put("maximum", quantity.number("maximum", 1, 999_999).orElse(null));
    return product.set("prices", Json.tree(entry.texts("prices")));
  }

  private JsonNode open(RequestParams params) {
    params.only("customer configuration return_url locale flow_data");
    var customer = FakeStripeStore.id(store.referredTo("customer", params.required("customer")));
    var configuration = params.text("configuration").map(id -> store.referredTo(CONFIGURATION, id));
    var id = RandomIds.random("bps_");
    var session =
        store
            .draft(SESSION, id)
            .put("customer", customer)
            .put("configuration", params.text("configuration").orElse(null))
            .put(
                "return_url",
                params.url("return_url").orElseThrow(() -> params.absent("return_url")))
            .put("url", pages.get() + PAGE_PATH + id);
    if (params.has("flow_data")) {
      var flow = params.in("flow_data");
      var type = flow.oneOf("type", UPDATE + " " + CANCEL).orElseThrow(() -> flow.absent("type"));
      var details = flow.only("type after_completion " + type).in(type);
      var subscription = store.referredTo("subscription", details.required("subscription"));
      if (!FakeStripeStore.is(subscription, "customer", customer)) {
        throw ApiError.invalid("The subscription belongs to another customer.");
      }
      session
          .put("_subscription", FakeStripeStore.id(subscription))
          .putObject("flow")
          .put("type", type);
      if (type.equals(UPDATE)) {
        session.put("_change", update(subscription, details, configuration));
        changes.work(subscription, changeOf(session));
      }
    }
    return store.add(session);
  }

  private static String update(
      JsonNode subscription, RequestParams details, Optional<ObjectNode> configuration) {
    var held = subscription.at("/items/data");
    var items = details.only("subscription items").each("items");
    if (held.size() > 1 || items.size() != 1 || FakePrices.isMetered(held.at("/0/price"))) {
      throw ApiError.invalid(
          "The portal cannot update a subscription with several items or with usage.");
    }
    var item = items.get(0).only("id price quantity");
    var isListed =
        configuration.stream()
            .flatMap(found -> found.at("/features/subscription_update/products").valueStream())
            .flatMap(product -> product.path("prices").valueStream())
            .anyMatch(price -> price.asText().equals(item.required("price")));
    if (!isListed) {
      throw ApiError.invalid(
          "The configuration does not list this price under `subscription_update`.");
    }
    var form = new HashMap<String, String>();
    item.names().forEach(name -> form.put("items[0][" + name + "]", item.required(name)));
    return Urls.withQuery("", form).substring(1);
  }
}
