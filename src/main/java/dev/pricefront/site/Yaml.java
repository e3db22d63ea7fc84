package dev.pricefront.site;

import static dev.pricefront.plumbing.Spelling.quote;

import dev.pricefront.money.Country;
import dev.pricefront.money.Currencies;
import dev.pricefront.plumbing.Spelling;
import dev.pricefront.plumbing.Words;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Currency;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/**
 * A value in a YAML file. Asked for the wrong shape, it notes the problem at its own line and gives
 * nothing, so that reading goes on. Scalars stay text, so no amount passes through a float.
 */
final class Yaml {
  private final Node node;
  private final String file;
  private final Problems problems;

  record Entry(Yaml key, Yaml value) {}

  /** The entries of a mapping whose keys are fixed. One left blank counts as absent. */
  record Section(Map<String, Yaml> values) {
    static final Section EMPTY = new Section(Map.of());

    Optional<Yaml> get(String key) {
      return Optional.ofNullable(values.get(key));
    }

    Section section(String key, String... keys) {
      return get(key).map(value -> value.section(keys)).orElse(EMPTY);
    }

    List<Yaml> items(String key) {
      return get(key).map(Yaml::items).orElse(List.of());
    }

    List<Entry> entries(String key) {
      return get(key).map(Yaml::entries).orElse(List.of());
    }

    boolean flag(String key) {
      return get(key).flatMap(Yaml::flag).orElse(false);
    }
  }

  Yaml(Node node, String file, Problems problems) {
    this.node = node;
    this.file = file;
    this.problems = problems;
  }

  Place place() {
    return YamlFile.place(file, node.getStartMark());
  }

  /** In code points from the start of the file. */
  int start() {
    return node.getStartMark().map(Mark::getIndex).orElseThrow();
  }

  int end() {
    return node.getEndMark().map(Mark::getIndex).orElseThrow();
  }

  void error(String message) {
    problems.error(place(), message);
  }

  <T> Optional<T> refuse(String message) {
    error(message);
    return Optional.empty();
  }

  boolean isScalar() {
    return node instanceof ScalarNode;
  }

  boolean isBlank() {
    return node instanceof ScalarNode scalar && scalar.getValue().strip().matches("|~|null");
  }

  Optional<String> text() {
    return node instanceof ScalarNode scalar
        ? Optional.of(scalar.getValue().strip())
        : refuse("A single value belongs here, not a list or a set of keys.");
  }

  /** The text as a parser reads it, or a complaint that says what was expected. */
  <T> Optional<T> as(Function<String, Optional<T>> parser, String expected) {
    return text()
        .flatMap(
            text -> parser.apply(text).or(() -> refuse(quote(text) + " is not " + expected + ".")));
  }

  Optional<Integer> number(int min, int max) {
    return as(
        text ->
            Optional.of(text)
                .filter(digits -> digits.matches("[0-9]{1,9}"))
                .map(Integer::valueOf)
                .filter(number -> number >= min && number <= max),
        "a whole number from " + min + " to " + max);
  }

  Optional<BigDecimal> decimal() {
    return as(
        text ->
            Optional.of(text.replaceFirst("\\s*%$", ""))
                .filter(n -> n.matches("\\d{1,12}(\\.\\d{1,12})?"))
                .map(BigDecimal::new),
        "a number such as 2 or 0.5");
  }

  Optional<Duration> duration() {
    return as(
        text ->
            Optional.of(text.replace(" ", "").toUpperCase(Locale.ROOT))
                .filter(length -> length.matches("[1-9]\\d{0,4}[MHD]"))
                .map(length -> Duration.parse((length.endsWith("D") ? "P" : "PT") + length)),
        "a length of time such as 30m, 3h or 7d");
  }

  boolean isInBraces() {
    return node instanceof MappingNode map && map.getFlowStyle() == FlowStyle.FLOW;
  }

  Optional<Boolean> flag() {
    return as(
        text ->
            Optional.of(text)
                .filter(word -> word.matches("(?i)true|yes|on|false|no|off"))
                .map(word -> word.matches("(?i)true|yes|on")),
        "true or false");
  }

  <E extends Enum<E>> Optional<E> oneOf(Class<E> type) {
    return as(
        word -> Words.find(type, word),
        "one of: " + String.join(", ", Words.all(type)).replace('_', '-'));
  }

  Optional<Currency> currency() {
    return as(Currencies::find, "a currency code. Write three letters, such as EUR");
  }

  Optional<Country> country() {
    return as(Country::find, "a country code. Write two letters, such as DE, or GB for the UK");
  }

  /** A lone value counts as a list of one. */
  List<Yaml> items() {
    if (node instanceof SequenceNode list) {
      return list.getValue().stream().map(this::child).toList();
    }
    return isBlank() ? List.of() : List.of(this);
  }

  /** As written, repeated keys and all. */
  List<Entry> rawEntries() {
    if (node instanceof MappingNode map) {
      return map.getValue().stream()
          .map(pair -> new Entry(child(pair.getKeyNode()), child(pair.getValueNode())))
          .toList();
    }
    if (!isBlank()) {
      error("Keys belong here, each written as \"name: value\" with a space after the colon.");
    }
    return List.of();
  }

  List<Entry> entries() {
    var unique = new LinkedHashMap<String, Entry>();
    for (var entry : rawEntries()) {
      var key = entry.key().text().map(Yaml::normal);
      var first = key.map(name -> unique.putIfAbsent(name, entry));
      first.ifPresent(other -> entry.key().duplicateOf(other.key()));
    }
    return List.copyOf(unique.values());
  }

  void duplicateOf(Yaml first) {
    error(
        "Duplicate "
            + quote(text().orElse(""))
            + ": it is already on line "
            + first.place().line()
            + ". Keep one of the two.");
  }

  Section section(String... keys) {
    var values = new HashMap<String, Yaml>();
    for (var entry : entries()) {
      var key = normal(entry.key().text().orElseThrow());
      if (!List.of(keys).contains(key)) {
        entry.key().error("Unknown key " + quote(key) + ". " + Spelling.advice(key, List.of(keys)));
      } else if (!entry.value().isBlank()) {
        values.put(key, entry.value());
      }
    }
    return new Section(values);
  }

  private Yaml child(Node child) {
    return new Yaml(child, file, problems);
  }

  private static String normal(String key) {
    return key.toLowerCase(Locale.ROOT);
  }
}
