package dev.pricefront.catalog;

import static dev.pricefront.testing.Amounts.money;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pricefront.demo.FakeStripe;
import dev.pricefront.testing.TestSite;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CatalogTest {
  private static final String REFERRING =
      "currency: {default: EUR}\nplans: [{id: pro, prices: {month: theirs}}]\nrates: {providers: []}";
  private static final String MONTHLY =
      "product_data[name]=P&lookup_key=theirs&transfer_lookup_key=true&currency=eur&recurring[interval]=month&";

  @AutoClose final TestSite site = TestSite.of(TestSite.PRICING).withStripe();

  @Test
  void pagesShowStripesAmountsAndNotTheFiles() {
    site.apply().replace("pricing.yml", "EUR: 15,", "EUR: 99,").start();

    assertThat(site.visit("/").open().price("pro")).isEqualTo(money("EUR 15"));
  }

  @Test
  void twelveLookupKeysAreAllFound() {
    var plans =
        IntStream.rangeClosed(1, 12)
            .mapToObj(n -> "{id: p" + n + ", prices: {once: {EUR: " + n + ", USD: 5}}}")
            .collect(joining(","));
    site.write(
            "pricing.yml",
            "currency: {default: EUR}\nrates: {providers: []}\nplans: [" + plans + "]")
        .apply()
        .start();

    assertThat(site.visit("/").from("US").open().html().select("[data-currency=USD]")).hasSize(12);
  }

  @Test
  void aPriceCanBeNamedByItsIdAndACurrencyNeedsEveryPrice() {
    var id =
        site.stripe()
            .post(
                "/v1/prices",
                "product_data[name]=P&currency=usd&unit_amount=100&currency_options[eur][unit_amount]=90")
            .path("id")
            .asText();
    site.replace("pricing.yml", "{EUR: 300, USD: 320, JPY: 48000}", id).apply().start();

    assertThat(site.visit("/").from("US").open().price("lifetime")).isEqualTo(money("USD 1"));
    assertThat(site.visit("/").from("JP").open().price("lifetime")).isEqualTo(money("EUR 0.90"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          unit_amount=5&recurring[usage_type]=metered&recurring[meter]=METER | is metered
          billing_scheme=tiered&tiers_mode=volume&tiers[0][up_to]=inf&tiers[0][unit_amount_decimal]=0.5 | has a fractional amount in EUR
          unit_amount_decimal=0.5                                            | has a fractional amount in EUR
          unit_amount=500&transform_quantity[divide_by]=10&transform_quantity[round]=up | is sold in packages
          unit_amount=500&recurring[interval_count]=2                        | recurs every 2 month
          unit_amount=500&recurring[interval_count]=3                        | has the interval quarter
          """)
  void aPriceThatThePageCannotStateIsRefusedByName(String parameters, String reason) {
    site.stripe()
        .post("/v1/prices", MONTHLY + parameters.replace("METER", site.stripe().meter("calls")));

    assertThatThrownBy(() -> site.write("pricing.yml", REFERRING).start())
        .hasMessageContaining("pricing.yml:2: The Price theirs " + reason);
  }

  @Test
  void aMissingArchivedOrMisplacedPriceIsRefusedByName() {
    site.write("pricing.yml", REFERRING);
    assertThatThrownBy(site::start).hasMessageContaining("theirs is missing");

    var id =
        site.stripe()
            .post("/v1/prices", MONTHLY.replace("=month", "=year") + "unit_amount=500")
            .path("id")
            .asText();
    assertThatThrownBy(site::start)
        .hasMessageContaining("theirs has the interval year, but stands under month");

    site.stripe().post("/v1/prices/" + id, "active=false");
    assertThatThrownBy(site::start).hasMessageContaining("theirs is inactive");
  }

  @Test
  void stripeIsReadEveryQuarterOfAnHourAndNeverForAPage() {
    site.stripe().post("/v1/prices", MONTHLY + "unit_amount=500");
    site.write("pricing.yml", REFERRING).start();
    site.stripe().post("/v1/prices", MONTHLY + "unit_amount=700");
    site.stripe().forgetRequests();

    site.pass(Duration.ofMinutes(14));
    assertThat(site.visit("/").open().price("pro")).isEqualTo(money("EUR 5"));
    assertThat(site.visit("/health").open().json().at("/catalog/age_seconds").asInt())
        .isEqualTo(14 * 60);
    assertThat(site.stripe().requests()).isEmpty();

    site.pass(Duration.ofMinutes(1));
    assertThat(site.visit("/").open().price("pro")).isEqualTo(money("EUR 7"));
    assertThat(site.stripe().requests()).hasSize(1);
  }

  @Test
  void pagesOutlastAnOutageAndARestartDuringIt() {
    var before = site.apply().start().visit("/").from("JP").open().body();

    site.stripe().breakDown();
    site.pass(Duration.ofHours(1));
    assertThat(site.visit("/").from("JP").open().body()).isEqualTo(before);
    assertThat(site.start().visit("/").from("JP").open().body()).isEqualTo(before);
    assertThat(site.visit("/health").open().json().path("status").asText()).isEqualTo("degraded");

    site.stripe().mend();
    site.pass(Duration.ofMinutes(15));
    assertThat(site.visit("/health").open().json().path("status").asText()).isEqualTo("ok");
  }

  @Test
  void oneAccountsSavedPricesNeverServeAnother() {
    site.apply().start().stripe().breakDown();

    assertThatThrownBy(() -> site.set("STRIPE_SECRET_KEY", "sk_live_demo").start())
        .hasMessageContaining("Stripe answered 500");
  }

  @Test
  void anErrorThatEchoesTheKeyDoesNotRepeatIt() {
    site.stripe()
        .answer(403, "{\"error\":{\"message\":\"The key " + FakeStripe.KEY + " may not\"}}");

    assertThatThrownBy(site::start).hasMessageContaining("The key [key] may not").hasNoCause();
  }
}
