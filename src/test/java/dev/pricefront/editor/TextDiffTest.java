package dev.pricefront.editor;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class TextDiffTest {
  private static String shown(List<TextDiff.Part> parts) {
    return parts.stream()
        .map(
            part ->
                switch (part.kind()) {
                  case SAME -> part.text();
                  case REMOVED -> "[-" + part.text() + "]";
                  case ADDED -> "[+" + part.text() + "]";
                })
        .collect(joining());
  }

  @Test
  void wordsAndAmountsChangeWhole() {
    assertThat(
            shown(
                TextDiff.byWord(
                    "Notes for a whole team, at 12.50", "Notebooks for a whole team, at 12.90")))
        .isEqualTo("[-Notes][+Notebooks] for a whole team, at [-12.50][+12.90]");
  }

  @Test
  void aRewrittenTextIsShownWhole() {
    assertThat(shown(TextDiff.byWord("A home for ideas", "Our new headline")))
        .isEqualTo("[-A home for ideas][+Our new headline]");
  }

  @Test
  void japaneseChangesByTheCharacter() {
    assertThat(shown(TextDiff.byWord("料金表", "料金😀"))).isEqualTo("料金[-表][+😀]");
  }

  @Test
  void unchangedLinesAreCutShort() {
    assertThat(shown(TextDiff.byLine("1\n2\n3\n4\n5\n6\na\n", "1\n2\n3\n4\n5\n6\nb\n")))
        .isEqualTo("1\n2\n…\n5\n6\n[-a\n][+b\n]");
  }
}
