package dev.pricefront.cli;

import static dev.pricefront.testing.Amounts.money;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.gateway.stripe.client.Permission;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How import reads the account and treats the folder. */
class ImportCommandTest extends ImportedAccount {

  @Test
  void everyPageOfEachListIsRead() {
    var first = product("First", "");
    price(first, "eur 1500", MONTH);
    price(first, "eur 2", MONTH + metered(stripe.meter("oldest")));
    for (var i = 0; i < 101; i++) {
      price(product("Old", "&active=false"), "eur 100", "");
      stripe.meter("event_" + i);
    }

    assertThat(importAndServe()).contains("first: First (month, usage of oldest)");
  }

  @Test
  void aKeyThatOnlyReadsProductsAndPricesIsEnough() {
    var pro = product("Pro", "");
    price(pro, "eur 1500", MONTH);
    price(pro, "eur 2", MONTH + metered(stripe.meter("emails")));
    site.set("STRIPE_SECRET_KEY", "rk_test_reader");
    stripe.account().grant(List.of("product_read"));
    assertThat(site.run("import").output()).contains("lacks the permission \"Prices: Read\"");
    assertThat(site.folder()).isEmptyDirectory();

    stripe.account().grant(List.of("plan_read"));

    assertThat(importAndServe())
        .contains("this usage is not billed", Permission.READ_METERS.label());
    assertThat(site.visit("/").open().price("pro")).isEqualTo(money("EUR 15"));
  }

  @Test
  void productsAndTheCurrencyCanBeChosen() {
    var test = product("Test", "");
    price(test, "eur 500", "");
    price(test, "usd 600", "");
    price(product("Other", ""), "eur 500", "");
    assertThat(site.run("import", "--product", "prod_typo").output())
        .contains("no Product prod_typo");

    assertThat(importAndServe("--product", test, "--currency", "usd"))
        .contains("is not named with --product");
    assertThat(charged("/", "test")).isEqualTo(money("USD 6"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"pricing.yml", "Pricing.yaml", "templates/copy/en.properties"})
  void nothingIsOverwritten(String file) {
    price(product("Pro", ""), "eur 1500", MONTH);

    var refused = site.write(file, "# Mine").run("import");

    assertThat(refused.status()).isEqualTo(1);
    assertThat(refused.output()).contains(file + " exists");
    assertThat(site.run("import", "new/site").status()).isZero();
    assertThat(site.read("new/site/pricing.yml")).contains("id: pro");
    assertThat(site.read(file)).isEqualTo("# Mine");
  }

  @Test
  void withNothingToSellNoKeyOrNoAnswerNothingIsWritten() {
    product("Draft", "");
    assertThat(site.run("import").output())
        .contains("has no active Price", "nothing to import in test mode");

    stripe.breakDown();
    assertThat(site.run("import").output()).contains("Stripe answered 500");
    assertThat(site.set("STRIPE_SECRET_KEY", "").run("import").output())
        .contains("STRIPE_SECRET_KEY is not set");
    assertThat(site.folder()).isEmptyDirectory();
  }
}
