package dev.pricefront.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.pricefront.site.files.SiteScaffold;
import dev.pricefront.testing.Io;
import dev.pricefront.testing.TestSite;
import dev.pricefront.testing.TestStripe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The examples that {@code init} writes, and what the commands make of their pricing models. */
class ExamplesTest {
  @AutoClose final TestSite site = TestSite.example().withStripe();
  private final TestStripe stripe = site.stripe();

  static List<String> examples() {
    return SiteScaffold.EXAMPLES;
  }

  @ParameterizedTest
  @MethodSource("examples")
  void anExampleIsCleanAppliesOnceAndOpensEverySessionForDoctor(String name) {
    var check = init(name).run("check", "--strict");

    assertThat(check.status()).as(check.output()).isZero();
    assertThat(site.apply().run("plan").output()).contains("No changes");
    assertThat(site.set("BASE_URL", stripe.url()).run("doctor").output())
        .contains("opens for")
        .doesNotContain("Stripe asks for", " in EUR: ", "lacks");
  }

  @Test
  void anExampleOverwritesNoSiteAndAWrongNameIsCorrected() {
    assertThat(site.run("init", "--example", "hostign").output())
        .contains("Did you mean \"hosting\"?");
    assertThat(init("hosting").run("init", "--example", "platform").output())
        .contains("already has a site");
    assertThat(site.read("pricing.yml")).contains("Hearthport");
  }

  @ParameterizedTest
  @MethodSource("examples")
  void anExamplesCatalogStaysWithinStripesReadAllowance(String name) {
    init(name).apply().start().stripe().forgetRequests();
    for (var i = 0; i < 4 * 6; i++) {
      site.pass(Duration.ofMinutes(15));
    }

    // Six hours are a 120th of the month in which a new account may make 10,000 reads.
    assertThat(stripe.requests()).anyMatch(request -> request.path().equals("/v1/prices"));
    assertThat(stripe.requests().size() * 120).isLessThan(10_000);
  }

  @Test
  void tiersAndRatesOutliveARestartDuringAnOutage() {
    var before = init("platform").apply().start().visit("/api/pricing?currency=JPY").open().body();
    stripe.breakDown();

    assertThat(site.start().visit("/api/pricing?currency=JPY").open().body())
        .isEqualTo(before)
        .contains("\"rate\":\"0.552\"");
  }

  @Test
  void aChangedTierReplacesItsPriceAndANewCurrencyExtendsIt() {
    init("workspace").apply().replace("pricing.yml", "up_to: 25,", "up_to: 30,");
    assertThat(site.run("plan").output())
        .containsPattern(
            "replace price +company_month +EUR +graduated: to 25 at 14.00.* graduated: to 30 at 14.00");

    site.apply()
        .write(
            "pricing.yml",
            site.read("pricing.yml").replaceAll("GBP: ([\\d.]+)", "GBP: $1, CHF: $1"));
    assertThat(site.run("plan").output()).contains("extend price").doesNotContain("replace price");
    assertThat(
            site.apply()
                .start()
                .visit("/pricing?currency=CHF&quantity=31")
                .open()
                .total("company")
                .decimal())
        .isEqualTo("588.00");
  }

  @ParameterizedTest
  @ValueSource(strings = {"workspace", "platform", "hosting"})
  void suggestAddsACurrencyToEveryTierRateAndIntroductoryPrice(String name) {
    try (var demo = TestSite.example()) {
      demo.run("init", "--example", name);

      assertThat(demo.run("suggest", "--currency", "SEK", "--write").output()).contains("Wrote");
      assertThat(demo.read("pricing.yml").lines().filter(line -> line.contains("EUR: ")))
          .allMatch(line -> line.contains("SEK: "));
      assertThat(demo.run("check").status()).isZero();
      assertThat(demo.start().visit("/").from("SE").open().currency()).isEqualTo("SEK");
    }
  }

  @Test
  void aMeterThatExistsIsUsedUnlessItCountsDifferently() {
    var meter = stripe.meter("emails");
    init("platform").apply();
    assertThat(
            stripe
                .get("/v1/prices/" + stripe.priceId("pro_emails_month"))
                .at("/recurring/meter")
                .asText())
        .isEqualTo(meter);

    site.replace("pricing.yml", "- meter: emails", "- meter: emails\n        aggregate: last");
    assertThat(site.run("plan").output()).contains("conflict", "aggregates by sum");
  }

  @Test
  void checkoutAsksForWhatABusinessNeeds() {
    init("workspace")
        .replace("pricing.yml", "tax_ids: true", "tax_ids: required\n  terms: true")
        .apply()
        .start();
    var once = stripe.session(site.buy("/pricing?group=personal", "forever").sessionId());
    var customer = stripe.post("/v1/customers", "email=a@example.com").path("id").asText();

    assertThat(
            Stream.of(
                    "/tax_id_collection/required",
                    "/billing_address_collection",
                    "/consent_collection/terms_of_service",
                    "/invoice_creation/enabled")
                .map(path -> once.at(path).asText()))
        .containsExactly("if_supported", "required", "required", "true");
    assertThat(
            site.api("/api/checkout")
                .send("POST", "plan=team&interval=month&customer=" + customer)
                .status())
        .isEqualTo(201);
    assertThat(
            Stream.of("plus", "team")
                .map(id -> stripe.get("/v1/products/pricefront_" + id).path("tax_code").asText()))
        .containsExactly("txcd_10103000", "txcd_10103001");
  }

  @Test
  void whatAnotherGatewayCannotAskForIsRefused() {
    site.write(
        "pricing.yml", init("workspace").read("pricing.yml") + "gateways: {paypal: [EUR]}\n");

    assertThat(site.run("check").output())
        .containsPattern("pricing.yml:\\d+: .*Only Stripe's checkout has tax_ids");
  }

  @Test
  void moreLinesThanStripeTakesAreRefused() {
    var addons =
        IntStream.range(0, 20)
            .mapToObj(i -> "{id: x" + i + ", prices: {month: {EUR: 1}}}")
            .toList();
    site.write(
        "pricing.yml",
        "currency: {default: EUR}\nplans: [{id: a, prices: {month: {EUR: 9}}}]\naddons: " + addons);

    assertThat(site.run("check").output()).contains("pricing.yml:2: ", "could have 21 and 0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"analytics", "workspace", "platform"})
  void aReleasesTemplatesThatWouldHideTheOfferAreNamed(String name) {
    init(name);
    for (var file : List.of("templates/pages/pricing.jte", "templates/parts/buy.jte")) {
      site.write(
          file,
          Io.get(() -> Files.readString(Path.of("src/test/resources/releases/1/site", file))));
    }

    assertThat(site.run("check").output())
        .contains(
            "does not show the",
            "templates/pages/pricing.jte, templates/parts/buy.jte. Move them away");
  }

  @CanIgnoreReturnValue
  private TestSite init(String name) {
    assertThat(site.run("init", "--example", name).status()).isZero();
    return site.write("pricing.yml", site.read("pricing.yml") + "rates: {providers: []}\n");
  }
}
