package dev.pricefront.demo;

import static dev.pricefront.testing.Amounts.money;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.stripe.model.Subscription;
import dev.pricefront.demo.api.AccountSettings.Feature;
import dev.pricefront.demo.api.CurrencyUnits;
import dev.pricefront.demo.prices.BillingPeriods;
import java.time.Instant;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the stand-in bills as time passes, and on accounts where Stripe's behaviour is unknown. */
class BillingSimulationTest extends StripeCalls {
  private static final String TRIAL = "&subscription_data[trial_period_days]=14";
  private static final String CARDLESS =
      TRIAL
          + "&payment_method_collection=if_required"
          + "&subscription_data[trial_settings][end_behavior][missing_payment_method]=";

  private final String plan = newPrice(MONTHLY + "unit_amount=1000");

  @ParameterizedTest
  @CsvSource({
    "duration=once, false, 500 1000 1000 1000",
    "duration=forever, false, 500 500 500 500",
    "duration=repeating&duration_in_months=2, false, 500 500 1000 1000",
    "duration=once, true, 0 500 1000 1000",
    "duration=repeating&duration_in_months=2, true, 0 500 500 1000"
  })
  void aCouponLastsForItsDuration(String duration, boolean trial, String totals) {
    var id = subscribe(discount("percent_off=50&" + duration) + (trial ? TRIAL : ""), plan + " 1");

    assertThat(renew(id, 3)).isEqualTo(totals);
  }

  @Test
  void fourMonthsOffDiscountAWholeYear() {
    var yearly = newPrice("recurring[interval]=year&unit_amount=1000");
    var id =
        subscribe(
            discount("percent_off=50&duration=repeating&duration_in_months=4"), yearly + " 1");

    assertThat(renew(id, 1)).isEqualTo("500 1000");
  }

  @ParameterizedTest
  @CsvSource({"week,1,2026-06-29", "month,3,2026-12-15", "month,6,2027-06-15", "year,3,2032-06-15"})
  void everyItemRenewsAtItsInterval(String interval, int count, String secondEnd) {
    var form =
        "unit_amount=100&recurring[interval]=" + interval + "&recurring[interval_count]=" + count;
    var id = subscribe("", newPrice(form) + " 1", newPrice(form) + " 2");

    assertThat(renew(id, 1)).isEqualTo("300 300");
    assertThat(get("subscriptions/" + id).findValues("current_period_end"))
        .map(end -> BillingPeriods.at(end.asLong()).toLocalDate().toString())
        .containsExactly(secondEnd, secondEnd);
  }

  @Test
  void aCycleAnchoredOnThe31stReturnsToIt() {
    var anchor = Instant.parse("2027-01-31T00:00:00Z").getEpochSecond();
    var price = get("prices/" + plan);
    var february = BillingPeriods.end(price, anchor, anchor);

    assertThat(BillingPeriods.at(february).toLocalDate()).hasToString("2027-02-28");
    assertThat(BillingPeriods.at(BillingPeriods.end(price, february, anchor)).toLocalDate())
        .hasToString("2027-03-31");
  }

  @Test
  void aOneTimeLineIsChargedAtOnceDuringATrialAndUsesUpACouponForOnePayment() {
    var id =
        subscribe(
            TRIAL + discount("percent_off=50" + onlyFor(plan)),
            plan + " 1",
            newPrice("unit_amount=200") + " 1");

    assertThat(renew(id, 2)).isEqualTo("200 1000 1000");
    assertThat(get("subscriptions/" + id).at("/items/data")).hasSize(1);
  }

  @Test
  void aCouponThatATrialUsedUpCanBeAppliedAgain() {
    account.set(Feature.TRIAL_USES_UP_ONCE_COUPON, true);
    var coupon = discount("id=half&percent_off=50");
    var id = subscribe(TRIAL + coupon, plan + " 1");
    assertThat(get("subscriptions/" + id).path("discounts")).isEmpty();

    assertThat(post("subscriptions/" + id, coupon).at("/discounts/0").asText()).startsWith("di_");
    var read = typed("subscriptions/" + id + "?expand[0]=discounts", Subscription.class);
    delete("coupons/half");

    assertThat(read.getDiscountObjects().get(0).getSource().getCoupon()).isEqualTo("half");
    assertThat(renew(id, 2)).isEqualTo("0 500 1000");
  }

  @Test
  void usageIsBilledOnceInArrearsAndIsFreeDuringATrial() {
    var usage = newPrice(metered("emails") + tiered("graduated", "1000 0", "inf 0.325"));
    var id = subscribe(TRIAL, plan + " 1", usage);
    var event =
        "event_name=emails&identifier=a&payload[value]=1500&payload[stripe_customer_id]="
            + get("subscriptions/" + id).path("customer").asText();
    simulator.reportUsage(id, "emails", 9000);
    simulator.renew(id, true);

    post("billing/meter_events", event);
    post("billing/meter_events", event);
    simulator.reportUsage(id, "emails", 500);

    assertThat(renew(id, 2)).isEqualTo("0 1000 1325 1000");
    assertThat(get("subscriptions/" + id).at("/items/data/1").has("quantity")).isFalse();
    refused(() -> post("billing/meter_events", event.replace("emails", "unknown")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"volume", "graduated"})
  void noUsageStillCostsTheFirstFlatAmount(String mode) {
    var id = subscribe("", newPrice(metered("calls") + tiered(mode, "5 500 1000", "inf 400 2000")));

    assertThat(renew(id, 1)).isEqualTo("0 1000");
  }

  @ParameterizedTest
  @CsvSource({"cancel,canceled,0", "pause,paused,0", "create_invoice,past_due,0 1000"})
  void aTrialWithNoCardEndsAsItsSessionSaid(String behavior, String status, String totals) {
    var id = subscribe(CARDLESS + behavior, plan + " 1");

    assertThat(renew(id, 1)).isEqualTo(totals);
    assertThat(get("subscriptions/" + id).path("status").asText()).isEqualTo(status);
    assertThat(simulator.takings()).isEmpty();
  }

  @Test
  void aCardGivenDuringTheTrialIsCharged() {
    var id = subscribe(CARDLESS + "cancel", plan + " 1");

    simulator.addCard(id);
    simulator.renew(id, true);

    assertThat(simulator.takings()).containsExactly(money("EUR 10"));
  }

  @ParameterizedTest
  @CsvSource({"false,498", "true,499"})
  void aPercentageIsRoundedOnEachLineOrOnTheSubtotal(boolean onSubtotal, long payable) {
    account.set(Feature.PERCENT_ROUNDED_ON_SUBTOTAL, onSubtotal);
    var line = newPrice("unit_amount=499") + " 1";

    assertThat(total(checkout("mode=payment" + discount("percent_off=50"), line, line)))
        .isEqualTo(payable);
  }

  @ParameterizedTest
  @CsvSource({"false,100", "true,101"})
  void aFractionIsRoundedToTheNearestOrUp(boolean up, long payable) {
    account.set(Feature.FRACTIONS_ROUNDED_UP, up);

    assertThat(total(checkout("mode=payment", newPrice("unit_amount_decimal=100.1") + " 1")))
        .isEqualTo(payable);
  }

  @Test
  void agreementToTermsNeedsTheirUrl() {
    var form = "mode=subscription&consent_collection[terms_of_service]=required";
    assertThat(checkout(form, plan + " 1").at("/consent_collection/terms_of_service").asText())
        .isEqualTo("required");

    account.set(Feature.NO_TERMS_URL, true);

    assertThat(refused(() -> checkout(form, plan + " 1")).getParam())
        .isEqualTo("consent_collection[terms_of_service]");
  }

  @Test
  void aKnownCustomersTaxIdNeedsLeaveToSaveTheName() {
    var form =
        "mode=subscription&tax_id_collection[enabled]=true&customer=" + id(post("customers", ""));

    refused(() -> checkout(form, plan + " 1"));
    assertThat(total(checkout(form + "&customer_update[name]=auto", plan + " 1"))).isEqualTo(1000);
  }

  @Test
  void aOneTimePaymentsInvoiceTakesNoMoreMoney() {
    var invoiced = "&invoice_creation[enabled]=true";
    var session = id(checkout("mode=payment" + invoiced, newPrice("unit_amount=900") + " 1"));

    simulator.pay(session);

    assertThat(
            get("checkout/sessions/" + session + "?expand[0]=invoice")
                .at("/invoice/amount_paid")
                .asInt())
        .isEqualTo(900);
    assertThat(simulator.takings()).containsExactly(money("EUR 9"));
    refused(() -> checkout("mode=subscription" + invoiced, plan + " 1"));
  }

  @Test
  void aOneTimeOrderForNothingHasNoPayment() {
    var session =
        id(
            checkout(
                "mode=payment" + discount("percent_off=100"), newPrice("unit_amount=900") + " 1"));

    simulator.pay(session);

    assertThat(get("checkout/sessions/" + session).path("payment_status").asText())
        .isEqualTo("no_payment_required");
    assertThat(simulator.takings()).isEmpty();
  }

  private String subscribe(String form, String... lines) {
    var session = id(checkout("mode=subscription" + form, lines));
    simulator.pay(session);
    return get("checkout/sessions/" + session).path("subscription").asText();
  }

  /** The total in cents of every invoice so far. */
  private String renew(String id, int times) {
    IntStream.range(0, times).forEach(i -> simulator.renew(id, true));
    return simulator.invoiceTotals(id).stream()
        .map(total -> Long.toString(CurrencyUnits.of(total)))
        .collect(joining(" "));
  }
}
