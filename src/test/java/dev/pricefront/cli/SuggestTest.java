package dev.pricefront.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.testing.Reference;
import dev.pricefront.testing.TestProvider;
import dev.pricefront.testing.TestSite;
import java.util.function.Function;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SuggestTest {
  private static final String FILE =
      """
      # Our prices 💶
      currency: {default: EUR}
      plans:
        - id: pro
          prices:
            month: {EUR: 15, USD: 9,99, JPY: "¥100"}  # flow
            year:
              EUR: 150
              JPY: 1000  # block
              USD: 99  # last
      rates:
        providers: []
      """;

  @AutoClose final TestSite site = TestSite.example();
  @AutoClose final TestProvider provider = new TestProvider(site.clock());

  @BeforeEach
  void setUp() {
    provider.gives("USD 1, JPY 161, INR 80.5");
    site.write("pricing.yml", provider.in(FILE));
  }

  @Test
  void itProposesNativePricesAndChangesNothingUnasked() {
    assertThat(site.run("suggest", "--currency", "USD,jpy,INR,KES").output())
        .containsPattern("pro_month +USD +9.99 +14.99")
        .containsPattern("pro_month +JPY +100 +2400")
        .containsPattern("pro_month +INR +- +1199.00")
        .containsPattern("KES +- +- +no rate");
    assertThat(site.read("pricing.yml")).isEqualTo(provider.in(FILE));
  }

  @Test
  void writeKeepsCommentsLayoutAndLineEnds() {
    site.write("pricing.yml", provider.in(FILE).replace("\n", "\r\n"))
        .run("suggest", "--write", "--currency", "USD,JPY,INR");

    var expected =
        provider
            .in(FILE)
            .replace("9,99, JPY: \"¥100\"", "14.99, JPY: 2400, INR: 1199")
            .replace("1000  #", "24000  #")
            .replace("99  # last", "149.99  # last\n        INR: 11999");
    assertThat(site.read("pricing.yml")).isEqualTo(expected.replace("\n", "\r\n"));
    assertThat(site.run("check", "--strict").status()).isZero();
  }

  @Test
  void markupPurchasingPowerAndRulesAreHeeded() {
    site.write(
            "pricing.yml",
            provider.in(FILE)
                + "suggest: {floor_percent: 50, rounding: {JPY: {step: 1000, minus: 20}}}")
        .write(
            "ppp.csv",
            "Data Source;WDI\n\nCountry Name;Country Code;2023;2024\nGermany;DEU;0,7;0,8\nIndia;IND;0,2;\nUS;USA;1;1\n");

    assertThat(site.run("suggest", "--markup", "20").output())
        .containsPattern("USD +9.99 +17.99")
        .containsPattern("JPY +100 +2980");
    assertThat(site.run("suggest", "--ppp", "ppp.csv", "--currency", "INR,USD,JPY").output())
        .containsPattern("INR +- +599.00")
        .containsPattern("USD +9.99 +17.99")
        .contains("no price level");
  }

  @Test
  void priceLevelsMayHaveTwoLetterCodesAndATotalButNotNoCountry() {
    site.write("ppp.csv", "Country Code,Value\nDE,0.8\nIN,0.4\nTotal,120.5\n")
        .write("none.csv", "Country Code,Value\n");

    assertThat(site.run("suggest", "--ppp", "ppp.csv", "--currency", "INR").output())
        .containsPattern("INR +- +599.00");
    assertThat(site.run("suggest", "--ppp", "none.csv").output()).contains("none.csv: No row has");
  }

  @Test
  void writeGivesEachPriceThatSharesAnAnchorItsOwnAmount() {
    var shared =
        """
        currency: {default: EUR}
        plans:
          - {id: pro, prices: {monthly: &base {EUR: 15, JPY: ¥1,000}}}
          - {id: big, prices: {monthly: {<<: *base, EUR: 150}}}
        rates:
          providers: []
        """;

    site.write("pricing.yml", provider.in(shared)).run("suggest", "--write");

    assertThat(site.read("pricing.yml"))
        .isEqualTo(provider.in(shared.replace("¥1,000", "2400").replace("150", "150, JPY: 24000")));
  }

  @Test
  void theWorldBanksPriceLevelsAreReadAndItsFactorsRefused() {
    Function<String, TestSite.Outcome> with =
        name ->
            site.run(
                "suggest", "--currency", "INR", "--ppp", Reference.file("ppp/" + name).toString());

    assertThat(with.apply("worldbank-price-level-ratio.csv").output())
        .containsPattern("INR +- +479.00");
    assertThat(with.apply("worldbank-ppp-factor.csv").status()).isEqualTo(1);
  }

  @Test
  void driftIsFlaggedByCheckFromStoredRatesAndInTheGrid() {
    site.start().settle();
    provider.forgetRequests();

    assertThat(site.run("check").output())
        .contains("pricing.yml:6: warning: pro_month has drifted", "USD -34%, JPY -96%");
    assertThat(site.admin("").open().text("td")).contains("-34% from the rate");
    assertThat(provider.requests()).isEmpty();
  }
}
