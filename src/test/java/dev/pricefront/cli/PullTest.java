package dev.pricefront.cli;

import static dev.pricefront.testing.EditorClient.LOGO;
import static dev.pricefront.testing.EditorClient.PRO_EUR;
import static dev.pricefront.testing.EditorClient.TITLE;
import static dev.pricefront.testing.EditorClient.admin;
import static dev.pricefront.testing.EditorClient.newSite;
import static org.assertj.core.api.Assertions.assertThat;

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
  void itOverwritesNoChangeInTheFolder() {
    root.type(TITLE, "Edited").type("copy/en/plan.pro.name", "Plus").publish();
    site.replace(ENGLISH, "Simple prices", "Mine");

    var outcome = site.run("pull");

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.output()).contains("Not written: " + TITLE);
    assertThat(site.read(ENGLISH)).contains("= Mine", "= Plus");
  }
}
