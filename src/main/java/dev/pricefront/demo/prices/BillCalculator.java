package dev.pricefront.demo.prices;

import com.fasterxml.jackson.databind.JsonNode;
import dev.pricefront.demo.api.AccountSettings;
import dev.pricefront.demo.api.AccountSettings.Feature;
import dev.pricefront.demo.api.ApiError;
import dev.pricefront.demo.api.FakeStripeStore;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;

/**
 * Stripe's arithmetic for tiers, packages and coupons. It shares no code with the product's own
 * calculation, so that a test can compare the two.
 */
public final class BillCalculator {
  private final AccountSettings account;

  public BillCalculator(AccountSettings account) {
    this.account = account;
  }

  /** Fractions of a minor unit are rounded once, after multiplying. */
  public Bill.Line line(JsonNode price, String currency, long quantity) {
    var option = price.path("currency_options").path(currency);
    var exact =
        switch (price.path("tiers_mode").asText()) {
          case "volume" -> volume(option.path("tiers"), quantity);
          case "graduated" -> graduated(option.path("tiers"), quantity);
          default -> cost(option, packages(price.path("transform_quantity"), quantity));
        };
    if (exact.compareTo(BigDecimal.valueOf(PriceOptions.MAX_AMOUNT)) > 0) {
      throw ApiError.invalid("The amount must have at most 12 digits.")
          .withCode("amount_too_large");
    }
    var mode = account.has(Feature.FRACTIONS_ROUNDED_UP) ? RoundingMode.UP : RoundingMode.HALF_UP;
    return new Bill.Line(price, quantity, exact.setScale(0, mode).longValueExact(), 0);
  }

  public Bill bill(List<Bill.Line> lines, String currency, Optional<JsonNode> coupon) {
    return new Bill(coupon.map(given -> discounted(lines, currency, given)).orElse(lines));
  }

  private List<Bill.Line> discounted(List<Bill.Line> lines, String currency, JsonNode coupon) {
    ToLongFunction<Bill.Line> covered =
        line -> FakeCoupons.covers(coupon, line.price()) ? line.subtotal() : 0;
    var base = lines.stream().mapToLong(covered).sum();
    if (!coupon.hasNonNull("percent_off")) {
      var amount = coupon.path("currency_options").path(currency).path("amount_off").asLong();
      return spread(Math.min(amount, base), base, lines, covered);
    }
    if (account.has(Feature.PERCENT_ROUNDED_ON_SUBTOTAL)) {
      return spread(percentOf(base, coupon), base, lines, covered);
    }
    return lines.stream()
        .map(line -> line.less(percentOf(covered.applyAsLong(line), coupon)))
        .toList();
  }

  /** In proportion. The running sum is rounded down, so a later line gets the odd unit. */
  private static List<Bill.Line> spread(
      long amount, long base, List<Bill.Line> lines, ToLongFunction<Bill.Line> covered) {
    if (base == 0) {
      return lines;
    }
    var discounted = new ArrayList<Bill.Line>();
    var passed = 0L;
    var given = 0L;
    for (var line : lines) {
      passed += covered.applyAsLong(line);
      var due =
          BigDecimal.valueOf(amount)
              .multiply(BigDecimal.valueOf(passed))
              .divide(BigDecimal.valueOf(base), 0, RoundingMode.DOWN)
              .longValueExact();
      discounted.add(line.less(due - given));
      given = due;
    }
    return discounted;
  }

  private static long percentOf(long amount, JsonNode coupon) {
    return decimal(coupon, "percent_off")
        .multiply(BigDecimal.valueOf(amount, 2))
        .setScale(0, RoundingMode.HALF_UP)
        .longValueExact();
  }

  /** Every unit at the rate of the tier that the quantity falls in. */
  private static BigDecimal volume(JsonNode tiers, long quantity) {
    return cost(
        tiers.valueStream().filter(tier -> quantity <= bound(tier)).findFirst().orElseThrow(),
        quantity);
  }

  /** Each tier's own units. The first tier is reached even by a quantity of zero. */
  private static BigDecimal graduated(JsonNode tiers, long quantity) {
    var sum = BigDecimal.ZERO;
    var below = 0L;
    for (var tier : tiers) {
      sum = sum.add(cost(tier, Math.min(quantity, bound(tier)) - below));
      below = bound(tier);
      if (quantity <= below) {
        break;
      }
    }
    return sum;
  }

  private static long bound(JsonNode tier) {
    return tier.hasNonNull("up_to") ? tier.path("up_to").asLong() : Long.MAX_VALUE;
  }

  private static long packages(JsonNode transform, long quantity) {
    var size = transform.path("divide_by").asLong(1);
    return (FakeStripeStore.is(transform, "round", "up") ? quantity + size - 1 : quantity) / size;
  }

  private static BigDecimal cost(JsonNode rates, long units) {
    return decimal(rates, "unit_amount_decimal")
        .multiply(BigDecimal.valueOf(units))
        .add(decimal(rates, "flat_amount_decimal"));
  }

  /** Zero if the field is absent or null. */
  public static BigDecimal decimal(JsonNode object, String field) {
    return object.hasNonNull(field) ? new BigDecimal(object.path(field).asText()) : BigDecimal.ZERO;
  }
}
