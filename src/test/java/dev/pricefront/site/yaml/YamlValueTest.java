package dev.pricefront.site.yaml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pricefront.site.Problem;
import dev.pricefront.site.Problems;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class YamlValueTest {
  private final Problems problems = new Problems();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"1|1", "2000|2000", "1,500|1500", "1.500|1500", "0|", "2001|", "1.5|", "many|"})
  void aWholeNumberMustBeInRange(String written, Integer number) {
    assertReadOrRefused(value(written).number(1, 2000), number);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"0.5|0.5", "0,5|0.5", "2%|2", "1,500|", "0.0000000000001|"})
  void aDecimalMustHaveOneMeaning(String written, BigDecimal number) {
    assertReadOrRefused(value(written).decimal(), number);
  }

  @ParameterizedTest
  @CsvSource({"30m, PT30M", "3 H, PT3H", "7d, P7D", "0m,", "30,", "30s,", "1.5h,"})
  void aDurationIsWholeMinutesHoursOrDays(String written, Duration duration) {
    assertReadOrRefused(value(written).duration(), duration);
  }

  @ParameterizedTest
  @CsvSource({
    "true, true",
    "Yes, true",
    "ON, true",
    "false, false",
    "no, false",
    "off, false",
    "1,",
    "[true],"
  })
  void aFlagIsOneOfSixWords(String written, Boolean flag) {
    assertReadOrRefused(value(written).flag(), flag);
  }

  @Test
  void aLoneValueIsAListOfOne() {
    assertThat(value("DE").items())
        .extracting(item -> item.text().orElseThrow())
        .containsExactly("DE");
  }

  @Test
  void keysIgnoreCaseAndBlankValuesAreAbsent() {
    assertThat(parse("A: 1\nb:\nc: ~\nd: null").section("a", "b", "c", "d").values())
        .containsOnlyKeys("a");
    assertThat(problems.list()).isEmpty();
  }

  @Test
  void readingGoesOnPastAnUnknownOrRepeatedKey() {
    var section = parse("nmae: a\nname: b\nName: c").section("name");

    assertThat(section.get("name").flatMap(YamlValue::text)).contains("b");
    assertThat(problems.list())
        .map(Problem::toString)
        .containsExactly(
            "f:1: Unknown key \"nmae\". Did you mean \"name\"?",
            "f:3: Duplicate \"Name\": it is already on line 2. Keep one of the two.");
  }

  @Test
  void nestingMayBeSixteenLevelsDeep() {
    assertThat(parse("[".repeat(16) + "]".repeat(16)).items()).hasSize(1);
    assertThatThrownBy(() -> parse("[".repeat(17) + "]".repeat(17)))
        .hasMessageContaining("nested too deeply");
  }

  private YamlValue parse(String text) {
    return YamlFile.parse("f", text, problems);
  }

  private YamlValue value(String written) {
    return parse("key: " + written).section("key").get("key").orElseThrow();
  }

  /** With no expected value, expects one error on the value's line. */
  private <T> void assertReadOrRefused(Optional<T> read, T expected) {
    assertThat(read).isEqualTo(Optional.ofNullable(expected));
    assertThat(problems.list())
        .hasSize(expected == null ? 1 : 0)
        .allMatch(problem -> problem.isError() && problem.place().line() == 1);
  }
}
