package dev.pricefront.demo.prices;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.pricefront.demo.api.AccountSettings;
import dev.pricefront.demo.api.ApiError;
import dev.pricefront.demo.api.CurrencyUnits;
import dev.pricefront.demo.api.FakeApi;
import dev.pricefront.demo.api.FakeStripeStore;
import dev.pricefront.demo.api.RequestParams;
import dev.pricefront.plumbing.Json;
import dev.pricefront.plumbing.RandomIds;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/** The stand-in's coupons, and the rules for where and how long one applies. */
public final class FakeCoupons {
  private static final String KIND = "coupon";
  private static final String PATH = "/v1/coupons";

  private final FakeStripeStore store;

  public FakeCoupons(FakeStripeStore store) {
    this.store = store;
  }

  public void addTo(FakeApi api) {
    api.post(PATH, (id, params) -> create(params));
    api.post(PATH + "/{id}", this::update);
    api.get(
        PATH,
        (id, params) ->
            store.list(
                store.all(KIND).map(this::withValidity),
                params.only("limit starting_after"),
                PATH));
    api.get(
        PATH + "/{id}",
        (id, params) -> {
          params.only("");
          return withValidity(store.get(KIND, id));
        });
    api.delete(
        PATH + "/{id}",
        (id, params) -> {
          store.removeIf(store.get(KIND, id)::equals);
          return Json.object().put("id", id).put("object", KIND).put("deleted", true);
        });
  }

  /**
   * The coupon that the parameter {@code discounts} names, if it can be redeemed on these Prices.
   * It is a copy, because a discount outlives a deleted coupon.
   */
  public Optional<JsonNode> redeem(RequestParams params, List<JsonNode> prices, String currency) {
    var discounts = params.each("discounts");
    if (discounts.size() > 1) {
      throw ApiError.invalid("Array discounts exceeded maximum 1 allowed elements.");
    }
    if (discounts.isEmpty()) {
      return Optional.empty();
    }
    var id = discounts.get(0).only("coupon").required("coupon");
    var coupon = withValidity(store.referredTo(KIND, id));
    if (!coupon.path("valid").asBoolean()) {
      throw ApiError.invalid("Coupon " + id + " is expired and cannot be applied.")
          .withCode("coupon_expired");
    }
    if (prices.stream().noneMatch(price -> covers(coupon, price))) {
      throw ApiError.invalid(
          "This coupon cannot be redeemed because it does not apply to anything in this order.");
    }
    if (coupon.hasNonNull("amount_off")) {
      if (!FakeStripeStore.is(coupon, "currency", prices.get(0).path("currency").asText())) {
        throw ApiError.invalid("The coupon and the prices must have the same default currency.");
      }
      if (!coupon.path("currency_options").has(currency)) {
        throw ApiError.invalid("The coupon " + id + " does not support `" + currency + "`.");
      }
    }
    return Optional.of(coupon.deepCopy());
  }

  static boolean covers(JsonNode coupon, JsonNode price) {
    return !coupon.hasNonNull("applies_to")
        || coupon.at("/applies_to/products").valueStream().anyMatch(price.path("product")::equals);
  }

  /** When a repeating coupon that was applied at {@code start} ends. Others have no end. */
  public static Optional<Long> end(JsonNode coupon, long start) {
    return coupon.hasNonNull("duration_in_months")
        ? Optional.of(
            BillingPeriods.at(start)
                .plusMonths(coupon.path("duration_in_months").asLong())
                .toEpochSecond())
        : Optional.empty();
  }

  /**
   * A coupon for one payment outlasts an invoice for nothing, unless the account says otherwise.
   */
  public boolean isUsedUp(JsonNode coupon, long invoiceSubtotal) {
    return FakeStripeStore.is(coupon, "duration", "once")
        && (invoiceSubtotal > 0
            || store.account().has(AccountSettings.Feature.TRIAL_USES_UP_ONCE_COUPON));
  }

  private ObjectNode withValidity(ObjectNode coupon) {
    return coupon.put(
        "valid",
        !coupon.hasNonNull("redeem_by") || store.now() <= coupon.path("redeem_by").asLong());
  }

  private JsonNode create(RequestParams params) {
    params.only(
        "id name percent_off amount_off currency currency_options duration duration_in_months"
            + " applies_to redeem_by metadata");
    params.notBoth("percent_off", "amount_off");
    var duration = params.oneOf("duration", "once repeating forever").orElse("once");
    var months = params.number("duration_in_months", 1, 1200);
    if (duration.equals("repeating") != months.isPresent()) {
      throw ApiError.invalid(
          "`duration_in_months` goes with `duration=repeating`, which needs it.");
    }
    var coupon =
        store
            .draft(KIND, params.text("id", 200).orElseGet(() -> RandomIds.random("")))
            .put("name", params.text("name", 40).orElse(null))
            .put("duration", duration)
            .put("duration_in_months", months.orElse(null))
            .put("redeem_by", params.number("redeem_by", store.now(), Long.MAX_VALUE).orElse(null))
            .put("valid", true)
            .putNull("percent_off")
            .putNull("amount_off")
            .putNull("currency")
            .putNull("currency_options")
            .putNull("applies_to")
            .<ObjectNode>set("metadata", params.metadata());
    if (params.has("amount_off")) {
      putAmount(coupon, params);
    } else {
      coupon.put("percent_off", percent(params));
    }
    addCurrencies(coupon, params);
    for (var product : params.in("applies_to").only("products").texts("products")) {
      coupon
          .withObjectProperty("applies_to")
          .withArrayProperty("products")
          .add(FakeStripeStore.id(store.referredTo("product", product)));
    }
    return store.add(coupon);
  }

  private JsonNode update(String id, RequestParams params) {
    params.only("name metadata currency_options");
    var coupon = store.get(KIND, id);
    var name = params.text("name", 40);
    addCurrencies(coupon, params);
    name.ifPresent(text -> coupon.put("name", text));
    params.updateMetadata(coupon);
    return withValidity(coupon);
  }

  private static BigDecimal percent(RequestParams params) {
    var percent = params.decimal("percent_off", 2).orElseThrow(() -> params.absent("percent_off"));
    if (percent.signum() == 0 || percent.compareTo(BigDecimal.valueOf(100)) > 0) {
      throw ApiError.invalid("Invalid percent_off: must be above 0 and at most 100");
    }
    return percent;
  }

  private static void putAmount(ObjectNode coupon, RequestParams params) {
    if (FakeStripeStore.is(coupon, "duration", "forever")) {
      throw ApiError.invalid("A coupon with `amount_off` cannot have `duration=forever`.");
    }
    var currency = CurrencyUnits.currency(params.required("currency"));
    var amount = amount(params, currency);
    coupon.put("currency", currency).put("amount_off", amount);
    coupon.putObject("currency_options").putObject(currency).put("amount_off", amount);
  }

  private static void addCurrencies(ObjectNode coupon, RequestParams params) {
    var given = params.in("currency_options");
    var options = Json.object();
    for (var currency : given.names()) {
      if (!coupon.hasNonNull("amount_off") || FakeStripeStore.is(coupon, "currency", currency)) {
        throw ApiError.invalid(
            "`currency_options` is for the other currencies of a coupon with `amount_off`.");
      }
      var amount = amount(given.in(currency).only("amount_off"), CurrencyUnits.currency(currency));
      options.putObject(currency).put("amount_off", amount);
    }
    if (!options.isEmpty()) {
      coupon.withObjectProperty("currency_options").setAll(options);
    }
  }

  private static long amount(RequestParams params, String currency) {
    return CurrencyUnits.chargeable(
        params
            .number("amount_off", 1, PriceOptions.MAX_AMOUNT)
            .orElseThrow(() -> params.absent("amount_off")),
        currency);
  }
}
