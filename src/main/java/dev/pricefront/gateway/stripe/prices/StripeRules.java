package dev.pricefront.gateway.stripe.prices;

import static java.util.Objects.requireNonNull;

import dev.pricefront.gateway.stripe.client.StripeUnits;
import dev.pricefront.money.Money;
import dev.pricefront.site.Pricing;
import dev.pricefront.site.Problems;
import dev.pricefront.site.Wish;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What Stripe would refuse in {@code pricing.yml}, found without asking it. */
public final class StripeRules {
  // An account's own list depends on its country, and may be shorter.
  private static final Set<String> CURRENCIES =
      Set.of(
          """
          AED AFN ALL AMD ANG AOA ARS AUD AWG AZN BAM BBD BDT BHD BIF BMD BND BOB BRL BSD BWP BYN
          BZD CAD CDF CHF CLP CNY COP CRC CVE CZK DJF DKK DOP DZD EGP ETB EUR FJD FKP GBP GEL GIP
          GMD GNF GTQ GYD HKD HNL HTG HUF IDR ILS INR ISK JMD JOD JPY KES KGS KHR KMF KRW KWD KYD
          KZT LAK LBP LKR LRD LSL MAD MDL MGA MKD MMK MNT MOP MUR MVR MWK MXN MYR MZN NAD NGN NIO
          NOK NPR NZD OMR PAB PEN PGK PHP PKR PLN PYG QAR RON RSD RUB RWF SAR SBD SCR SEK SGD SHP
          SLE SOS SRD SZL THB TJS TND TOP TRY TTD TWD TZS UAH UGX USD UYU UZS VND VUV WST XAF XCD
          XCG XOF XPF YER ZAR ZMW"""
              .split("\\s"));

  // Stripe judges the minimum in the settlement currency, so these are lower bounds.
  private static final Map<String, String> MINIMUMS =
      Map.of(
          "0.30", "GBP",
          "0.50", "ARS AUD BRL CAD CHF COP EUR IDR ILS INR NZD PHP RUB SGD USD ZAR",
          "2", "AED MYR PLN RON",
          "2.50", "DKK",
          "3", "NOK SEK",
          "4", "HKD",
          "10", "MXN THB",
          "15", "CZK",
          "50", "JPY KRW",
          "175", "HUF");
  private static final long MAX_UNITS = 999_999_999_999L;

  private StripeRules() {}

  public static void check(Pricing pricing, Problems problems) {

    for (var plan : pricing.plans()) {
      for (var wish : plan.prices().values()) {
        if (wish instanceof Wish.Amounts price) {
          price
              .amounts()
              .forEach(
                  (currency, amount) ->
                      complaint(amount, plan.quantities().min(), pricing.discounts())
                          .ifPresent(
                              text ->
                                  problems.error(
                                      requireNonNull(price.places().get(currency)), text)));
        }
      }
    }
  }

  public static boolean canCharge(Currency currency) {
    return CURRENCIES.contains(currency.getCurrencyCode());
  }

  private static Optional<String> complaint(
      Money amount, int fewest, List<Pricing.Discount> discounts) {
    if (!canCharge(amount.currency())) {
      return Optional.of("Stripe does not take " + amount.code() + ". Remove it.");
    }
    var step = StripeUnits.step(amount.currency());
    var excess = new Money(amount.minor() % step.minor(), amount.currency());
    if (excess.minor() != 0) {
      var below = amount.minus(excess);
      return Optional.of(
          "Stripe charges in steps of "
              + step
              + ", so "
              + amount.decimal()
              + " cannot be charged. Write "
              + below.decimal()
              + " or "
              + below.plus(step).decimal()
              + ".");
    }
    if (StripeUnits.of(amount) > MAX_UNITS) {
      return Optional.of(amount + " is over Stripe's maximum. Lower it.");
    }
    var minimum = minimum(amount.currency());
    var least = amount.times(fewest);
    if (least.compareTo(minimum) < 0) {
      return Optional.of(amount + " is under Stripe's minimum of " + minimum + ". Raise it.");
    }
    // Where Stripe counts in other units than it charges, how it rounds a discount is not known.
    var mustBeExact = step.minor() != 1 || StripeUnits.of(step) != 1;
    for (var discount : discounts) {
      var rest = 100 - discount.percent();
      var less = amount + " less " + discount.percent() + "%";
      if (least.share(rest, 100, RoundingMode.HALF_DOWN).compareTo(minimum) < 0) {
        return Optional.of(less + " is under Stripe's minimum of " + minimum + ". Raise it.");
      }
      if (mustBeExact && amount.times(rest).minor() % step.times(100).minor() != 0) {
        return Optional.of(less + " is no multiple of " + step + ". Choose a rounder amount.");
      }
    }
    return Optional.empty();
  }

  private static Money minimum(Currency currency) {
    return MINIMUMS.entrySet().stream()
        .filter(entry -> entry.getValue().contains(currency.getCurrencyCode()))
        .map(entry -> Money.of(new BigDecimal(entry.getKey()), currency))
        .findAny()
        .orElse(StripeUnits.step(currency));
  }
}
