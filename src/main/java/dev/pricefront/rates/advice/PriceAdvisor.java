package dev.pricefront.rates.advice;

import static java.util.Objects.requireNonNull;

import dev.pricefront.money.Money;
import dev.pricefront.rates.model.RateTable;
import dev.pricefront.site.AdviceSettings;
import dev.pricefront.site.Pricing;
import dev.pricefront.site.Problems;
import dev.pricefront.site.WrittenAmounts;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Currency;
import java.util.Optional;

/**
 * Says what a price in the default currency comes to in another. It only advises: nothing reprices
 * by itself.
 *
 * @param markup a percentage
 */
public record PriceAdvisor(
    RateTable table, AdviceSettings settings, BigDecimal markup, Optional<PriceLevels> levels) {

  private static final BigDecimal SMALL = BigDecimal.valueOf(100);
  private static final BigDecimal TOO_LARGE = BigDecimal.TEN.pow(12);

  public static PriceAdvisor of(RateTable table, Pricing pricing) {
    return new PriceAdvisor(table, pricing.advice(), pricing.advice().markup(), Optional.empty());
  }

  /**
   * Nothing, for a currency that has no rate or is priced by hand, or if it is too much to charge.
   */
  public Optional<BigDecimal> suggest(WrittenAmounts written, Currency home, Currency currency) {
    var amount = requireNonNull(written.values().get(home));
    if (amount.signum() == 0) {
      return Optional.of(amount);
    }
    return fair(amount, home, currency)
        .filter(fair -> fair.compareTo(TOO_LARGE) < 0)
        .map(
            fair ->
                isSmall(fair, currency) || written.isRate()
                    ? roughly(fair, currency, written.isRate())
                    : PriceRounding.round(fair, currency, settings).major());
  }

  /** Under 100 minor units, which a shop's rounding would move too far. */
  private static boolean isSmall(BigDecimal amount, Currency currency) {
    return amount.movePointRight(Math.min(2, currency.getDefaultFractionDigits())).compareTo(SMALL)
        < 0;
  }

  private static BigDecimal roughly(BigDecimal amount, Currency currency, boolean isRate) {
    var rounded = amount.round(new MathContext(isRate ? 3 : 2, RoundingMode.HALF_UP));
    var least =
        BigDecimal.ONE.movePointLeft(
            isRate ? 12 : Math.min(2, currency.getDefaultFractionDigits()));
    return rounded.setScale(least.scale(), RoundingMode.HALF_UP).max(least).stripTrailingZeros();
  }

  /**
   * How many percent a local price is above or below its fair value. Empty if that is within the
   * tolerance.
   */
  public Optional<Integer> drift(Money home, Money local) {
    return drift(home.major(), home.currency(), local.major(), local.currency());
  }

  private Optional<Integer> drift(
      BigDecimal amount, Currency home, BigDecimal local, Currency currency) {
    return fair(amount, home, currency)
        .map(fair -> local.subtract(fair).movePointRight(2).divide(fair, MathContext.DECIMAL64))
        .filter(percent -> percent.abs().compareTo(BigDecimal.valueOf(settings.drift())) > 0)
        .map(percent -> percent.setScale(0, RoundingMode.UP).intValue());
  }

  public void checkDrift(Pricing pricing, Problems problems) {
    var home = pricing.currencies().fallback();
    for (var price : pricing.amounts()) {
      var amount = price.values().getOrDefault(home, BigDecimal.ZERO);
      var drifted = new ArrayList<String>();
      price
          .values()
          .forEach(
              (currency, local) ->
                  drift(amount, home, local, currency)
                      .ifPresent(p -> drifted.add(currency + " " + signed(p))));
      if (!drifted.isEmpty()) {
        problems.warn(
            price.place(),
            price.name()
                + " has drifted from the rates of "
                + table.date()
                + ": "
                + String.join(", ", drifted)
                + ". Run \"suggest\", or list a currency that you price by hand under suggest.fixed.");
      }
    }
  }

  public static String signed(int percent) {
    return (percent > 0 ? "+" : "") + percent + "%";
  }

  private Optional<BigDecimal> fair(BigDecimal amount, Currency home, Currency currency) {
    if (amount.signum() == 0 || currency.equals(home) || settings.fixed().contains(currency)) {
      return Optional.empty();
    }
    var factor =
        BigDecimal.ONE.add(markup.movePointLeft(2)).multiply(purchasingPower(home, currency));
    return table.rate(home, currency).map(rate -> amount.multiply(rate.value()).multiply(factor));
  }

  /** Whether the file of price levels has what this pair needs. */
  public boolean hasLevels(Currency home, Currency other) {
    return levels
        .filter(known -> known.of(home).isPresent() && known.of(other).isPresent())
        .isPresent();
  }

  private BigDecimal purchasingPower(Currency home, Currency other) {
    return levels
        .flatMap(
            known ->
                known
                    .of(home)
                    .flatMap(
                        here ->
                            known
                                .of(other)
                                .map(there -> there.divide(here, MathContext.DECIMAL64))))
        .map(
            ratio ->
                ratio
                    .max(BigDecimal.valueOf(settings.floor(), 2))
                    .min(BigDecimal.valueOf(settings.ceiling(), 2)))
        .orElse(BigDecimal.ONE);
  }
}
