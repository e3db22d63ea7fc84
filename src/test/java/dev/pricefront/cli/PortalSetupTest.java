package dev.pricefront.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.pricefront.testing.TestSite;
import dev.pricefront.testing.TestStripe;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class PortalSetupTest {
  private static final String PATH = "/v1/billing_portal/configurations";

  @AutoClose final TestSite site = TestSite.of(TestSite.PRICING).withStripe();
  private final TestStripe stripe = site.stripe();

  @Test
  void applyMakesOneConfigurationAndKeepsItsPricesCurrent() {
    site.apply().apply();

    assertThat(stripe.requests("POST", PATH + ".*")).hasSize(1);
    assertThat(updates().path("proration_behavior").asText()).isEqualTo("always_invoice");
    assertThat(updates().path("trial_update_behavior").asText()).isEqualTo("continue_trial");
    assertThat(updates().at("/products/1/adjustable_quantity").toString())
        .isEqualTo("{\"enabled\":true,\"minimum\":2,\"maximum\":100}");

    site.replace("pricing.yml", "EUR: 15,", "EUR: 17,").set("API_KEY", "").apply();

    assertThat(stripe.get(PATH).path("data")).hasSize(1);
    assertThat(prices())
        .containsExactly(
            stripe.priceId("pro_month"), stripe.priceId("pro_year"), stripe.priceId("team_month"));
  }

  @Test
  void itListsTenPlansAtMostAndNoneThatHasSeveralLines() {
    var steps =
        IntStream.rangeClosed(1, 11)
            .mapToObj(n -> n + "k: {month: {EUR: " + n + "}}")
            .collect(joining(", "));
    site.write(
            "pricing.yml",
            """
            currency: {default: EUR}
            plans:
              - {id: metered, prices: {month: {EUR: 5}}, usage: [{meter: calls, month: {EUR: 1}}]}
              - {id: bundled, prices: {month: {EUR: 6}}}
              - {id: growth, picker: size, steps: {STEPS}}
            addons: [{id: support, plans: [bundled], required: true, prices: {month: {EUR: 2}}}]
            """
                .replace("STEPS", steps))
        .apply();

    assertThat(prices()).hasSize(10).startsWith(stripe.priceId("growth_1k_month"));
  }

  @Test
  void aSiteWithNoLinksOrNoPermissionIsAppliedAsBefore() {
    assertThat(site.set("API_KEY", "").run("apply", "--yes").output()).doesNotContain("portal");

    stripe.account().grant(TestStripe.PERMISSIONS_TO_SELL);
    var outcome =
        site.set("API_KEY", "k").set("STRIPE_SECRET_KEY", "rk_test_x").run("apply", "--yes");

    assertThat(outcome.status()).isZero();
    assertThat(outcome.output()).doesNotContain("portal");
    assertThat(stripe.get(PATH).path("data")).isEmpty();
  }

  @Test
  void planNamesAMissingConfigurationAndApplyAsksFirst() {
    site.set("API_KEY", "").apply().set("API_KEY", "k");

    assertThat(site.run("plan").output()).contains("No changes", "portal has no configuration");
    assertThat(site.answering("n\nn\n", "apply").status()).isZero();
    assertThat(stripe.get(PATH).path("data")).isEmpty();
    assertThat(site.answering("y\nn\n", "apply").output())
        .contains("done: configure the customer portal");
  }

  private JsonNode updates() {
    return stripe.get(PATH).at("/data/0/features/subscription_update");
  }

  private List<String> prices() {
    return updates()
        .path("products")
        .valueStream()
        .flatMap(product -> product.path("prices").valueStream())
        .map(JsonNode::asText)
        .toList();
  }
}
