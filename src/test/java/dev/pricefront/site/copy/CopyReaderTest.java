package dev.pricefront.site.copy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.pricefront.plumbing.Disk;
import dev.pricefront.site.Copy;
import dev.pricefront.site.Problem;
import dev.pricefront.site.Problems;
import dev.pricefront.site.files.SiteFolder;
import dev.pricefront.site.reader.Read;
import dev.pricefront.testing.Io;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How a site's copy is laid over the jar's, and what {@link CopyRules} says of the result. */
class CopyReaderTest {
  private static final String PLANS = "plans: [{id: pro, prices: {month: {EUR: 15}}}]\n";

  @TempDir Path folder;
  private final Problems problems = new Problems();

  @Test
  void aSiteInheritsTheInterfaceAndLeavesTheExampleAsItWas() {
    write("en", "ui.back = Return");
    var own = read("");

    assertThat(own.in(Locale.ENGLISH)).containsKey("ui.continue").doesNotContainKey("hero.title");
    assertThat(own.in(Locale.ENGLISH).get("ui.back").text()).isEqualTo("Return");

    var empty = Io.get(() -> Files.createDirectory(folder.resolve("empty")));
    var example = CopyReader.read(new SiteFolder(empty).read(), Read.pricing(PLANS), problems);

    assertThat(example.in(Locale.ENGLISH)).containsKey("hero.title");
    assertThat(example.in(Locale.ENGLISH).get("ui.back").text()).isNotEqualTo("Return");
  }

  @Test
  void theDefaultLanguageComesFirstAndARegionMayUseItsLanguagesCopy() {
    assertThat(read("language: de, languages: [en, fr-CA]").languages())
        .map(Locale::toLanguageTag)
        .containsExactly("de", "en", "fr-CA");
    assertThat(problems.list()).isEmpty();
  }

  @Test
  void anOfferedLanguageNeedsCopy() {
    read("languages: [it]");

    assertThat(problems.list())
        .singleElement()
        .asString()
        .contains("Add templates/copy/it.properties");
  }

  @Test
  void twoFilesForOneLanguageAreAnError() {
    write("pt-BR", "hero.title = Olá");
    write("pt_br", "hero.title = Oi");
    read("");

    assertThat(problems.list())
        .singleElement()
        .asString()
        .contains("Another file holds this language");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"plan.pro.feature.12", "compare.3.pro", "ui.trial.few", "sale.title", "perk.gold"})
  void aKeyThatAPageOrATemplateUsesGetsNoWarning(String key) {
    write("en", key + " = Text");

    assertThat(check("languages: [en]")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      faq.7.anwser  | Did you mean "faq.7.answer"?
      plan.por.name | has no plan "por"
      footer.motto  | Remove it, or use it in a template.
      """)
  void anUnusedKeyGetsOneWarningAndNeedsNoTranslation(String key, String warning) {
    write("en", key + " = Text");

    assertThat(check("languages: [en, de]")).singleElement().asString().contains(warning);
  }

  @Test
  void yesNoAndNumbersNeedNoTranslation() {
    write("en", "compare.1.pro = yes\ncompare.2.pro = 10\ncompare.3.pro = Unlimited");

    assertThat(check("languages: [en, de]"))
        .singleElement()
        .asString()
        .contains("de.properties: warning: Missing translation of compare.3.pro.");
  }

  private void write(String language, String text) {
    Io.run(
        () ->
            Disk.replace(
                folder.resolve("templates/copy/" + language + ".properties"),
                text.getBytes(UTF_8)));
  }

  /** {@code site}: the keys of the {@code site} section. */
  @CanIgnoreReturnValue
  private Copy read(String site) {
    var yaml = PLANS + "site: {" + site + "}";
    Io.run(() -> Files.writeString(folder.resolve("pricing.yml"), yaml));
    return CopyReader.read(new SiteFolder(folder).read(), Read.pricing(yaml), problems);
  }

  private List<Problem> check(String site) {
    var template = "${page.text(\"sale.title\")} ${page.text(\"perk.\" + id)}";
    CopyRules.check(read(site), Read.pricing(PLANS), List.of(template), problems);
    return problems.list();
  }
}
