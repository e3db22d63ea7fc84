package dev.pricefront.cli;

import static dev.pricefront.testing.EditorClient.LOGO;
import static dev.pricefront.testing.EditorClient.PRO_EUR;
import static dev.pricefront.testing.EditorClient.TITLE;
import static dev.pricefront.testing.EditorClient.admin;
import static dev.pricefront.testing.EditorClient.newSite;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.editor.PublishedEdit;
import dev.pricefront.testing.EditorClient;
import dev.pricefront.testing.TestSite;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class PullTest {
  private static final String ENGLISH = "templates/copy/en.properties";

  @AutoClose final TestSite site = newSite().start();
  final EditorClient root = admin(site);

  @Test
  void itChangesOnlyTheLinesThatDifferAndHandsThoseKeysBackToTheFiles() {
    var pricing = site.read("pricing.yml");
    root.upload("logo.svg", LOGO);
    root.type(TITLE, "Fair prices")
        .type(PRO_EUR, "17.5")
        .type("copy/it/hero.title", "Prezzi")
        .publish();

    assertThat(site.run("pull").output().lines())
        .containsExactly(
            "Wrote pricing.yml",
            "Wrote static/uploads/logo.svg",
            "Wrote " + ENGLISH,
            "Wrote templates/copy/it.properties");
    assertThat(site.read("pricing.yml")).isEqualTo(pricing.replace("EUR: 15,", "EUR: 17.50,"));
    assertThat(site.read(ENGLISH)).isEqualTo(EditorClient.COPY.replace("Simple", "Fair"));
    assertThat(site.run("pull").output()).contains("already has every published edit");

    site.settle().settle().replace(ENGLISH, "Fair", "Honest").settle();
    assertThat(site.visit("/en/pricing").open().text("h1")).isEqualTo("Honest prices");
    assertThat(root.get("site").path("conflicts")).isEmpty();
  }

  @Test
  void aRollbackWithinAWeekKeepsTheEditAndShowsAConflictAndALaterChangeIsTheFiles() {
    root.type(TITLE, "Edited").type("copy/en/plan.pro.name", "Plus").publish();
    site.run("pull");
    site.settle().settle();

    site.replace(ENGLISH, "Edited", "Simple prices").start().settle();
    site.pass(PublishedEdit.KEPT_FOR_ROLLBACK);
    site.replace(ENGLISH, "= Plus", "= Pro").settle();

    assertThat(site.visit("/en/pricing").open().text("main"))
        .contains("Edited")
        .doesNotContain("Plus");
    assertThat(root.get("site").path("conflicts").findValuesAsText("key")).containsExactly(TITLE);
  }

  @Test
  void editsBetweenAPullAndItsDeployAreNoConflict() {
    try (var clone = newSite().set("DATA_DIR", site.folder().resolve("data").toString())) {
      root.type(TITLE, "First").type("copy/en/plan.pro.name", "Plus").publish();
      clone.run("pull");
      var pulled = clone.read(ENGLISH);
      root.type(TITLE, "Second").type("copy/en/plan.pro.name", "Pro").publish();
      site.settle();

      assertThat(clone.run("pull").status()).isZero();
      assertThat(clone.read(ENGLISH))
          .isEqualTo(EditorClient.COPY.replace("Simple prices", "Second"));
      site.write(ENGLISH, pulled).settle();
      assertThat(site.visit("/en/pricing").open().text("main"))
          .contains("Second")
          .doesNotContain("Plus");
      assertThat(root.get("site").path("conflicts")).isEmpty();
    }
  }

  @Test
  void itLeavesOutAnEditThatWouldBreakTheFolder() {
    root.type(TITLE, "Only {lifetime.once}").publish();
    site.replace("pricing.yml", "id: lifetime", "id: forever");

    assertThat(site.run("pull").output()).contains("Not written", "no plan \"lifetime\"");
    assertThat(site.run("check").status()).isZero();
  }

  @Test
  void itOverwritesNoChangeInTheFolder() {
    root.type(TITLE, "Edited").type("copy/en/plan.pro.name", "Plus").publish();
    site.replace(ENGLISH, "Simple prices", "Mine");

    var outcome = site.run("pull");

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.output()).contains("Not written: " + TITLE);
    assertThat(site.read(ENGLISH)).contains("= Mine", "= Plus");
  }
}
