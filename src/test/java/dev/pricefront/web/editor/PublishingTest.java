package dev.pricefront.web.editor;

import static dev.pricefront.testing.EditorClient.LOGO;
import static dev.pricefront.testing.EditorClient.TITLE;
import static dev.pricefront.testing.EditorClient.editor;
import static dev.pricefront.testing.EditorClient.newSite;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.pricefront.testing.EditorClient;
import dev.pricefront.testing.Io;
import dev.pricefront.testing.TestSite;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class PublishingTest {
  private static final String ENGLISH = "templates/copy/en.properties";

  @AutoClose final TestSite site = newSite().start();
  final EditorClient ana = editor(site, "Ana");
  final EditorClient ben = editor(site, "Ben");

  private String shown(String selector) {
    return site.visit("/en/pricing").open().text(selector);
  }

  @Test
  void everyVersionIsKeptWithItsAuthorAndCanBeRestored() {
    ana.type(TITLE, "Fair prices");
    assertThat(shown("h1")).isEqualTo("Simple prices");
    ana.publish();
    ben.type(TITLE, "Low prices").type("copy/en/plan.pro.feature.2", "").publish();

    var newest = ana.get("versions").get(0);
    assertThat(newest.path("author").asText()).isEqualTo("Ben");
    assertThat(Instant.parse(newest.path("at").asText())).isEqualTo(site.clock().instant());
    assertThat(newest.at("/changes/0/parts").findValuesAsText("text"))
        .containsExactly("Fair", "Low", " prices");

    ana.post("publish", Map.of("restore", 1));
    assertThat(shown("main")).contains("Fair prices", "Search");
    ana.post("publish", Map.of("restore", 0));
    assertThat(shown("h1")).isEqualTo("Simple prices");
    assertThat(ana.get("versions")).hasSize(4);
    assertThat(site.read(ENGLISH)).isEqualTo(EditorClient.COPY);
  }

  @Test
  void anErrorIsPlacedAtItsFieldAndTheDraftIsKept() {
    ana.type(TITLE, "From {pro.mnth}");

    var outcome = ana.tryToPublish().json();

    assertThat(outcome.path("isPublished").asBoolean()).isFalse();
    assertThat(outcome.at("/findings/0/key").asText()).isEqualTo(TITLE);
    assertThat(outcome.at("/findings/0/message").asText()).contains("Did you mean \"month\"");
    assertThat(ana.draft()).containsEntry(TITLE, "From {pro.mnth}");
    assertThat(shown("h1")).isEqualTo("Simple prices");
  }

  @Test
  void twoPeopleKeepEachOthersChangesAndMustChooseWhereTheyMeet() {
    ana.type(TITLE, "Ana's").type("copy/en/plan.pro.name", "Plus");
    ben.type(TITLE, "Ben's").type("copy/en/hero.text", "By Ben");
    ana.publish();

    assertThat(ben.tryToPublish().json().path("obstacles").toString())
        .contains("Someone else has published changes to 1 ");
    assertThat(shown("h1")).isEqualTo("Ana's");

    ben.post("keep-mine", Map.of("key", TITLE, "seen", "Ana's"));
    ben.publish();
    assertThat(shown("main")).contains("Ben's", "By Ben", "Plus");
  }

  @Test
  void aChangeFollowsItsItemWhenSomeoneElseMovesThatAndTheMoveReadsAsOne() {
    ben.type("copy/en/plan.pro.feature.2", "Search everything")
        .type("copy/de/plan.pro.feature.1", "Abgleich");
    ana.type("copy/en/plan.pro.feature.1", "Search").type("copy/en/plan.pro.feature.2", "Sync");
    var changes = ana.review().path("changes");
    assertThat(changes.findValuesAsText("movedFrom"))
        .containsExactly("copy/en/plan.pro.feature.2", "copy/en/plan.pro.feature.1");
    assertThat(changes.findValuesAsText("kind")).containsOnly("SAME");

    ana.publish();

    assertThat(ben.draft())
        .isEqualTo(
            Map.of(
                "copy/en/plan.pro.feature.1",
                "Search everything",
                "copy/de/plan.pro.feature.2",
                "Abgleich"));
    ben.publish();
    assertThat(shown("main")).contains("Search everything Sync");
  }

  @Test
  void findingsSpeakOfFieldsAndNotOfFiles() {
    var findings = ana.type("copy/en/faq.1.question", "Why?").get("check").path("findings");

    assertThat(findings.findValuesAsText("key"))
        .containsExactly("copy/en/faq.1.answer", "language/ja");
    assertThat(findings.findValuesAsText("message"))
        .noneMatch(text -> text.contains("file") || text.contains(".yml"));
  }

  @Test
  void aSecondWindowOverwritesNothingAndSavesAllOrNone() {
    ana.type(TITLE, "First window");
    var changes =
        List.of(
            Map.of("key", "copy/en/faq.1.question", "before", "", "after", "Why?"),
            Map.of("key", TITLE, "before", "Simple prices", "after", "Second window"));

    assertThat(ana.post("draft", Map.of("changes", changes)).json().at("/clashes/0").asText())
        .isEqualTo(TITLE);
    assertThat(ana.draft()).isEqualTo(Map.of(TITLE, "First window"));
  }

  @Test
  void aDraftIsHeldToTheLimitsOfTheFiles() {
    ana.type("copy/en/faq.1.answer", "語".repeat(300_000));
    ana.save("copy/en/faq.2.answer", "", "語".repeat(300_000));
    assertThat(ana.review().at("/findings/0/message").asText()).contains("the limit is 1 MB");

    assertThat(ana.save("copy/en/faq.3.answer", "", "x".repeat(500_000)).status()).isEqualTo(413);
  }

  @Test
  void onlyWhatWasReviewedIsPublished() {
    var seal = ana.type(TITLE, "Reviewed").review().path("seal").asText();
    ana.type(TITLE, "Typed since");

    assertThat(ana.post("publish", Map.of("seal", seal)).json().path("isPublished").asBoolean())
        .isFalse();
  }

  @Test
  void aDeployThatChangesTheSameKeyIsShownForSomeoneToSettle() {
    ana.type(TITLE, "Edited").type("copy/en/plan.pro.name", "Plus").publish();

    site.replace(ENGLISH, "Simple prices", "Deployed")
        .replace(ENGLISH, "Sync", "Backup")
        .replace(ENGLISH, "= Pro", "= Max")
        .settle();

    assertThat(shown("main")).contains("Edited", "Plus", "Backup");
    assertThat(ana.get("site").path("conflicts").findValuesAsText("inFiles"))
        .containsExactly("Deployed", "Max");
    assertThat(site.admin("").open().text("main")).contains(TITLE + " was changed both");

    ana.post("publish", Map.of("key", TITLE, "keepEdit", false));
    ana.post("publish", Map.of("key", "copy/en/plan.pro.name", "keepEdit", true));
    assertThat(shown("main")).contains("Deployed", "Plus");
    assertThat(ana.get("site").path("conflicts")).isEmpty();
  }

  @Test
  void anEditThatADeployBreaksIsSetAsideEvenWithNoLastGoodSite() {
    ana.type(TITLE, "Teams pay {team.month}").type("copy/en/plan.pro.name", "Plus").publish();
    site.stop();
    Io.run(
        () -> {
          try (var archives =
              Files.newDirectoryStream(site.folder().resolve("data/demo"), "site-*.zip")) {
            Files.delete(archives.iterator().next());
          }
        });

    site.replace("pricing.yml", "id: team", "id: crew").start();

    assertThat(shown("main")).contains("Simple prices", "Plus", "crew");
    assertThat(ana.get("site").at("/conflicts/0/misfit").asText()).contains("no plan \"team\"");
  }

  @Test
  void aDeletedTextThatANewTemplateNeedsComesBackAndTheOtherEditsStay() {
    ana.type("copy/en/hero.text", "").type("copy/ja/hero.text", "").type(TITLE, "Edited").publish();

    site.write(
            "templates/pages/spring.jte",
            "@param dev.pricefront.web.view.Page page\n<p>${page.text(\"hero.text\")}</p>")
        .settle();

    assertThat(site.visit("/en/spring").open().text("p")).isEqualTo("From €15.");
    assertThat(shown("h1")).isEqualTo("Edited");
  }

  @Test
  void brokenFilesDoNotHoldUpTheEditor() {
    site.write("pricing.yml", "plans: [").settle();

    ana.type(TITLE, "Still editing").publish();

    assertThat(shown("h1")).isEqualTo("Still editing");
  }

  @Test
  void aTranslationIsStaleFromAChangeOfItsSourceUntilItIsRewrittenOrConfirmed() {
    Supplier<List<String>> stale =
        () -> ana.get("check").path("stale").valueStream().map(JsonNode::asText).toList();
    ana.type(TITLE, "Fair prices")
        .type("copy/en/plan.pro.feature.1", "Search")
        .type("copy/en/plan.pro.feature.2", "Sync")
        .type("copy/ja/plan.pro.feature.1", "検索")
        .type("copy/ja/plan.pro.feature.2", "同期")
        .publish();
    site.replace(ENGLISH, "From {pro.month}", "Only {pro.month}").settle();
    assertThat(stale.get()).containsExactly("copy/ja/hero.title", "copy/ja/hero.text");

    ana.type("copy/ja/hero.title", "公正な料金").post("still-right", Map.of("key", "copy/ja/hero.text"));

    assertThat(stale.get()).isEmpty();
  }

  @Test
  void anUploadIsPrivateUntilPublishedAndComesBackWithItsVersion() {
    assertThat(ana.upload("../../Our Logo.html", LOGO).json().path("file").asText())
        .isEqualTo("uploads/our-logo.svg");
    assertThat(ana.upload("our logo.svg", LOGO + " ").json().path("file").asText())
        .isEqualTo("uploads/our-logo-2.svg");
    assertThat(ana.upload("a.png", "<script>").status()).isEqualTo(422);
    assertThat(ana.upload("a.svg", LOGO + " ".repeat(1 << 20)).status()).isEqualTo(413);
    assertThat(site.visit("/static/uploads/our-logo.svg").open().status()).isEqualTo(404);

    ana.type("pricing/brand/logo", "\"uploads/our-logo.svg\"").publish();
    ana.post("publish", Map.of("restore", 0));
    assertThat(site.visit("/static/uploads/our-logo.svg").open().status()).isEqualTo(404);
    ana.post("publish", Map.of("restore", 1));

    var logo = site.visit("/").open().html().expectFirst("header img").attr("src");
    assertThat(site.visit(logo).open().body()).isEqualTo(LOGO);
  }
}
