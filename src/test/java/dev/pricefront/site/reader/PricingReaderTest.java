package dev.pricefront.site.reader;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.money.Country;
import dev.pricefront.site.AdviceSettings;
import dev.pricefront.site.Pricing;
import dev.pricefront.site.QuoteSettings;
import dev.pricefront.site.RateSettings;
import dev.pricefront.site.TaxBehavior;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Currency;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PricingReaderTest {
  private static final String PLANS = "plans: [{id: pro, prices: {month: {EUR: 15}}}]\n";

  @Test
  void theSmallestFileGetsTheDocumentedDefaults() {
    var pricing = Read.pricing(PLANS);

    assertThat(pricing.name()).isEqualTo("Pricefront");
    assertThat(pricing.language()).isEqualTo(Locale.ENGLISH);
    assertThat(pricing.tax())
        .isEqualTo(new Pricing.Tax(false, TaxBehavior.UNSPECIFIED, Map.of(), Optional.empty()));
    assertThat(pricing.guards()).isEqualTo(new Pricing.Guards(false, false));
    assertThat(pricing.reporting()).containsExactly(Currency.getInstance("EUR"));
    assertThat(pricing.rates())
        .isEqualTo(
            new RateSettings(
                Optional.empty(),
                RateSettings.Strategy.FAILOVER,
                Duration.ofHours(3),
                Duration.ofDays(7),
                25,
                Map.of(),
                false));
    assertThat(pricing.advice())
        .isEqualTo(new AdviceSettings(BigDecimal.ZERO, 40, 120, 5, Set.of(), Map.of()));
    assertThat(pricing.quotes())
        .isEqualTo(
            new QuoteSettings(
                Map.of(), BigDecimal.ZERO, Duration.ofMinutes(15), Duration.ofDays(4), Map.of()));
  }

  @Test
  void aCurrencyMayHaveItsOwnTaxBehavior() {
    var tax =
        Read.pricing(PLANS + "tax: {behavior: inclusive, currencies: {usd: exclusive}}").tax();

    assertThat(tax.behavior(Currency.getInstance("USD"))).isEqualTo(TaxBehavior.EXCLUSIVE);
    assertThat(tax.behavior(Currency.getInstance("JPY"))).isEqualTo(TaxBehavior.INCLUSIVE);
  }

  @Test
  void discountsOfTheSamePercentageAreOne() {
    var pricing =
        Read.pricing(
            PLANS + "discounts: [{percent: 30, countries: BR}, {percent: 30%, countries: MX}]");

    assertThat(pricing.discounts()).hasSize(1);
    assertThat(pricing.discounts().get(0).countries())
        .extracting(Country::code)
        .containsExactly("BR", "MX");
  }

  @Test
  void onlyAnEmptyListOfProvidersTurnsRatesOff() {
    assertThat(Read.pricing(PLANS + "rates: {providers: []}").rates().isOff()).isTrue();
    assertThat(Read.pricing(PLANS + "rates: {providers: ecb}").rates().isOff()).isFalse();
    assertThat(Read.pricing(PLANS + "rates:\n  providers:").rates().isOff()).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      site: {language: english}                          | is not a language code
      site: {price_style: bold}                          | is not one of: locale, symbol-first
      discounts: [{percent: 30}]                         | needs both keys
      discounts: [{percent: 100, countries: BR}]         | from 1 to 99
      ledger: {reporting_currencies: [EURO]}             | is not a currency code
      rates: {bounds: {USD: {min: 2, max: 2}}}           | min must be less than max
      rates: {providers: [{quota: 5}]}                   | needs a name
      rates: {providers: [{name: ecb, url: ecb}]}        | is not an address
      suggest: {rounding: {INR: {step: 10, minus: 10}}}  | step must be more than minus
      quotes: {markup_percent: 25.1}                     | at most 25 percent
      gateways: {paypall: {}}                            | Did you mean "paypal"?
      """)
  void aWrongSettingGetsOneErrorOnItsLine(String setting, String error) {
    assertThat(Read.problems(PLANS + setting))
        .singleElement()
        .asString()
        .startsWith("pricing.yml:3: ")
        .contains(error);
  }

  @Test
  void theDefaultCurrencyIsRequiredAndCannotBeRestricted() {
    assertThat(Read.problems("currency: {}\n" + PLANS))
        .singleElement()
        .asString()
        .contains("currency.default is missing");
    assertThat(Read.problems("currency: {default: EUR, restricted: EUR}\n" + PLANS))
        .singleElement()
        .asString()
        .contains("cannot be restricted");
  }

  @ParameterizedTest
  @CsvSource({"179.99, 0", "180, 0", "180.01, 1"})
  void aYearThatCostsMoreThanTwelveMonthsGetsAWarning(String year, int warnings) {
    assertThat(Read.problems(PLANS.replace("15}", "15}, year: {EUR: " + year + "}")))
        .hasSize(warnings)
        .allMatch(problem -> problem.contains("warning: A year of pro costs"));
  }
}
