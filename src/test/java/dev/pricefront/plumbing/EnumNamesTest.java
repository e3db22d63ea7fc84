package dev.pricefront.plumbing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EnumNamesTest {
  private enum Status {
    PAID,
    PAST_DUE
  }

  @Test
  void namesAreLowerCase() {
    assertThat(EnumNames.all(Status.class)).containsExactly("paid", "past_due");
  }

  @ParameterizedTest
  @CsvSource({"past_due, PAST_DUE", "' Past-Due ', PAST_DUE", "past,", "'',"})
  void anyLetterCaseAndAHyphenAreRead(String word, Status status) {
    assertThat(EnumNames.find(Status.class, word)).isEqualTo(Optional.ofNullable(status));
  }
}
