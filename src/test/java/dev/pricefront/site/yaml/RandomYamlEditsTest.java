package dev.pricefront.site.yaml;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.pricefront.plumbing.Json;
import dev.pricefront.site.Problems;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Seeded edits to every sample file. {@code -Dedits=N} makes more of them. */
class RandomYamlEditsTest {
  private static final String SAMPLES = "dev.pricefront.site.yaml.PricingSamples#all";
  private static final int EDITS = Integer.getInteger("edits", 40);
  private static final List<String> PIECES =
      List.of(
          "a", "no", "null", "1", ".", "500", " ", "\n", "\r", "\t", ": ", ":", "#", " #", "*x",
          "&x", "- ", "'", "\"", "\\", ",", "{", "}", "[", "]", "|", "!", "?", "%", "~", "💶", "é",
          "\u00a0", "\u2028", "\u0085", "\0", "\ufeff", "---");
  private static final List<String> NAMES = List.of("extra", "light", "SEK", "KWD", "KRW", "a: b");

  private final Random random = new Random(14);

  @ParameterizedTest
  @MethodSource(SAMPLES)
  void anEditChangesItsOwnKeyAndNoOther(String text) {
    var editor = YamlEditor.of("pricing.yml", text);
    for (var i = 0; i < EDITS; i++) {
      if (i % 5 == 0 || values(editor).isEmpty()) {
        editor = YamlEditor.of("pricing.yml", text);
      }
      var before = values(editor);
      var key = pick(List.copyOf(before.keySet()));
      var old = before.get(key);
      var isItem = key.matches("(?i)(plans|addons|sales)/[^/]+");
      if (key.endsWith("/id") || (isItem && !old.isObject())) {
        continue;
      }
      if (old.isObject() && key.contains("/") && (isItem || random.nextBoolean())) {
        key += "/" + pick(NAMES);
      }
      var json =
          random.nextInt(4) == 0 && !key.matches(".*/\\d+")
              ? Optional.<String>empty()
              : Optional.of(Json.write(old.isArray() ? shuffled(old) : value(2)));
      var story = key + " = " + json + " in\n" + editor.text();

      try {
        editor = editor.with(key, json);
      } catch (RuntimeException e) {
        throw new AssertionError(story, e);
      }

      assertThat(editor.get(key)).as(story).isEqualTo(json.map(YamlEditor::canonical));
      assertThat(apartFrom(key, values(editor))).as(story).isEqualTo(apartFrom(key, before));
      assertThat(editor.text().replace(text.contains("\r") ? "\r\n" : "\n", ""))
          .doesNotContain("\r", "\n");
    }
  }

  @ParameterizedTest
  @MethodSource(SAMPLES)
  void aNewAmountChangesOneLineAndNoComment(String text) {
    var editor = YamlEditor.of("pricing.yml", text);
    var amounts = values(editor).keySet().stream().filter(key -> key.endsWith("/EUR")).toList();
    for (var i = 0; i < 5; i++) {
      var edited = editor.with(pick(amounts), Optional.of("987.6")).text();

      assertThat(edited).containsOnlyOnce("987.60");
      assertThat(comments(edited)).isEqualTo(comments(text));
      if (!text.contains("*")) {
        assertThat(text).matches("(?s)\\Q" + edited.replace("987.60", "\\E[^:\\n]+\\Q") + "\\E");
      }
    }
  }

  @ParameterizedTest
  @MethodSource(SAMPLES)
  void addingAndThenRemovingLeavesTheFileAsItWas(String text) {
    var editor = YamlEditor.of("pricing.yml", text);
    var keys = new ArrayList<>(List.of("extra/one/two", "currency/extra", "site/extra"));
    values(editor).keySet().stream()
        .filter(key -> key.endsWith("/EUR") && !text.contains("*"))
        .limit(5)
        .forEach(key -> keys.add(key.replace("EUR", "ZAR")));
    for (var key : keys) {
      assertThat(editor.with(key, Optional.of("5")).with(key, Optional.empty()).text())
          .isEqualTo(text);
    }
  }

  private static List<String> comments(String text) {
    return text.lines()
        .filter(line -> line.contains("# "))
        .map(line -> line.substring(line.indexOf("# ")))
        .toList();
  }

  private static Map<String, JsonNode> apartFrom(String key, Map<String, JsonNode> values) {
    var others = new LinkedHashMap<>(values);
    others.keySet().removeIf(k -> (k + "/").startsWith(key + "/") || key.startsWith(k + "/"));
    return others;
  }

  private static Map<String, JsonNode> values(YamlEditor editor) {
    var values = new LinkedHashMap<String, JsonNode>();
    var root = YamlTree.of(YamlFile.parse("pricing.yml", editor.text(), new Problems()).node());
    root.properties().forEach(member -> collect(member.getKey(), member.getValue(), values));
    return values;
  }

  private static void collect(String key, JsonNode value, Map<String, JsonNode> values) {
    values.put(key, value);
    if (value.isObject() && key.matches("plans|addons|sales")) {
      collect(key + "/" + YamlPath.part(value, 0), value, values);
      return;
    }
    value
        .properties()
        .forEach(m -> collect(key + "/" + YamlPath.part(m.getKey()), m.getValue(), values));
    for (var i = 0; value.isArray() && i < value.size(); i++) {
      collect(key + "/" + YamlPath.part(value.get(i), i), value.get(i), values);
    }
  }

  private List<Object> shuffled(JsonNode list) {
    var items = new ArrayList<Object>(list.valueStream().toList());
    items.add(value(1));
    Collections.shuffle(items, random);
    return items.subList(random.nextInt(2), items.size());
  }

  private Object value(int depth) {
    return switch (random.nextInt(depth > 0 ? 7 : 4)) {
      case 0 -> BigDecimal.valueOf(random.nextInt(20_000), random.nextInt(5));
      case 1 -> random.nextBoolean();
      case 2, 3 -> pick(PIECES) + (random.nextBoolean() ? pick(PIECES) + pick(PIECES) : "");
      case 4 -> random.ints(random.nextInt(3)).mapToObj(i -> value(depth - 1)).toList();
      default -> {
        var object = new LinkedHashMap<String, Object>();
        random.ints(random.nextInt(3)).forEach(i -> object.put(pick(NAMES), value(depth - 1)));
        yield object;
      }
    };
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
