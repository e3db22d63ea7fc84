package dev.pricefront.demo.prices;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.pricefront.demo.api.ApiError;
import dev.pricefront.demo.api.CurrencyUnits;
import dev.pricefront.demo.api.FakeApi;
import dev.pricefront.demo.api.FakeStripeStore;
import dev.pricefront.demo.api.RequestParams;
import dev.pricefront.plumbing.Json;
import dev.pricefront.plumbing.RandomIds;
import java.util.Map;
import java.util.Optional;

/** The stand-in's Prices, whose amounts are as immutable as Stripe's. */
public final class FakePrices {
  /** How many of each interval make three years, which is the longest period. */
  private static final Map<String, Integer> MOST_INTERVALS =
      Map.of("day", 1095, "week", 156, "month", 36, "year", 3);

  private final FakeStripeStore store;

  public FakePrices(FakeStripeStore store) {
    this.store = store;
  }

  public void addTo(FakeApi api) {
    api.post("/v1/prices", (id, params) -> create(RandomIds.random("price_"), params));
    api.post("/v1/prices/{id}", this::update);
    api.get("/v1/prices", (id, params) -> list(params));
    api.retrieve("/v1/prices", "price");
  }

  public static boolean recurs(JsonNode price) {
    return FakeStripeStore.is(price, "type", "recurring");
  }

  public static boolean isMetered(JsonNode price) {
    return FakeStripeStore.is(price.path("recurring"), "usage_type", "metered");
  }

  @CanIgnoreReturnValue
  public ObjectNode create(String id, RequestParams params) {
    return store.add(draft(id, params));
  }

  /** Builds a Price without storing it, because Stripe does not list inline prices. */
  public ObjectNode draft(String id, RequestParams params) {
    params.only(
        "product product_data currency currency_options recurring lookup_key transfer_lookup_key"
            + " nickname metadata billing_scheme tiers_mode transform_quantity "
            + PriceOptions.PARAMETERS);
    var currency = CurrencyUnits.currency(params.required("currency"));
    var price =
        store
            .draft("price", id)
            .put("active", true)
            .put("currency", currency)
            .put("type", params.has("recurring") ? "recurring" : "one_time")
            .put("nickname", params.text("nickname").orElse(null))
            .putNull("lookup_key");
    price.set("metadata", params.metadata());
    price.set("recurring", params.has("recurring") ? recurring(params.in("recurring")) : null);
    putScheme(price, params);
    var own = PriceOptions.one(params, currency, price);
    price.setAll(own);
    price.putObject("currency_options").set(currency, own);
    price.withObjectProperty("currency_options").setAll(PriceOptions.others(params, price));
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
        store.add(FakeProducts.draft(store, RandomIds.random("prod_"), name)));
  }

  private JsonNode update(String id, RequestParams params) {
    params.only(
        "active currency_options lookup_key transfer_lookup_key metadata nickname tax_behavior");
    var price = store.get("price", id);
    var options = PriceOptions.others(params, price);
    var tax = params.oneOf("tax_behavior", PriceOptions.TAX_BEHAVIORS);
    tax.ifPresent(behavior -> PriceOptions.checkTaxMayBecome(price, behavior));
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
    if (params.has("nickname")) {
      price.put("nickname", params.text("nickname").orElse(null));
    }
    params.updateMetadata(price);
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

  private ObjectNode recurring(RequestParams params) {
    params.only("interval interval_count usage_type meter");
    var interval =
        params
            .oneOf("interval", "day week month year")
            .orElseThrow(() -> params.absent("interval"));
    var most = requireNonNull(MOST_INTERVALS.get(interval));
    var usage = params.oneOf("usage_type", "licensed metered").orElse("licensed");
    var meter = params.text("meter").map(id -> store.referredTo(FakeMeters.KIND, id));
    if (usage.equals("metered") != meter.isPresent()) {
      throw ApiError.invalid("Metered prices, and no others, must be backed by a meter.");
    }
    if (meter.isPresent() && !FakeStripeStore.is(meter.get(), "status", "active")) {
      throw ApiError.invalid("A price cannot be backed by an inactive meter.");
    }
    return Json.object()
        .put("interval", interval)
        .put("interval_count", params.number("interval_count", 1, most).orElse(1L))
        .put("usage_type", usage)
        .put("meter", meter.map(FakeStripeStore::id).orElse(null));
  }

  /** Sets how a quantity is priced: by the unit, in packages or in tiers. */
  private static void putScheme(ObjectNode price, RequestParams params) {
    var scheme = params.oneOf("billing_scheme", "per_unit tiered").orElse("per_unit");
    var mode = params.oneOf("tiers_mode", "graduated volume");
    if (scheme.equals("tiered") != mode.isPresent()) {
      throw ApiError.invalid("`tiers_mode` goes with `billing_scheme=tiered`, which needs it.");
    }
    if (mode.isPresent() && !recurs(price)) {
      throw ApiError.invalid("Prices with `type=one_time` are not supported with tiered billing.");
    }
    params.notBoth("tiers", "transform_quantity");
    price.put("billing_scheme", scheme).put("tiers_mode", mode.orElse(null));
    if (params.has("transform_quantity")) {
      var transform = params.in("transform_quantity").only("divide_by round");
      var size = transform.number("divide_by", 1, PriceOptions.MAX_AMOUNT);
      var round = transform.oneOf("round", "up down");
      price
          .putObject("transform_quantity")
          .put("divide_by", size.orElseThrow(() -> transform.absent("divide_by")))
          .put("round", round.orElseThrow(() -> transform.absent("round")));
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
