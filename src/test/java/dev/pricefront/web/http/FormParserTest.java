package dev.pricefront.web.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormParserTest {
  @Test
  void aFieldMayRepeatIfItHasOneValueOrDecidesNothing() {
    assertThat(FormParser.read("plan=pro&&plan=pro&topic=a&topic=b", "plan=pro&utm_source"))
        .isEqualTo(Map.of("plan", "pro", "topic", "a"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      plan=pro&plan=team | ''        | "plan" is given twice
      plan=pro           | plan=team | Send plan in the body
      plan=pro           | ref       | Send ref in the body
      quantity=+         | ''        | quantity is empty
      discount=100       | ''        | below 100
      plan               | ''        | The form cannot be read
      {"a=1"}            | ''        | The form cannot be read
      ref=5%             | ''        | "ref" cannot be read
      """)
  void aDoubtfulFormIsRefusedWithTheCause(String body, String query, String cause) {
    assertThatThrownBy(() -> FormParser.read(body, query))
        .isInstanceOf(HttpError.class)
        .hasMessageContaining(cause);
  }
}
