package dev.pricefront.site.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pricefront.testing.Io;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SiteFolderTest {
  @TempDir Path folder;

  @Test
  void onlyTheSitesOwnFilesAreReadAndNotAnEditorsLitter() {
    List.of(
            "Pricing.YAML",
            "static/a/logo.png",
            "templates/x.jte",
            ".env",
            "data/pricefront.db",
            "templates/notes.md",
            "templates/.x.jte",
            "static/site.css~",
            "static/a.bak",
            "static/Thumbs.db",
            "static/.git/config")
        .forEach(name -> write(name, 1));

    assertThat(new SiteFolder(folder).contents())
        .containsOnlyKeys("pricing.yml", "static/a/logo.png", "templates/x.jte");
  }

  @Test
  void twoPricingFilesAreRefused() {
    write("pricing.yml", 1);
    write("pricing.yaml", 1);

    assertThatThrownBy(new SiteFolder(folder)::read).hasMessageContaining("second pricing file");
  }

  @ParameterizedTest
  @CsvSource({"pricing.yml, 1", "templates/x.jte, 1", "static/film.mp4, 16"})
  void aFileMayBeAsLargeAsItsLimit(String name, int megabytes) {
    write(name, megabytes << 20);
    assertThat(new SiteFolder(folder).contents()).containsKey(name);

    write(name, (megabytes << 20) + 1);
    assertThatThrownBy(new SiteFolder(folder)::read)
        .hasMessage(name + ": This file is too large: the limit is " + megabytes + " MB.");
  }

  @Test
  void ownFilesOverrideTheJarsOneByOne() {
    write("templates/notice.jte", 1);

    var files = new SiteFolder(folder).read();

    assertThat(files.isExample()).isTrue();
    assertThat(files.ownBelow("templates")).containsOnlyKeys("notice.jte");
    assertThat(files.below("templates"))
        .containsKey("layout.jte")
        .containsEntry("notice.jte", new byte[1]);
  }

  private void write(String name, int size) {
    var file = folder.resolve(name);
    Io.run(() -> Files.createDirectories(file.getParent()));
    Io.run(() -> Files.write(file, new byte[size]));
  }
}
