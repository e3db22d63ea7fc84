package dev.pricefront.demo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.plumbing.RandomIds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Stripe's rules for coupons, with the amounts that others have measured. */
class CouponContractTest extends StripeCalls {
  @Override
  boolean suitsRealStripe() {
    return true;
  }

  @ParameterizedTest
  @CsvSource({"499,249", "799,399", "1499,749"})
  void halfOffRoundsTheDiscountUp(int amount, long payable) {
    assertThat(
            total(
                checkout(
                    "mode=payment" + discount("percent_off=50"),
                    newPrice("unit_amount=" + amount) + " 1")))
        .isEqualTo(payable);
  }

  @Test
  void anAmountOffIsSplitInProportion() {
    var session =
        checkout(
            "mode=payment&expand[0]=line_items" + discount("amount_off=500&currency=eur"),
            newPrice("unit_amount=1000") + " 1",
            newPrice("unit_amount=2000") + " 1");

    assertThat(session.at("/line_items/data").findValuesAsText("amount_discount"))
        .containsExactly("166", "334");
  }

  @Test
  void aCouponCheapensOnlyItsProducts() {
    var plan = newPrice("unit_amount=1000");
    var fee = newPrice("unit_amount=2000");
    var form = "mode=payment" + discount("amount_off=1500&currency=eur" + onlyFor(plan));

    assertThat(total(checkout(form, plan + " 1", fee + " 1"))).isEqualTo(2000);
    refused(() -> checkout(form, fee + " 1"));
  }

  @Test
  void anAmountOffNeedsThePricesDefaultCurrencyAndTheSessions() {
    var line = newPrice("unit_amount=1000&currency_options[jpy][unit_amount]=1600") + " 1";
    var inYen = "mode=payment&currency=jpy";

    assertThat(
            total(
                checkout(
                    inYen
                        + discount(
                            "amount_off=100&currency=eur&currency_options[jpy][amount_off]=160"),
                    line)))
        .isEqualTo(1440);
    refused(() -> checkout(inYen + discount("amount_off=100&currency=eur"), line));
    refused(() -> checkout(inYen + discount("amount_off=100&currency=jpy"), line));
  }

  @Test
  void aCouponsIdIsTakenUntilItIsDeleted() {
    var id = RandomIds.random("contract_");
    var form = "amount_off=100&currency=eur&id=" + id + onlyFor(newPrice("unit_amount=1000"));

    assertThat(post("coupons", form).fieldNames())
        .toIterable()
        .doesNotContain("applies_to", "currency_options");
    assertThat(get("coupons?expand[0]=data.applies_to").at("/data/0/applies_to/products"))
        .hasSize(1);
    assertThat(refused(() -> post("coupons", form)).getCode()).isEqualTo("resource_already_exists");
    delete("coupons/" + id);
    refused(() -> post("coupons", form + "&duration=forever"));
    refused(() -> post("coupons", form + "&duration=repeating"));
    assertThat(id(post("coupons", form))).isEqualTo(id);
  }
}
