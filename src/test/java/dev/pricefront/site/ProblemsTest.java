package dev.pricefront.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class ProblemsTest {
  private final Problems problems = new Problems();

  @Test
  void eachIsListedOnceByFileAndLine() {
    problems.error(new Place("b", 10), "Late.");
    problems.warn(new Place("b", 9), "Early.");
    problems.error(new Place("b", 10), "Late.");
    problems.error(Place.of("a"), "Whole.");

    assertThat(problems.list())
        .map(Problem::toString)
        .containsExactly("a: Whole.", "b:9: warning: Early.", "b:10: Late.");
  }

  @Test
  void onlyErrorsAreThrown() {
    problems.warn(Place.of("a"), "Odd.");
    problems.throwIfErrors();
    problems.error(Place.of("a"), "Wrong.");

    assertThatThrownBy(problems::throwIfErrors)
        .isInstanceOf(SiteException.class)
        .hasMessage("a: Wrong.");
  }
}
