package dev.pricefront.demo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.pricefront.plumbing.Json;
import dev.pricefront.plumbing.RandomIds;
import java.util.Optional;

/** The stand-in's Prices, whose amounts are as immutable as Stripe's. */
final class FakePrices {
  private static final long MAX_AMOUNT = 999_999_999_999L;
  private static final String TAX_BEHAVIORS = "inclusive exclusive unspecified";

  private final FakeStripeStore store;

  FakePrices(FakeStripeStore store) {
    this.store = store;
  }

  void addTo(FakeApi api) {
    api.post("/v1/prices", (id, params) -> create(RandomIds.random("price_"), params));
    api.post("/v1/prices/{id}", this::update);
    api.get("/v1/prices", (id, params) -> list(params));
    api.retrieve("/v1/prices", "price");
  }

  @CanIgnoreReturnValue
  ObjectNode create(String id, RequestParams params) {
    return store.add(draft(id, params));
  }

  /** Builds a Price without storing it, because Stripe does not list inline prices. */
  ObjectNode draft(String id, RequestParams params) {
    params.only(
        "product product_data currency unit_amount unit_amount_decimal currency_options recurring"
            + " lookup_key transfer_lookup_key tax_behavior metadata billing_scheme tiers tiers_mode"
            + " transform_quantity");
    var currency = CurrencyUnits.currency(params.required("currency"));
    var scheme = params.oneOf("billing_scheme", "per_unit tiered").orElse("per_unit");
    var flat = scheme.equals("per_unit") && !params.has("unit_amount_decimal");
    var price =
        store
            .draft("price", id)
            .put("active", true)
            .put("currency", currency)
            .put("billing_scheme", scheme)
            .put("type", params.has("recurring") ? "recurring" : "one_time")
            .putNull("lookup_key");
    var own = option(params, currency, flat);
    price.setAll(own);
    price.set("metadata", params.metadata());
    price.set("recurring", params.has("recurring") ? recurring(params.in("recurring")) : null);
    if (params.has("transform_quantity")) {
      price
          .putObject("transform_quantity")
          .put(
              "divide_by",
              params.in("transform_quantity").number("divide_by", 1, MAX_AMOUNT).orElse(1L));
    }
    price.putObject("currency_options").set(currency, own);
    price.withObjectProperty("currency_options").setAll(options(params, price));
    price.put("product", product(params));
    takeLookupKey(price, params);
    return price;
  }

  private String product(RequestParams params) {
    if (!params.has("product_data")) {
      return FakeStripeStore.id(store.referredTo("product", params.required("product")));
    }
    var name = params.in("product_data").only("name").required("name");
    return FakeStripeStore.id(
        store.add(
            store
                .draft("product", RandomIds.random("prod_"))
                .put("name", name)
                .put("active", true)));
  }

  private JsonNode update(String id, RequestParams params) {
    params.only("active currency_options lookup_key transfer_lookup_key metadata tax_behavior");
    var price = store.get("price", id);
    var options = options(params, price);
    var tax = params.oneOf("tax_behavior", TAX_BEHAVIORS);
    tax.ifPresent(behavior -> checkTaxMayBecome(price, behavior));
    var active = params.flag("active");
    var product = store.get("product", price.path("product").asText());
    if (active.equals(Optional.of(false)) && FakeStripeStore.is(product, "default_price", id)) {
      throw ApiError.invalid(
          "This price cannot be archived because it is the default price of its product.");
    }
    takeLookupKey(price, params);
    var all = price.withObjectProperty("currency_options").<ObjectNode>setAll(options);
    tax.ifPresent(
        behavior -> {
          price.put("tax_behavior", behavior);
          all.withObjectProperty(price.path("currency").asText()).put("tax_behavior", behavior);
        });
    active.ifPresent(value -> price.put("active", value));
    price.withObjectProperty("metadata").setAll(params.metadata());
    return price;
  }

  private JsonNode list(RequestParams params) {
    params.only("active lookup_keys product limit starting_after");
    var keys = params.texts("lookup_keys");
    if (keys.size() > 10) {
      throw ApiError.invalid("You can specify up to 10 lookup_keys.");
    }
    boolean active = params.flag("active").orElse(true);
    var product =
        params.text("product").map(id -> FakeStripeStore.id(store.referredTo("product", id)));
    return store.list(
        store
            .all("price")
            .filter(price -> price.path("active").asBoolean() == active)
            .filter(price -> keys.isEmpty() || keys.contains(price.path("lookup_key").asText()))
            .filter(
                price -> product.map(id -> FakeStripeStore.is(price, "product", id)).orElse(true)),
        params,
        "/v1/prices");
  }

  private static ObjectNode recurring(RequestParams params) {
    params.only("interval interval_count usage_type");
    return Json.object()
        .put(
            "interval",
            params
                .oneOf("interval", "day week month year")
                .orElseThrow(() -> params.absent("interval")))
        .put("interval_count", params.number("interval_count", 1, 1095).orElse(1L))
        .put("usage_type", params.oneOf("usage_type", "licensed metered").orElse("licensed"));
  }

  private static ObjectNode options(RequestParams params, ObjectNode price) {
    var given = params.in("currency_options");
    var options = Json.object();
    for (var currency : given.names()) {
      if (FakeStripeStore.is(price, "currency", CurrencyUnits.currency(currency))) {
        throw ApiError.invalid("You cannot specify the price's own currency in currency_options.");
      }
      var option = option(given.in(currency).only("unit_amount tax_behavior"), currency, true);
      var before = price.path("currency_options").get(currency);
      if (before != null) {
        if (before.path("unit_amount").asLong() != option.path("unit_amount").asLong()) {
          throw ApiError.invalid(
              "You are attempting to update an immutable field for an existing currency in currency_options.");
        }
        checkTaxMayBecome(before, option.path("tax_behavior").asText());
      }
      options.set(currency, option);
    }
    return options;
  }

  private static ObjectNode option(RequestParams params, String currency, boolean needsAmount) {
    var amount =
        params.number("unit_amount", 0, MAX_AMOUNT).map(n -> CurrencyUnits.chargeable(n, currency));
    if (needsAmount && amount.isEmpty()) {
      throw params.absent("unit_amount");
    }
    return Json.object()
        .put("unit_amount", amount.orElse(null))
        .put(
            "unit_amount_decimal",
            amount.map(String::valueOf).or(() -> params.text("unit_amount_decimal")).orElse(null))
        .put("tax_behavior", params.oneOf("tax_behavior", TAX_BEHAVIORS).orElse("unspecified"));
  }

  private static void checkTaxMayBecome(JsonNode option, String behavior) {
    if (!FakeStripeStore.is(option, "tax_behavior", "unspecified")
        && !FakeStripeStore.is(option, "tax_behavior", behavior)) {
      throw ApiError.invalid("tax_behavior cannot be changed once it is inclusive or exclusive.");
    }
  }

  private void takeLookupKey(ObjectNode price, RequestParams params) {
    var key = params.text("lookup_key", 200).orElse(null);
    if (key == null) {
      return;
    }
    var holder =
        store.all("price").filter(other -> FakeStripeStore.is(other, "lookup_key", key)).findAny();
    if (holder.isPresent() && !params.flag("transfer_lookup_key").orElse(false)) {
      throw ApiError.invalid(
          "A price (`" + FakeStripeStore.id(holder.get()) + "`) already uses that lookup key.");
    }
    holder.ifPresent(other -> other.putNull("lookup_key"));
    price.put("lookup_key", key);
  }
}
