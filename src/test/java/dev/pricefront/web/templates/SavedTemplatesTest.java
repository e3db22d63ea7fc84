package dev.pricefront.web.templates;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SavedTemplatesTest {
  private static final CompiledTemplates COMPILED =
      TemplateCompiler.compile(Map.of("page.jte", "${6 * 7}"));

  @TempDir Path data;
  private final Templates templates = Templates.unchecked(COMPILED);

  @Test
  void templatesThatPassedRenderAfterARestartOfTheSameBuildOnly() {
    templates.markPassed();
    new SavedTemplates(data, "one").save(templates);

    var loaded = new SavedTemplates(data, "one").load();

    assertThat(loaded.sources()).isEqualTo(COMPILED.sources());
    assertThat(loaded.render("page.jte", Map.of())).asString(UTF_8).isEqualTo("42");
    assertThat(new SavedTemplates(data, "two").load()).isSameAs(Templates.BUNDLED);
  }

  @Test
  void templatesThatHaveNotPassedAreNotSaved() {
    new SavedTemplates(data).save(templates);

    assertThat(data).isEmptyDirectory();
  }

  @Test
  void aDamagedFileIsIgnored() throws IOException {
    Files.writeString(data.resolve("compiled-templates.json"), "{\"build\": \"one\"}");

    assertThat(new SavedTemplates(data, "one").load()).isSameAs(Templates.BUNDLED);
  }
}
