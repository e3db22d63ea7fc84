package dev.pricefront.demo;

import static org.assertj.core.api.Assertions.assertThat;

import com.stripe.model.Price;
import dev.pricefront.plumbing.RandomIds;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Stripe's rules for tiers, meters and lines, with the worked examples of its documentation. */
class PricingContractTest extends StripeCalls {
  private static final String SUBSCRIBE = "mode=subscription";

  @Override
  boolean suitsRealStripe() {
    return true;
  }

  @ParameterizedTest
  @CsvSource({"1,700,700", "5,3500,3500", "6,3900,4150", "20,12000,12750", "25,15000,15750"})
  void tiersAreChargedByVolumeOrGraduated(int quantity, long volume, long graduated) {
    Function<String, Long> charge =
        mode ->
            total(
                checkout(
                    SUBSCRIBE,
                    newPrice(MONTHLY + tiered(mode, "5 700", "10 650", "inf 600"))
                        + " "
                        + quantity));

    assertThat(charge.apply("volume")).isEqualTo(volume);
    assertThat(charge.apply("graduated")).isEqualTo(graduated);
  }

  @ParameterizedTest
  @CsvSource({"volume,6600", "graduated,11100"})
  void flatAmountsAreAdded(String mode, long expected) {
    var tiers =
        tiered(mode, "5 500 1000", "10 400 2000", "15 300 3000", "20 200 4000", "inf 100 5000");

    assertThat(total(checkout(SUBSCRIBE, newPrice(MONTHLY + tiers) + " 12"))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"1,1000", "3,1000", "5,1000", "6,2000", "7,2000"})
  void packagesAreRoundedUp(int quantity, long expected) {
    var price =
        newPrice(
            MONTHLY
                + "unit_amount=1000&transform_quantity[divide_by]=5&transform_quantity[round]=up");

    assertThat(total(checkout(SUBSCRIBE, price + " " + quantity))).isEqualTo(expected);
  }

  @Test
  void aFractionIsRoundedAfterMultiplying() {
    var fraction = newPrice(MONTHLY + "unit_amount_decimal=0.05");

    assertThat(get("prices/" + fraction).path("unit_amount").isNull()).isTrue();
    assertThat(
            total(
                checkout(
                    SUBSCRIBE, newPrice(MONTHLY + "unit_amount=100") + " 1", fraction + " 30")))
        .isEqualTo(102);
  }

  @Test
  void eachCurrencysTiersAreExpandedAndChargedSeparately() {
    var price =
        newPrice(
            MONTHLY
                + tiered("volume", "5 700", "inf 600")
                + tiers("currency_options[usd][tiers]", "5 800", "inf 650.5"));
    post(
        "prices/" + price, tiers("currency_options[jpy][tiers]", "5 1100", "inf 950").substring(1));
    var plain = get("prices/" + price + "?expand[0]=currency_options");
    var full =
        typed(
            "prices/" + price + "?expand[0]=tiers&expand[1]=currency_options.usd.tiers",
            Price.class);

    assertThat(plain.findValues("tiers")).isEmpty();
    assertThat(full.getTiers()).extracting(tier -> tier.getUpTo()).containsExactly(5L, null);
    assertThat(full.getCurrencyOptions().get("usd").getTiers().get(1).getUnitAmountDecimal())
        .isEqualByComparingTo("650.5");
    assertThat(full.getCurrencyOptions().get("jpy").getTiers()).isNull();
    assertThat(total(checkout(SUBSCRIBE + "&currency=jpy", price + " 6"))).isEqualTo(5700);
    refused(() -> post("prices/" + price, tiers("currency_options[jpy][tiers]", "5 1", "inf 1")));
    refused(() -> post("prices/" + price, "currency_options[gbp][unit_amount]=1"));
    refused(() -> get("prices?expand[0]=data.product.default_price.currency_options.usd"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "billing_scheme=tiered&tiers_mode=volume&tiers[0][up_to]=inf&tiers[0][unit_amount]=1",
        MONTHLY + "billing_scheme=tiered&tiers_mode=volume&tiers[0][up_to]=inf",
        MONTHLY
            + "billing_scheme=tiered&tiers_mode=volume&tiers[0][up_to]=5&tiers[0][unit_amount]=1",
        MONTHLY + "unit_amount=1&unit_amount_decimal=1",
        MONTHLY + "unit_amount_decimal=0.0000000000001",
        MONTHLY + "unit_amount=1&recurring[usage_type]=metered",
        MONTHLY + "unit_amount=1&recurring[interval_count]=37",
        "unit_amount=1&recurring[interval]=year&recurring[interval_count]=4"
      })
  void aWrongPriceIsRefused(String form) {
    refused(() -> newPrice(form));
  }

  @Test
  void anEventNameHasOneActiveMeter() {
    var name = RandomIds.random("calls_");
    var first = newMeter(name);
    refused(() -> newMeter(name));

    post("billing/meters/" + first + "/deactivate", "");
    var second = newMeter(name);

    assertThat(get("billing/meters?status=active").findValuesAsText("id"))
        .contains(second)
        .doesNotContain(first);
    assertThat(id(get("billing/meters?limit=1&starting_after=" + second).at("/data/0")))
        .isEqualTo(first);
  }

  @Test
  void linesShareAnIntervalAndADefaultCurrencyAndAMeteredOneHasNoQuantity() {
    var base = newPrice(MONTHLY + "unit_amount=2500") + " 1";
    var usage = newPrice(metered(RandomIds.random("calls_")) + "unit_amount=2");
    var yearly = newPrice("recurring[interval]=year&unit_amount=100") + " 1";
    var dollars =
        id(
                post(
                    "prices",
                    MONTHLY
                        + "product_data[name]=P&currency=usd&unit_amount=100&currency_options[eur][unit_amount]=90"))
            + " 1";

    assertThat(total(checkout(SUBSCRIBE, base, usage))).isEqualTo(2500);
    refused(() -> checkout(SUBSCRIBE, base, usage + " 1"));
    refused(() -> checkout(SUBSCRIBE, base, yearly));
    assertThat(refused(() -> checkout(SUBSCRIBE + "&currency=eur", base, dollars)))
        .hasMessageContaining("default currency");
  }

  @Test
  void aSubscriptionTakesTwentyRecurringLines() {
    var lines =
        IntStream.range(0, 21)
            .mapToObj(i -> newPrice(MONTHLY + "unit_amount=100") + " 1")
            .toArray(String[]::new);

    assertThat(total(checkout(SUBSCRIBE, Arrays.copyOf(lines, 20)))).isEqualTo(2000);
    refused(() -> checkout(SUBSCRIBE, lines));
  }

  @Test
  void aTotalUnderTheMinimumIsRefused() {
    var price = newPrice("unit_amount=1");

    assertThat(refused(() -> checkout("mode=payment", price + " 49")).getCode())
        .isEqualTo("amount_too_small");
    assertThat(total(checkout("mode=payment", price + " 50"))).isEqualTo(50);
  }

  @Test
  void aProductsDetailsAreUpdatedAndCleared() {
    var id =
        id(
            post(
                "products",
                "name=P&description=D&unit_label=seat&marketing_features[0][name]=F&metadata[a]=1&metadata[b]=2"));
    var updated =
        post("products/" + id, "description=&tax_code=txcd_10103001&metadata[a]=&active=false");

    assertThat(updated.path("description").isNull()).isTrue();
    assertThat(updated.path("tax_code").asText()).isEqualTo("txcd_10103001");
    assertThat(updated.at("/marketing_features/0/name").asText()).isEqualTo("F");
    assertThat(updated.path("metadata").fieldNames()).toIterable().containsExactly("b");
    assertThat(get("products?active=true").findValuesAsText("id")).doesNotContain(id);
    assertThat(get("products").findValuesAsText("id")).contains(id);
    refused(() -> post("products/" + id, "unit_label=thirteen-long"));
  }
}
