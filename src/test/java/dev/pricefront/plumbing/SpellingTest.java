package dev.pricefront.plumbing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpellingTest {
  private static final List<String> KEYS = List.of("id", "seats", "sets", "prices", "trial_days");

  @ParameterizedTest
  @CsvSource({
    "di, id",
    "xy,",
    "seat, seats",
    "prcse, prices",
    "plans,",
    "trail_dy_s, trial_days",
    "trixx_xxys,"
  })
  void aLongerWordMayHaveMoreTypos(String typed, String meant) {
    assertThat(Spelling.nearest(typed, KEYS)).isEqualTo(Optional.ofNullable(meant));
  }

  @Test
  void adviceIsTheNearWordOrElseEveryChoice() {
    assertThat(Spelling.advice("price", KEYS)).isEqualTo("Did you mean \"prices\"?");
    assertThat(Spelling.advice("colour", List.of("id", "url"))).isEqualTo("Choose from: id, url.");
  }

  @Test
  void quotedTextIsOneShortLine() {
    assertThat(Spelling.quote("a\nb\u2028c")).isEqualTo("\"a b c\"");
    assertThat(Spelling.quote("x".repeat(80))).doesNotContain("…");
    assertThat(Spelling.quote("x".repeat(81))).isEqualTo('"' + "x".repeat(80) + "…\"");
  }
}
