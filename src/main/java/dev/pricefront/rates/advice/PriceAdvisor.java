package dev.pricefront.rates.advice;

import dev.pricefront.money.Money;
import dev.pricefront.rates.model.RateTable;
import dev.pricefront.site.AdviceSettings;
import dev.pricefront.site.Pricing;
import dev.pricefront.site.Problems;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Currency;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Says what a price in the default currency comes to in another. It only advises: nothing reprices
 * by itself.
 *
 * @param markup a percentage
 */
public record PriceAdvisor(
    RateTable table, AdviceSettings settings, BigDecimal markup, Optional<PriceLevels> levels) {

  public static PriceAdvisor of(RateTable table, Pricing pricing) {
    return new PriceAdvisor(table, pricing.advice(), pricing.advice().markup(), Optional.empty());
  }

  /** Nothing, for a currency that has no rate or is priced by hand. */
  public Optional<Money> suggest(Money home, Currency currency) {
    return fair(home, currency).map(amount -> PriceRounding.round(amount, currency, settings));
  }

  /** By how many percent a price is over its fair value, or under it, if that is too many. */
  public Optional<Integer> drift(Money home, Money local) {
    return fair(home, local.currency())
        .map(
            fair ->
                local.major().subtract(fair).movePointRight(2).divide(fair, MathContext.DECIMAL64))
        .filter(percent -> percent.abs().compareTo(BigDecimal.valueOf(settings.drift())) > 0)
        .map(percent -> percent.setScale(0, RoundingMode.UP).intValue());
  }

  public void checkDrift(Pricing pricing, Problems problems) {
    for (var price : pricing.written()) {
      var home = price.amounts().get(pricing.currencies().fallback());
      var drifted =
          price.amounts().values().stream()
              .flatMap(
                  local ->
                      Stream.ofNullable(home)
                          .flatMap(h -> drift(h, local).stream())
                          .map(p -> local.code() + " " + signed(p)))
              .toList();
      if (!drifted.isEmpty()) {
        problems.warn(
            price.place(),
            price.reference()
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

  private Optional<BigDecimal> fair(Money home, Currency currency) {
    if (home.minor() == 0
        || currency.equals(home.currency())
        || settings.fixed().contains(currency)) {
      return Optional.empty();
    }
    var factor =
        BigDecimal.ONE
            .add(markup.movePointLeft(2))
            .multiply(purchasingPower(home.currency(), currency));
    return table
        .rate(home.currency(), currency)
        .map(rate -> home.major().multiply(rate.value()).multiply(factor));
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
