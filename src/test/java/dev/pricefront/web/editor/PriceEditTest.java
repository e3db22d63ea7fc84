package dev.pricefront.web.editor;

import static dev.pricefront.testing.Amounts.money;
import static dev.pricefront.testing.EditorClient.PRO_EUR;
import static dev.pricefront.testing.EditorClient.TITLE;
import static dev.pricefront.testing.EditorClient.admin;
import static dev.pricefront.testing.EditorClient.editor;
import static dev.pricefront.testing.EditorClient.newSite;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.pricefront.editor.Author;
import dev.pricefront.editor.Change;
import dev.pricefront.editor.EditKey;
import dev.pricefront.editor.Role;
import dev.pricefront.editor.Version;
import dev.pricefront.editor.store.EditStore;
import dev.pricefront.money.Money;
import dev.pricefront.plumbing.Json;
import dev.pricefront.testing.Cases;
import dev.pricefront.testing.EditorClient;
import dev.pricefront.testing.TestSite;
import dev.pricefront.testing.TestStripe;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class PriceEditTest {
  @AutoClose final TestSite site = newSite().live();
  final EditorClient root = admin(site);

  private Money proPrice() {
    return site.visit("/en/pricing/eur").open().price("pro");
  }

  private int inStripe() {
    return site.stripe()
        .get("/v1/prices/" + site.stripe().priceId("pro_month"))
        .path("unit_amount")
        .asInt();
  }

  @Test
  void aPriceChangesOnlyOnceItsPlanIsAgreedToAndApplyLeavesItSo() {
    root.type(PRO_EUR, "17.50");
    assertThat(root.visit("/admin/edit/preview/DE/en/pricing").open().price("pro"))
        .isEqualTo(money("EUR 17.50"));

    assertThat(root.post("publish", Map.of()).json().path("plan").toString())
        .contains("replace price", "17.50");
    assertThat(inStripe()).isEqualTo(1500);

    root.publish();
    assertThat(inStripe()).isEqualTo(1750);
    assertThat(proPrice()).isEqualTo(money("EUR 17.50"));
    assertThat(site.run("plan").output()).contains("No changes");

    site.replace("pricing.yml", "EUR: 15,", "EUR: 16,");
    assertThat(site.run("apply", "--yes").output())
        .contains("changed both in the files and in the editor");
    assertThat(inStripe()).isEqualTo(1750);
  }

  @Test
  void anOutageHalfWayKeepsTheDraftAndAPageThatSells() {
    var stripe = site.stripe();
    root.type(PRO_EUR, "17").type("pricing/plans/lifetime/prices/once/EUR", "333");
    stripe.answer(
        request ->
            request.body().contains("33300") ? TestStripe.outage() : stripe.forward(request));

    assertThat(root.tryToPublish().json().path("detail").asText())
        .contains("lifetime_once", "Publish again");
    assertThat(root.draft()).hasSize(2);
    assertThat(proPrice()).isEqualTo(money("EUR 17"));
    assertThat(site.buy("/", "pro").status()).isEqualTo(303);

    stripe.mend();
    root.publish();
    assertThat(site.visit("/en/pricing/eur").open().price("lifetime")).isEqualTo(money("EUR 333"));
  }

  @Test
  void aVersionThatAnotherInstanceStoresWhileStripeIsChangedStopsNothing() {
    var stripe = site.stripe();
    var title = new Change(EditKey.parse(TITLE), "Simple prices", "By Ben");
    var theirs = new Version(1, Author.of(Role.EDITOR, "Ben"), Instant.EPOCH, "", List.of(title));
    try (var database = site.database()) {
      stripe.answer(
          request -> {
            if (request.method().equals("POST")) {
              new EditStore(database).publish(theirs, key -> title.before(), List.of());
            }
            return stripe.forward(request);
          });

      root.type(PRO_EUR, "17").publish();
    }

    assertThat(root.get("versions").findValuesAsText("author")).containsExactly("Root", "Ben");
    assertThat(site.visit("/en/pricing/eur").open().text("main")).contains("By Ben", "€17");
  }

  @Test
  void aScheduledSaleStartsByItselfAndAnEditorNeitherSeesNorUndoesIt() {
    var start = site.clock().instant().plus(Duration.ofDays(1));
    var ana = editor(site, "Ana");
    ana.type(TITLE, "Before the sale").publish();
    root.type(
            "pricing/sales/spring",
            Json.write(Map.of("id", "spring", "percent", 20, "from", start)))
        .type("copy/en/sale.spring.name", "Thaw")
        .publish();

    var during = "/admin/edit/preview/DE/en/pricing?sale=spring";
    assertThat(root.visit(during).open().total("pro")).isEqualTo(money("EUR 12"));
    assertThat(ana.visit(during).open().total("pro")).isEqualTo(money("EUR 15"));
    assertThat(ana.get("site") + " " + ana.get("versions"))
        .doesNotContain("sales/spring", start.toString().substring(0, 10));
    assertThat(ana.post("publish", Map.of("restore", 0)).json().path("remarks").toString())
        .contains("stay as they are");

    assertThat(site.visit("/en/pricing/eur").open().total("pro")).isEqualTo(money("EUR 15"));
    site.clock().advance(Duration.ofDays(1));
    assertThat(site.visit("/en/pricing/eur").open().total("pro")).isEqualTo(money("EUR 12"));
    assertThat(site.visit("/en/pricing/eur").open().text(".offer")).contains("Thaw");
  }

  @Test
  void anAmountThatMayBeMistypedIsPointedOut() {
    root.type(PRO_EUR, "150").type("pricing/plans/pro/prices/month/USD", "30");

    assertThat(root.review().path("steep").valueStream().map(JsonNode::asText))
        .containsExactly(PRO_EUR);
  }

  @Test
  void aRenamedPlanReachesStripeWhenTheAdminCompares() {
    var ana = editor(site, "Ana").type("copy/en/plan.pro.name", "Plus");
    assertThat(ana.tryToPublish().json().path("remarks").toString()).contains("keeps the old name");

    var seal = root.post("review", Map.of("stripe", true)).json().path("seal").asText();
    root.post("publish", Map.of("stripe", true, "seal", seal));

    assertThat(
            site.stripe()
                .get(
                    "/v1/products/"
                        + site.stripe().prices(true).stream()
                            .filter(price -> price.path("lookup_key").asText().equals("pro_month"))
                            .findAny()
                            .orElseThrow()
                            .path("product")
                            .asText())
                .path("name")
                .asText())
        .isEqualTo("Plus");
  }

  @TestFactory
  Stream<DynamicTest> notEvenTheAdminChangesAnyOtherKeyOrATemplateByDefault() {
    return Cases.each(
        List.of(
            "pricing/site/scripts",
            "pricing/checkout/success_url",
            "pricing/plans/pro/url",
            "pricing/plans/pro",
            "pricing/brand",
            "template/layout.jte"),
        key -> assertThat(root.save(key, "", "\"x\"").status()).isEqualTo(403));
  }
}
