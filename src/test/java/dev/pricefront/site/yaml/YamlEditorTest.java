package dev.pricefront.site.yaml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pricefront.plumbing.Json;
import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.site.SiteException;
import java.util.LinkedHashMap;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class YamlEditorTest {
  private static final String FILE =
      """
      site:
        name: 'Acme'  # ours

      brand:
        logo:
          Light: a.svg  # by day
          dark: b.svg
        sections:
          - hero  # first
          - plans
          - questions  # last

      plans:
        - id: Pro
          prices:
            monthly: {eur: 12.50, USD: 14,
                      JPY: 2.400, GBP: 11}
      """;

  @Test
  void aValueReadsTheSameHoweverItIsWritten() {
    assertThat(of("a: {X: 12.50, eur: [b, 'c', 100]}").get("a"))
        .isEqualTo(
            of("b: &b {x: 12.5}\nA:\n  EUR:\n  - \"b\"\n  - c\n  - 100.0\n  <<: *b").get("a"))
        .contains(YamlEditor.canonical("{\"x\": 1.25E+1, \"EUR\": [\"b\", \"c\", 1e2]}"))
        .contains("{\"EUR\":[\"b\",\"c\",100],\"x\":12.5}");
  }

  @Test
  void keysMatchInAnyCaseAndSpelling() {
    assertThat(of(FILE).get("plans/pro/prices/month/EUR")).contains("12.5");
    assertThat(of(FILE).get("plans/0")).isEmpty();
    assertThat(of(FILE).get("site/name/more")).isEmpty();
  }

  @Test
  void aPointThatMayGroupThousandsIsNeverTakenOrWrittenForDecimals() {
    assertThat(of(FILE).get("plans/pro/prices/month/JPY")).contains("\"2.400\"");
    assertThat(edit("a: {}", "a/JPY", "1.234", "a/KWD", "1.5", "a/EUR", "1.25E+1", "a/USD", "1E+2"))
        .isEqualTo("a: {JPY: 1.2340, KWD: 1.500, EUR: 12.50, USD: 100}");
  }

  @Test
  void quotesCommentsAndLineEndsStay() {
    var windows = FILE.replace("\n", "\r\n");

    assertThat(edit(windows, "site/name", "\"Bo's\"", "site/languages", "[\"en\",\"no\"]"))
        .isEqualTo(
            windows.replace("'Acme'  # ours", "'Bo''s'  # ours\r\n  languages: [en, \"no\"]"));
  }

  @Test
  void aReplacedObjectKeepsItsUnchangedMembers() {
    assertThat(edit(FILE, "brand/logo", "{\"dark\":\"c.svg\",\"light\":\"a.svg\"}"))
        .isEqualTo(FILE.replace("b.svg", "c.svg"));
    assertThat(edit(FILE, "brand/logo", "\"c.svg\"")).contains("  logo: c.svg\n  sections:");
  }

  @Test
  void anItemThatMovesTakesItsCommentAlong() {
    assertThat(edit(FILE, "brand/sections", "[\"questions\",\"hero\",\"customers\",\"plans\"]"))
        .contains(
            "sections:\n    - questions  # last\n    - hero  # first\n    - customers\n    - plans\n\nplans:");
    assertThat(edit("a: [x, y, z]  # c", "a", "[\"z\",\"x\",\"w\"]"))
        .isEqualTo("a: [z, x, w]  # c");
  }

  @Test
  void newBlocksAreWrittenAsAPersonWould() {
    var sale = "{\"from\":\"2027-11-26\",\"id\":\"bf\",\"percent\":30,\"plans\":[\"pro\"]}";

    assertThat(edit(FILE, "sales/bf", sale))
        .isEqualTo(
            FILE
                + "\nsales:\n  - id: bf\n    from: 2027-11-26\n    percent: 30\n    plans: [pro]\n");
    assertThat(edit("brand:  # soon\nb: 1\n", "brand/accent", "\"#ffc531\""))
        .isEqualTo("brand:  # soon\n  accent: \"#ffc531\"\nb: 1\n");
    assertThat(edit("sales:\n- {id: a}\n", "sales/b", "{\"id\":\"b\"}"))
        .isEqualTo("sales:\n- {id: a}\n- {id: b}\n");
  }

  @Test
  void removingTakesCommasAndEmptyParentsAlong() {
    var price = "plans/pro/prices/month/";

    assertThat(edit(FILE, price + "USD", "", price + "GBP", ""))
        .isEqualTo(FILE.replace(" USD: 14,", "").replace(", GBP: 11", ""));
    assertThat(edit(FILE, "site/name", "")).isEqualTo(FILE.substring(FILE.indexOf("\nbrand")));
    assertThat(edit("a:\n  - x: 1\n    y: 2\n", "a/0/x", "")).isEqualTo("a:\n  - y: 2\n");
    assertThat(edit(FILE, "no/such/key", "")).isEqualTo(FILE);
  }

  @Test
  void whatIsSharedIsWrittenOutSoThatOnlyOneKeyChanges() {
    var shared = "a: &a {x: 1, y: 2}\nb: *a\nc: {<<: *a, y: 3}\n";

    assertThat(edit(shared, "b/x", "5")).isEqualTo(shared.replace("b: *a", "b: {<<: *a, x: 5}"));
    assertThat(edit(shared, "c/x", "")).isEqualTo(shared.replace("<<: *a, ", ""));
    assertThat(edit(shared, "a/y", "5"))
        .isEqualTo("a: &a {x: 1, y: 5}\nb: {<<: *a, y: 2}\nc: {<<: *a, y: 3}\n");
    assertThat(edit(shared, "a", "")).isEqualTo("b: {x: 1, y: 2}\nc: {y: 3, x: 1}\n");
    assertThat(edit(shared, "a/x", "5", "b/x", "5", "c/x", "5"))
        .isEqualTo(shared.replace("1", "5"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        " a ",
        "a\nb: c",
        "a: b",
        "a #b",
        "*x",
        "no",
        "null",
        "12",
        "💶",
        "a, b: c}",
        "a\u00a0b",
        "\ud83d",
        "<<"
      })
  void anyStringComesBackAndAddsNoKey(String odd) {
    for (var file :
        new String[] {"a:\n  b: x\n", "a: {b: 'x'}", "a: {b}", "a:\n  b: |\n    x\n\nc: 1"}) {
      assertThat(of(edit(file, "a/b", Json.write(odd))).get("a"))
          .contains("{\"b\":" + Json.write(odd) + "}");
    }
  }

  @Test
  void aLineBelongsToTheDeepestKeyThatCoversIt() {
    assertThat(
            IntStream.of(0, 1, 2, 3, 6, 10, 14, 16, 17, 18)
                .mapToObj(n -> of(FILE).keyAt(n).orElse("-")))
        .containsExactly(
            "-",
            "site",
            "site/name",
            "-",
            "brand/logo/Light",
            "brand/sections/1",
            "plans/Pro",
            "plans/Pro/prices/monthly",
            "plans/Pro/prices/monthly",
            "-");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"site/name/x", "sales/other", "plans/pro/id", "a//b", "site/<<", "discounts/3"})
  void aKeyThatCannotHoldTheValueIsRefused(String key) {
    assertThatThrownBy(() -> edit(FILE, key, "{\"id\":\"bf\"}"))
        .isInstanceOf(SiteException.class)
        .hasMessageContainingAll(key, "Edit the file");
  }

  @Test
  void anEditThatWouldChangeAnotherKeyIsRefused() {
    assertThatThrownBy(() -> edit("a: &k x\n*k : 1\n", "a", "\"z\""))
        .isInstanceOf(SiteException.class)
        .hasMessageContaining("Edit the file");
  }

  @Test
  void badInputNamesItsFault() {
    assertThatThrownBy(() -> of("a: [")).isInstanceOf(SiteException.class);
    assertRefused("{a: 1}", "is not JSON");
    assertRefused("", "is not JSON");
    assertRefused("[".repeat(17) + "]".repeat(17), "nested too deeply");
    assertRefused("[".repeat(100_000), "nested too deeply");
    assertRefused("1e999999999", "digits");
    assertRefused("{\"a\":1,\"A\":2}", "twice");
    assertRefused("{\"<<\":{}}", "merges keys");
  }

  private static void assertRefused(String json, String message) {
    assertThatThrownBy(() -> YamlEditor.canonical(json))
        .isInstanceOf(OperatorException.class)
        .hasMessageContaining(message);
  }

  private static YamlEditor of(String text) {
    return YamlEditor.of("pricing.yml", text);
  }

  /** Takes keys and values in turn. An empty value removes its key. */
  private static String edit(String text, String... keysAndValues) {
    var changes = new LinkedHashMap<String, Optional<String>>();
    for (var i = 0; i < keysAndValues.length; i += 2) {
      changes.put(keysAndValues[i], Optional.of(keysAndValues[i + 1]).filter(v -> !v.isEmpty()));
    }
    return of(text).with(changes).text();
  }
}
