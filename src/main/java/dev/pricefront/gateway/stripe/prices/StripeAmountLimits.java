package dev.pricefront.gateway.stripe.prices;

import dev.pricefront.gateway.stripe.client.StripeUnits;
import dev.pricefront.money.Money;
import dev.pricefront.money.Tariff;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The currencies and amounts that Stripe can charge. Each check returns an error message, or
 * nothing if the amount is fine.
 */
final class StripeAmountLimits {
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

  private StripeAmountLimits() {}

  static boolean canCharge(Currency currency) {
    return CURRENCIES.contains(currency.getCurrencyCode());
  }

  static Optional<String> unchargeable(BigDecimal value, Currency currency, boolean isRate) {
    if (!canCharge(currency)) {
      return Optional.of("Stripe does not take " + currency + ". Remove it.");
    }
    if (isRate) {
      return Optional.empty();
    }
    var amount = Money.of(value, currency);
    var step = StripeUnits.step(currency);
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
    return Optional.empty();
  }

  /** {@code mayBeFree}: whether a subscription of 0 makes sense, as there is more to pay for. */
  static Optional<String> underMinimum(
      Tariff tariff, int fewest, List<Integer> percents, boolean mayBeFree) {
    var minimum = minimum(tariff.currency());
    var least = tariff.cost(fewest);
    if (least.minor() == 0 && mayBeFree) {
      return Optional.empty();
    }
    var amount = tariff.isTiered() ? least : tariff.cost(1);
    var advice = " is under Stripe's minimum of " + minimum + ". Raise it.";
    if (least.compareTo(minimum) < 0) {
      return Optional.of(amount + advice);
    }
    return percents.stream()
        .filter(
            percent ->
                percent < 100
                    && least.share(100 - percent, 100, RoundingMode.HALF_DOWN).compareTo(minimum)
                        < 0)
        .findFirst()
        .map(percent -> amount + " less " + percent + "%" + advice);
  }

  /**
   * Refuses a discount that would need rounding in a currency such as ISK, whose API unit is
   * smaller than what Stripe can charge. How Stripe rounds those is not known.
   */
  static Optional<String> inexact(Tariff tariff, List<Integer> percents) {
    var step = StripeUnits.step(tariff.currency());
    if (step.minor() == 1 && StripeUnits.of(step) == 1) {
      return Optional.empty();
    }
    for (var tier : tariff.tiers()) {
      for (var amount : List.of(Money.of(tier.each(), tariff.currency()), tier.flat())) {
        for (var percent : percents) {
          if (amount.times(100 - percent).minor() % step.times(100).minor() != 0) {
            return Optional.of(
                amount
                    + " less "
                    + percent
                    + "% is no multiple of "
                    + step
                    + ". Choose a rounder amount.");
          }
        }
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
