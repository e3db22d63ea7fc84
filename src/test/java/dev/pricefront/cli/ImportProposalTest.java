package dev.pricefront.cli;

import static dev.pricefront.testing.Amounts.money;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** Accounts that have a separate Price for each currency. */
class ImportProposalTest extends ImportedAccount {

  @Test
  void theDefaultCurrencyServesAtOnceAndTheOthersAfterTheProposalIsApplied() {
    var pro = product("Pro", "");
    price(pro, "eur 1250", MONTH + "&tax_behavior=inclusive");
    price(pro, "usd 1600", MONTH + "&tax_behavior=exclusive");
    price(pro, "isk 210000", MONTH);
    var team = product("Team", "");
    price(team, "eur", MONTH + tiers(700, 600));
    price(team, "usd", MONTH + tiers(800, 650) + "&tax_behavior=exclusive");
    var before = stripe.prices(true);

    var output = importAndServe();
    assertThat(output)
        .contains(
            "pro_month: {EUR: 12.50, ISK: 2100, USD: 16}",
            "The page offers EUR.",
            "With all of them, the page offers EUR, USD.",
            "ISK is offered only once every Price has it",
            "amounts in EUR differ on whether they include tax");
    assertThat(site.visit("/").from("US").open().price("pro")).isEqualTo(money("EUR 12.50"));

    acceptProposals();

    assertThat(charged("/?currency=USD", "pro")).isEqualTo(money("USD 16"));
    assertThat(charged("/?currency=USD&quantity=6", "team")).isEqualTo(money("USD 39"));
    assertThat(stripe.prices(true)).containsAll(before).hasSize(before.size() + 2);
    assertThat(stripe.prices(true).get(0).at("/currency_options/usd/tax_behavior").asText())
        .isEqualTo("exclusive");
  }

  @Test
  void stepsAndUsageAreJoinedToo() {
    var meter = stripe.meter("emails");
    var mail = product("Mail", "");
    for (var currency : List.of("eur", "gbp")) {
      price(mail, currency + " 1000", MONTH + "&nickname=1 site");
      price(mail, currency + " 3000", MONTH + "&nickname=5 sites");
      price(
          mail,
          currency,
          MONTH
              + metered(meter)
              + "&unit_amount_decimal="
              + (currency.equals("eur") ? "0.5" : "0.325"));
    }
    importAndServe();

    acceptProposals();
    var subscription = stripe.subscribe(checkout("/?currency=GBP&step.sites=5", "mail"));
    stripe.simulator().reportUsage(subscription, "emails", 2000);

    assertThat(stripe.renew(subscription, 1)).containsExactly(money("GBP 30"), money("GBP 36.50"));
  }

  @Test
  void aProposalNeedsNoLookupKeyThatTheAccountUses() {
    var pro = product("Pro", "");
    var theirs = price(pro, "eur 1500", MONTH + "&lookup_key=pro_month");
    price(pro, "usd 1600", MONTH);
    importAndServe();

    acceptProposals();

    assertThat(charged("/?currency=USD", "pro-2")).isEqualTo(money("USD 16"));
    assertThat(stripe.priceId("pro_month")).isEqualTo(theirs);
  }

  @Test
  void pricesOfDifferentShapesAreNotJoined() {
    var team = product("Team", "");
    price(team, "eur", MONTH + tiers(700, 600));
    var flat = price(team, "usd 800", MONTH);

    assertThat(importAndServe())
        .contains(flat + " is a separate Price for USD that cannot be joined")
        .doesNotContain("Proposal");
  }

  /** As the file says: uncomments each, deletes the line above it, and applies. */
  private void acceptProposals() {
    site.write(
        "pricing.yml", site.read("pricing.yml").replaceAll("(?m)^ +\\w+: \\S+\n( +)# ", "$1"));
    site.apply().start();
  }
}
