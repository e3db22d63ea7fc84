package dev.pricefront.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.testing.Reference;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sellers' templates are compiled against the jar, so what they could call must stay. */
class TemplateApiTest {
  private static final Pattern JAVAP =
      Pattern.compile("(\\S+) public (?:abstract |final |default )?(.+) (\\w+)\\((.*)\\);");

  @ParameterizedTest
  @MethodSource("dev.pricefront.release.Recording#all")
  void allThatATemplateCouldReachInAReleaseIsStillThere(Recording recording) throws IOException {
    assertAllExist(Files.readAllLines(recording.templateApi()));
  }

  @Test
  void soIsEveryMethodOfTheReferenceList() throws IOException {
    assertAllExist(
        Files.readAllLines(Reference.file("../template-api.txt")).stream()
            .filter(line -> !line.startsWith("#"))
            .map(TemplateApiTest::fromJavap)
            .toList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "money.Money#times(int): money.Money",
        "money.Money#times(long): long",
        "money.Money#multiply(long): money.Money",
        "catalog.Money#times(long): money.Money",
        "web.view.Card#features(): java.util.List<java.lang.Object>",
        "site.Interval#DECADE"
      })
  void anotherNamePackageParameterOrResultDoesNotPass(String line) {
    assertThat(TemplateApi.exists(line)).isFalse();
  }

  private static void assertAllExist(List<String> lines) {
    assertThat(lines).isNotEmpty();
    assertThat(lines.stream().filter(line -> !TemplateApi.exists(line))).as("gone").isEmpty();
  }

  private static String fromJavap(String line) {
    var parts = JAVAP.matcher(line);
    assertThat(parts.matches()).as(line).isTrue();
    return TemplateApi.line(parts.group(1), parts.group(3), parts.group(4), parts.group(2));
  }
}
