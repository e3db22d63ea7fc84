package dev.pricefront.demo;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.stripe.exception.IdempotencyException;
import com.stripe.net.ApiResource;
import com.stripe.net.RawRequestOptions;
import dev.pricefront.plumbing.RandomIds;
import dev.pricefront.testing.Reference;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What Pricefront relies on Stripe to do. It runs against the stand-in, or against Stripe itself
 * when STRIPE_CONTRACT_KEY holds a test key; that leaves a few test objects in the account.
 */
class StripeContractTest extends StripeCalls {
  private final String key = RandomIds.random("contract_");
  private String product;
  private String monthly;

  @Override
  boolean suitsRealStripe() {
    return true;
  }

  @BeforeEach
  void makeAPrice() {
    product = id(post("products", "name=Pricefront contract test"));
    monthly = id(post("prices", price("recurring[interval]=month&lookup_key=" + key)));
  }

  @Test
  void currencyOptionsAreAbsentUnlessExpanded() {
    assertThat(get("prices/" + monthly).has("currency_options")).isFalse();
    assertThat(
            get("prices?lookup_keys[0]=" + key + "&expand[0]=data.currency_options")
                .at("/data/0/currency_options/jpy/unit_amount")
                .asInt())
        .isEqualTo(2400);
  }

  @Test
  void aListTakesTenKeysAndGivesTenPrices() {
    IntStream.range(0, 10).forEach(i -> post("prices", price("")));

    assertThat(get("prices?product=" + product).path("data")).hasSize(10);
    assertThat(get("prices?product=" + product).path("has_more").asBoolean()).isTrue();
    refused(
        () ->
            get(
                "prices?"
                    + IntStream.range(0, 11)
                        .mapToObj(i -> "lookup_keys[" + i + "]=k" + i)
                        .collect(joining("&"))));
  }

  @Test
  void aCurrencyCanBeAddedButNoAmountChanged() {
    var updated =
        post(
            "prices/" + monthly,
            "currency_options[usd][unit_amount]=1600&expand[0]=currency_options");

    assertThat(updated.path("currency_options").fieldNames()).toIterable().contains("jpy", "usd");
    refused(() -> post("prices/" + monthly, "currency_options[jpy][unit_amount]=2500"));
    refused(() -> post("prices/" + monthly, "unit_amount=1"));
    refused(() -> post("prices", price("currency_options[eur][unit_amount]=1500")));
  }

  @Test
  void aLookupKeyMovesOnlyWhenTransferredAndTheOldPriceStaysActive() {
    refused(() -> post("prices", price("lookup_key=" + key)));

    post("prices", price("transfer_lookup_key=true&lookup_key=" + key));

    assertThat(get("prices/" + monthly).path("lookup_key").isNull()).isTrue();
    assertThat(get("prices/" + monthly).path("active").asBoolean()).isTrue();
  }

  @Test
  void aDefaultPriceCannotBeArchivedNorAnArchivedOneSold() {
    post("products/" + product, "default_price=" + monthly);
    refused(() -> post("prices/" + monthly, "active=false"));

    post("products/" + product, "default_price=");
    post("prices/" + monthly, "active=false");

    refused(() -> post("checkout/sessions", session("mode=subscription")));
  }

  @Test
  void aSessionChargesTheCurrencyThatItNames() {
    var session =
        post(
            "checkout/sessions",
            session("mode=subscription&currency=jpy&adaptive_pricing[enabled]=false"));

    assertThat(session.path("currency").asText()).isEqualTo("jpy");
    assertThat(session.path("amount_total").asInt()).isEqualTo(3 * 2400);
    assertThat(post("checkout/sessions/" + id(session) + "/expire", "").path("url").isNull())
        .isTrue();
    refused(() -> post("checkout/sessions/" + id(session) + "/expire", ""));
  }

  @Test
  void aPercentageIsTakenFromTheLineAndRoundedHalfUp() {
    var coupon = id(post("coupons", "percent_off=10&duration=forever"));
    monthly =
        id(
            post(
                "prices",
                "product=" + product + "&currency=eur&unit_amount=1015&recurring[interval]=month"));
    var discounted = session("mode=subscription&discounts[0][coupon]=" + coupon);

    assertThat(post("checkout/sessions", discounted).at("/total_details/amount_discount").asInt())
        .isEqualTo(305);
    refused(() -> post("checkout/sessions", discounted + "&allow_promotion_codes=false"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mode=payment",
        "mode=subscription&currency=gbp",
        "mode=subscription&locale=ar",
        "mode=subscription&payment_intent_data[metadata][a]=b",
        "mode=subscription&subscription_data[trial_period_days]=0",
        "mode=subscription&no_such_parameter=1"
      })
  void aWrongSessionIsRefused(String parameters) {
    refused(() -> post("checkout/sessions", session(parameters)));
  }

  @Test
  void anOpenSessionTiesItsCustomerToOneCurrency() {
    var known = "mode=subscription&customer=" + id(post("customers", ""));
    var first = post("checkout/sessions", session(known + "&currency=jpy"));

    refused(() -> post("checkout/sessions", session(known + "&currency=eur")));
    post("checkout/sessions/" + id(first) + "/expire", "");
    assertThat(
            post("checkout/sessions", session(known + "&currency=eur")).path("currency").asText())
        .isEqualTo("eur");
    refused(() -> post("checkout/sessions", session(known + "&customer_email=a@example.com")));
  }

  @Test
  void anIdempotencyKeyReplaysItsFirstAnswerAndFitsOneRequest() {
    var once = RawRequestOptions.builder().setIdempotencyKey(key).build();
    Function<String, JsonNode> create =
        name -> send(ApiResource.RequestMethod.POST, "products", "name=" + name, once);

    assertThat(create.apply("A")).isEqualTo(create.apply("A"));
    assertThatThrownBy(() -> create.apply("B")).hasCauseInstanceOf(IdempotencyException.class);
  }

  @Test
  void objectsHaveNoFieldThatStripesLack() {
    var shapes = Reference.json(Reference.file("stripe/fixtures3-subset.json")).path("resources");
    var objects =
        List.of(
            get("prices/" + monthly),
            get("products/" + product),
            post("coupons", "percent_off=5"),
            post("checkout/sessions", session("mode=subscription")));

    for (var object : objects) {
      assertThat(object.fieldNames())
          .toIterable()
          .allMatch(shapes.path(object.path("object").asText())::has);
    }
  }

  private String price(String more) {
    return "product="
        + product
        + "&currency=eur&unit_amount=1500&currency_options[jpy][unit_amount]=2400&"
        + more;
  }

  private String session(String more) {
    return "success_url=https://example.com&line_items[0][price]="
        + monthly
        + "&line_items[0][quantity]=3&"
        + more;
  }
}
