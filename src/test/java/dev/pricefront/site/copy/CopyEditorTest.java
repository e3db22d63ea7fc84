package dev.pricefront.site.copy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CopyEditorTest {
  private static CopyEditor editor(String text) {
    return new CopyEditor("en.properties", Locale.ENGLISH, text.getBytes(UTF_8), true);
  }

  @Test
  void onlyTheLinesOfAChangedKeyChange() {
    var file = "# Top\nHero.Title:  Old\n\nfaq.1.answer = One \\\n   two\n! note\nui.save=Save\n";

    assertThat(editor(file).get("faq.1.answer")).isEqualTo("One two");
    assertThat(
            editor(file).with(Map.of("hero.title", "New", "faq.1.answer", "", "ui.save", "Save")))
        .isEqualTo("# Top\nHero.Title:  New\n\n! note\nui.save=Save\n");
  }

  @Test
  void aNewKeyGoesBesideItsLike() {
    var added = Map.of("faq.10.question", "Ten", "faq.9.question", "Nine", "banner.text", "Hi");

    assertThat(editor("faq.1.question = One\n\nui.save = Save\n").with(added))
        .isEqualTo(
            "faq.1.question = One\nfaq.9.question = Nine\nfaq.10.question = Ten\n\nui.save = Save\nbanner.text = Hi\n");
  }

  @Test
  void anExportWithEveryTextInQuotesStaysOne() {
    var file = editor("a = \"One\"\nb = \"Two\"\n");

    assertThat(file.get("a")).isEqualTo("One");
    assertThat(file.with(Map.of("c", "Three"))).endsWith("c = \"Three\"\n");
  }

  @Test
  void aBackslashAtTheEndOfTheFileSwallowsNoNewKey() {
    var changed = editor(editor("a.x = One\\").with(Map.of("a.y", "Two")));

    assertThat(List.of(changed.get("a.x"), changed.get("a.y"))).containsExactly("One", "Two");
  }

  @Test
  void anyTypedTextComesBackAndAddsNoKey() {
    var random = new Random(14);
    var pieces =
        List.of("\\", "\n", "*", "=", "#", " ", "\\u12", "b = c", "é", "😀", "{", "\t", "\"", "n");
    for (var i = 0; i < 500; i++) {
      var text = random.ints(8, 0, pieces.size()).mapToObj(pieces::get).collect(joining()).strip();

      var changed = editor(editor("a = One\nz = Last\n").with(Map.of("a", text)));

      assertThat(changed.get("a")).isEqualTo(text);
      assertThat(changed.keys()).isSubsetOf("a", "z").contains("z");
    }
  }
}
