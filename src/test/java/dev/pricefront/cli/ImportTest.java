package dev.pricefront.cli;

import static dev.pricefront.testing.Amounts.money;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the Products and Prices of an account become. */
class ImportTest extends ImportedAccount {

  @Test
  void productsBecomePlansThatSellWithNoApply() {
    var team = product("Team", "&unit_label=user");
    price(
        team,
        "eur",
        MONTH
            + tiers(2000, 1800)
            + "&currency_options[usd][tiers][0][up_to]=inf&currency_options[usd][tiers][0][unit_amount]=2100");
    var pro =
        product(
            "Pro",
            "&description=For writers&marketing_features[0][name]=Sync&marketing_features[1][name]=History");
    price(
        pro, "eur 1500", MONTH + "&lookup_key=pro_monthly&currency_options[usd][unit_amount]=1600");
    price(
        pro,
        "eur 4000",
        MONTH + "&recurring[interval_count]=3&currency_options[usd][unit_amount]=4400");
    price(pro, "eur 30000", "&currency_options[usd][unit_amount]=32000");

    var output = importAndServe();

    assertThat(output)
        .containsSubsequence(
            "pro: Pro (month, quarter)",
            "team: Team (month)",
            "pro-once: Pro (once)",
            "The page offers EUR, USD.");
    assertThat(site.read("pricing.yml")).contains("month: pro_monthly");
    assertThat(site.visit("/").open().text("#plan-pro"))
        .contains("Pro", "For writers", "Sync", "History");
    assertThat(charged("/?interval=quarter", "pro")).isEqualTo(money("EUR 40"));
    assertThat(charged("/?currency=USD", "pro-once")).isEqualTo(money("USD 320"));
    assertThat(charged("/?quantity=6", "team")).isEqualTo(money("EUR 108"));
    assertThat(site.visit("/?quantity=6").open().text("#plan-team")).contains("6 users");
    assertThat(site.run("plan").output()).contains("No changes");
    assertThat(site.run("init").output()).contains("Nothing to write");
  }

  @Test
  void pricesThatStateASizeBecomeSteps() {
    var growth = product("Growth", "");
    price(growth, "eur 2900", MONTH + "&nickname=100,000 pageviews");
    price(growth, "eur 1400", MONTH + "&nickname=10k pageviews");
    price(growth, "eur 14000", YEAR + "&lookup_key=growth_10k_year");
    var old = price(growth, "eur 900", MONTH + "&nickname=2023 launch");

    var output = importAndServe();

    assertThat(output).contains("steps 10k 100k", old + " (2023 launch) states no size");
    assertThat(charged("/?step.pageviews=100k", "growth")).isEqualTo(money("EUR 29"));
    assertThat(charged("/?interval=year", "growth")).isEqualTo(money("EUR 140"));
  }

  @ParameterizedTest
  @CsvSource({
    "Pro $10 deal,Pro $15 deal",
    "2023 launch,2024 launch",
    "10 USD,15 USD",
    "v1,v2",
    "10 per month,15 per month"
  })
  void otherPricesOfOneTermAreNotStepsAndTheDefaultOneWins(String one, String other) {
    var pro = product("Pro", "");
    var usual = price(pro, "eur 1000", MONTH + "&nickname=" + one);
    var newer = price(pro, "eur 1500", MONTH + "&nickname=" + other);
    stripe.post("/v1/products/" + pro, "default_price=" + usual);

    assertThat(importAndServe()).contains(newer + " (" + other + ") has the same term as " + usual);
    assertThat(charged("/", "pro")).isEqualTo(money("EUR 10"));
  }

  @Test
  void usageIsBilledWithItsProductsPriceAndNoTermGetsItFree() {
    var meter = stripe.meter("emails");
    var mail = product("Mail", "");
    price(mail, "eur 2500", MONTH);
    var yearly = price(mail, "eur 25000", YEAR);
    price(mail, "eur", MONTH + metered(meter) + "&unit_amount_decimal=0.325");
    var alone = price(product("Calls", ""), "eur 2", MONTH + metered(stripe.meter("calls")));

    var output = importAndServe();
    var subscription = stripe.subscribe(checkout("/", "mail"));
    stripe.simulator().reportUsage(subscription, "emails", 2000);

    assertThat(output)
        .contains(
            yearly + " has no rate for emails", "usage: [{meter: calls, month: " + alone + "}]");
    assertThat(stripe.renew(subscription, 1)).containsExactly(money("EUR 25"), money("EUR 31.50"));
  }

  @Test
  void aFreeBasePriceCarriesUsage() {
    var api = product("API", "");
    price(api, "eur 0", MONTH);
    price(api, "eur", MONTH + metered(stripe.meter("calls")) + tiers(30, 20));
    importAndServe();

    var subscription = stripe.subscribe(checkout("/", "api"));
    stripe.simulator().reportUsage(subscription, "calls", 10);

    assertThat(stripe.renew(subscription, 1)).containsExactly(money("EUR 0"), money("EUR 2"));
  }

  @Test
  void usageInAnotherDefaultCurrencyIsLeftOutSinceNoSessionTakesBoth() {
    var mail = product("Mail", "");
    price(mail, "eur 2500", MONTH);
    var rate =
        price(
            mail,
            "usd 2",
            MONTH + metered(stripe.meter("emails")) + "&currency_options[eur][unit_amount]=2");

    assertThat(importAndServe())
        .contains(rate + " has no base price with its term and default currency");
    assertThat(charged("/", "mail")).isEqualTo(money("EUR 25"));
  }

  @Test
  void eachThingLeftOutIsListedWithItsReason() {
    var pro = product("Pro", "");
    price(pro, "eur 1500", MONTH);
    var archived = price(pro, "eur 1200", MONTH);
    stripe.post("/v1/prices/" + archived, "active=false");
    price(product("Retired", "&id=retired&active=false"), "eur 500", "");
    price(product("Test product 2", ""), "eur 500", "");
    price(product("Test Runner", ""), "eur 500", "");
    product("Consulting", "");
    var expected =
        List.of(
            archived + " is inactive",
            price(
                    pro,
                    "eur 900",
                    YEAR + "&transform_quantity[divide_by]=5&transform_quantity[round]=up")
                + " is sold in packages",
            price(pro, "eur", "&custom_unit_amount[enabled]=true") + " lets the buyer choose",
            price(pro, "eur", YEAR + "&unit_amount_decimal=100.5") + " has a fractional amount",
            price(pro, "eur 700", "&recurring[interval]=week&recurring[interval_count]=2")
                + " recurs every 2 week",
            price(pro, "eur 0", "") + " costs nothing",
            price(pro, "eur 20", "") + " costs EUR 0.20 for one",
            price(pro, "gbp 9000", YEAR) + " has no amount in EUR",
            "Retired (retired)\n    The Product is archived.",
            "has the name of a test",
            "has no active Price");

    assertThat(importAndServe()).contains(expected);
    assertThat(site.read("pricing.yml").lines().filter(line -> line.contains("- id")))
        .containsExactly("  - id: pro", "  - id: test-runner");
  }

  @Test
  void anyNameIsSafeInTheFilesAndGetsAnIdOfItsOwn() {
    var names =
        List.of(
            "Pro",
            "PRO!",
            "Pro+",
            "プロ",
            "Профи 🚀",
            "null",
            "Café: #1 \"best\" C:\\users\\",
            "x".repeat(90));
    names.forEach(
        name -> price(product(name, ""), "eur 500", "&lookup_key=" + (10 + names.indexOf(name))));
    price(
        product("{site}\r\nplan.pro.name = <b>", "&description=Use {pro.month}%0A%0Atoday"),
        "eur 600",
        "");

    importAndServe();

    var page = site.visit("/").open();
    var ids =
        List.of(
            "pro",
            "pro-2",
            "pro-plus",
            "plan",
            "plan-2",
            "null-2",
            "cafe-1-best-c-users",
            "x".repeat(30));
    assertThat(ids).map(id -> page.text("#plan-" + id + " h2")).isEqualTo(names);
    assertThat(page.text("main")).contains("(site) plan.pro.name = <b>", "Use (pro.month) today");
  }
}
