package dev.pricefront.plumbing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class ChecklistTest {
  private final StringWriter output = new StringWriter();
  private final Checklist checklist = new Checklist(new PrintWriter(output));

  @Test
  void anExceptionFailsItsOwnSectionAndAWarningFailsNone() {
    var first =
        checklist.section(
            "Keys",
            () -> {
              throw new OperatorException("one\ntwo");
            });
    var second =
        checklist.section(
            "Host",
            () -> {
              checklist.ok("reached");
              checklist.warn("no TLS");
            });

    assertThat(first).isFalse();
    assertThat(second).isTrue();
    assertThat(checklist.failures()).isEqualTo(2);
    assertThat(checklist.warnings()).isOne();
    assertThat(output.toString().lines())
        .containsExactly(
            "Keys",
            "  FAIL  one",
            "  FAIL  two",
            "",
            "Host",
            "  ok    reached",
            "  warn  no TLS",
            "");
  }

  @Test
  void aBugIsNotReportedAsAFailedCheck() {
    assertThatThrownBy(
            () ->
                checklist.section(
                    "Keys",
                    () -> {
                      throw new IllegalStateException();
                    }))
        .isInstanceOf(IllegalStateException.class);
  }
}
