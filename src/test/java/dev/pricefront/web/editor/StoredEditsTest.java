package dev.pricefront.web.editor;

import static dev.pricefront.testing.EditorClient.LOGO;
import static dev.pricefront.testing.EditorClient.TITLE;
import static dev.pricefront.testing.EditorClient.editor;
import static dev.pricefront.testing.EditorClient.newSite;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.plumbing.Disk;
import dev.pricefront.testing.Daemon;
import dev.pricefront.testing.EditorClient;
import dev.pricefront.testing.Io;
import dev.pricefront.testing.Postgres;
import dev.pricefront.testing.TestSite;
import dev.pricefront.testing.Wire;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class StoredEditsTest {
  @AutoClose final TestSite site = newSite();
  final EditorClient ana = editor(site, "Ana");

  private static String headline(TestSite site) {
    return site.visit("/en/pricing").open().text("h1");
  }

  @Test
  void pagesKeepTheirEditsWhileTheDatabaseIsDownEvenAcrossARestart() {
    try (var wire = new Wire(Postgres.SERVER.port())) {
      site.set("DATABASE_URL", Daemon.postgresUrl(wire.port(), Postgres.SERVER.newDatabase()))
          .start();
      ana.upload("logo.svg", LOGO);
      ana.type(TITLE, "Edited").publish();

      wire.become(Wire.State.CUT);
      site.start();

      assertThat(headline(site)).isEqualTo("Edited");
      assertThat(site.visit("/static/uploads/logo.svg").open().body()).isEqualTo(LOGO);
    }
  }

  @Test
  void editsThatFailAsAWholeOnAnEmptyDiskCanStillBeDroppedInTheEditor() {
    site.set("DATABASE_URL", Postgres.url()).start();
    ana.type(TITLE, "Edited").type("copy/en/hero.text", "Short").publish();
    site.stop();
    Io.run(() -> Disk.deleteTree(site.folder().resolve("data")));

    site.write(
            "templates/pages/spring.jte",
            "@param dev.pricefront.web.view.Page page\n${page.text(\"hero.text\").substring(6)}.")
        .start();
    assertThat(headline(site)).isEqualTo("Simple prices");
    assertThat(ana.get("site").path("conflicts")).hasSize(2);

    ana.post("publish", Map.of("key", "copy/en/hero.text", "keepEdit", false));
    assertThat(headline(site)).isEqualTo("Edited");
  }

  @Test
  void twoInstancesThatPublishAtOnceLoseNeitherChange() {
    var database = Postgres.url();
    try (var second = newSite().set("DATABASE_URL", database)) {
      site.set("DATABASE_URL", database).start();
      var both =
          List.of(
              ana.type(TITLE, "By Ana"),
              editor(second.start(), "Ben").type("copy/en/hero.text", "By Ben"));

      Io.together(2, i -> both.get(i).publish());

      for (var instance : List.of(site, second)) {
        instance.pass(Duration.ofSeconds(1));
        assertThat(instance.visit("/en/pricing").open().text(".hero")).isEqualTo("By Ana By Ben");
      }
    }
  }

  @Test
  void aBackupThatIsMovedToPostgresHasVersionsUploadsAndDrafts() {
    site.start();
    ana.upload("logo.svg", LOGO);
    ana.type(TITLE, "Edited").publish().type(TITLE, "Drafted");
    site.run("backup", "copy.db");

    try (var restored = newSite()) {
      restored.write(
          "data/demo/pricefront.db",
          Io.get(() -> Files.readAllBytes(site.folder().resolve("copy.db"))));
      assertThat(restored.set("DATABASE_URL", Postgres.url()).run("move").output())
          .containsPattern("site_versions +1");
      assertThat(restored.run("move").output()).contains("already has published edits");
      restored.start();

      assertThat(headline(restored)).isEqualTo("Edited");
      assertThat(restored.visit("/static/uploads/logo.svg").open().body()).isEqualTo(LOGO);
      assertThat(editor(restored, "Ana").draft()).isEqualTo(Map.of(TITLE, "Drafted"));
    }
  }
}
