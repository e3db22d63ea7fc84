package dev.pricefront.cli;

import static java.net.URLEncoder.encode;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.pricefront.money.Money;
import dev.pricefront.testing.TestSite;
import dev.pricefront.testing.TestStripe;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;

/** An empty folder, and a Stripe account that a test fills and then imports. */
abstract class ImportedAccount {
  static final String MONTH = "&recurring[interval]=month";
  static final String YEAR = "&recurring[interval]=year";

  @AutoClose final TestSite site = TestSite.example().withStripe();
  final TestStripe stripe = site.stripe();

  @CanIgnoreReturnValue
  String product(String name, String more) {
    return stripe.post("/v1/products", "name=" + encode(name, UTF_8) + more).path("id").asText();
  }

  /** {@code amount}: such as "eur 1500", or a currency alone. */
  @CanIgnoreReturnValue
  String price(String product, String amount, String more) {
    var form = "product=" + product + "&currency=" + amount.replace(" ", "&unit_amount=") + more;
    return stripe.post("/v1/prices", form).path("id").asText();
  }

  static String metered(String meter) {
    return "&recurring[usage_type]=metered&recurring[meter]=" + meter;
  }

  /** Volume tiers: one price for up to five, and another beyond. */
  static String tiers(int few, int many) {
    return "&billing_scheme=tiered&tiers_mode=volume&tiers[0][up_to]=5&tiers[0][unit_amount]="
        + few
        + "&tiers[1][up_to]=inf&tiers[1][unit_amount]="
        + many;
  }

  /** Imports, checks strictly and starts the site. Returns what the import printed. */
  @CanIgnoreReturnValue
  String importAndServe(String... options) {
    var outcome =
        site.run(Stream.concat(Stream.of("import"), Stream.of(options)).toArray(String[]::new));
    assertThat(outcome.status()).as(outcome.output()).isZero();
    assertThat(stripe.requests()).isNotEmpty().allMatch(request -> request.method().equals("GET"));
    var check = site.run("check", "--strict");
    assertThat(check.status()).as(check.output() + site.read("pricing.yml")).isZero();
    site.start();
    return outcome.output();
  }

  /** Presses the plan's button on this page, and returns the Session's id. */
  String checkout(String page, String plan) {
    return site.buy(page, plan).sessionId();
  }

  Money charged(String page, String plan) {
    return stripe.simulator().dueToday(checkout(page, plan));
  }
}
