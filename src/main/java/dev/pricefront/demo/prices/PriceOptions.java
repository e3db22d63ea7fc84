package dev.pricefront.demo.prices;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.pricefront.demo.api.ApiError;
import dev.pricefront.demo.api.CurrencyUnits;
import dev.pricefront.demo.api.FakeStripeStore;
import dev.pricefront.demo.api.RequestParams;
import dev.pricefront.plumbing.Json;
import java.math.BigDecimal;
import java.util.List;

/** Reads what a Price costs in each of its currencies, and refuses what Stripe would refuse. */
final class PriceOptions {
  static final long MAX_AMOUNT = 999_999_999_999L;
  static final String TAX_BEHAVIORS = "inclusive exclusive unspecified";
  static final String PARAMETERS =
      "unit_amount unit_amount_decimal tiers custom_unit_amount tax_behavior";

  private PriceOptions() {}

  /** The amounts in one currency. They must suit the Price's billing scheme. */
  static ObjectNode one(RequestParams params, String currency, JsonNode price) {
    var option = Json.object();
    var hasAmount = putAmount(option, params, "unit_amount", currency);
    var tiered = FakeStripeStore.is(price, "billing_scheme", "tiered");
    if (tiered != params.has("tiers") || (tiered && hasAmount)) {
      throw ApiError.invalid(
          "A price with `billing_scheme=tiered` needs `tiers` in each currency and takes no"
              + " `unit_amount`. Other prices take no `tiers`.");
    }
    if (params.has("custom_unit_amount")) {
      if (hasAmount || !FakeStripeStore.is(price, "type", "one_time")) {
        throw ApiError.invalid(
            "`custom_unit_amount` is for one-time prices with no `unit_amount`.");
      }
      var custom = params.in("custom_unit_amount").only("enabled minimum maximum preset");
      for (var name : List.of("minimum", "maximum", "preset")) {
        option
            .withObjectProperty("custom_unit_amount")
            .put(name, custom.number(name, 0, MAX_AMOUNT).orElse(null));
      }
    } else if (!tiered && !hasAmount) {
      throw params.absent("unit_amount");
    }
    if (tiered) {
      putTiers(option.putArray("tiers"), params.each("tiers"), currency);
    }
    return option.put(
        "tax_behavior", params.oneOf("tax_behavior", TAX_BEHAVIORS).orElse("unspecified"));
  }

  /** The entries of {@code currency_options}. One that the Price has already cannot change. */
  static ObjectNode others(RequestParams params, JsonNode price) {
    var given = params.in("currency_options");
    var options = Json.object();
    for (var currency : given.names()) {
      if (FakeStripeStore.is(price, "currency", CurrencyUnits.currency(currency))) {
        throw ApiError.invalid("You cannot specify the price's own currency in currency_options.");
      }
      var option = one(given.in(currency).only(PARAMETERS), currency, price);
      var before = price.path("currency_options").get(currency);
      if (before != null) {
        if (!amountsOf(before).equals(amountsOf(option))) {
          throw ApiError.invalid(
              "You are attempting to update an immutable field for an existing currency in currency_options.");
        }
        checkTaxMayBecome(before, option.path("tax_behavior").asText());
      }
      options.set(currency, option);
    }
    return options;
  }

  static void checkTaxMayBecome(JsonNode option, String behavior) {
    if (!FakeStripeStore.is(option, "tax_behavior", "unspecified")
        && !FakeStripeStore.is(option, "tax_behavior", behavior)) {
      throw ApiError.invalid("tax_behavior cannot be changed once it is inclusive or exclusive.");
    }
  }

  /** As text, because a saved number may be read back as a node of another type. */
  private static String amountsOf(JsonNode option) {
    return option.<ObjectNode>deepCopy().without("tax_behavior").toString();
  }

  private static void putTiers(ArrayNode tiers, List<RequestParams> given, String currency) {
    var below = 0L;
    for (var params : given) {
      params.only("up_to unit_amount unit_amount_decimal flat_amount flat_amount_decimal");
      var tier = tiers.addObject();
      var endless = params.required("up_to").equals("inf");
      if (endless != (tiers.size() == given.size())) {
        throw ApiError.invalid("The last tier, and no other, must have `up_to=inf`.");
      }
      if (endless) {
        tier.putNull("up_to");
      } else {
        below = params.number("up_to", below + 1, MAX_AMOUNT).orElseThrow();
        tier.put("up_to", below);
      }
      var each = putAmount(tier, params, "unit_amount", currency);
      var flat = putAmount(tier, params, "flat_amount", currency);
      if (!each && !flat) {
        throw ApiError.invalid("Each tier needs a `unit_amount`, a `flat_amount` or both.");
      }
    }
  }

  /**
   * Sets {@code name} and {@code name_decimal} from whichever was sent, and returns whether one
   * was. The first is null if the amount has a fraction.
   */
  private static boolean putAmount(
      ObjectNode target, RequestParams params, String name, String currency) {
    var twin = name + "_decimal";
    params.notBoth(name, twin);
    var amount =
        params
            .number(name, 0, MAX_AMOUNT)
            .map(units -> BigDecimal.valueOf(CurrencyUnits.chargeable(units, currency)))
            .or(() -> params.decimal(twin, 12))
            .map(BigDecimal::stripTrailingZeros);
    target
        .put(name, amount.filter(n -> n.scale() <= 0).map(BigDecimal::longValue).orElse(null))
        .put(twin, amount.map(BigDecimal::toPlainString).orElse(null));
    return amount.isPresent();
  }
}
