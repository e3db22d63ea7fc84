package dev.pricefront.site.yaml;

import static dev.pricefront.plumbing.Spelling.quote;

import dev.pricefront.money.Currencies;
import dev.pricefront.plumbing.EnumNames;
import dev.pricefront.plumbing.Spelling;
import dev.pricefront.site.Place;
import dev.pricefront.site.Problems;
import dev.pricefront.site.yaml.YamlNode.Alias;
import dev.pricefront.site.yaml.YamlNode.Mapping;
import dev.pricefront.site.yaml.YamlNode.Scalar;
import dev.pricefront.site.yaml.YamlNode.Sequence;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Currency;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A value in a YAML file. If it does not have the shape that the caller asks for, it records a
 * problem at its own line and returns an empty result, so that reading can continue. Scalars stay
 * text, so no amount passes through a float.
 */
public final class YamlValue {
  private final YamlNode node;

  /** The line of the first alias on the way to this value, if one leads to it. */
  private final Optional<Integer> aliasLine;

  private final @Nullable YamlRoute route;
  private final String file;
  private final Problems problems;

  public record Entry(YamlValue key, YamlValue value) {}

  /** The entries of a mapping whose keys are fixed. One left blank counts as absent. */
  public record Section(Map<String, YamlValue> values) {
    public static final Section EMPTY = new Section(Map.of());

    public Optional<YamlValue> get(String key) {
      return Optional.ofNullable(values.get(key));
    }

    public Section section(String key, String... keys) {
      return get(key).map(value -> value.section(keys)).orElse(EMPTY);
    }

    public List<YamlValue> items(String key) {
      return get(key).map(YamlValue::items).orElse(List.of());
    }

    public List<Entry> byCurrency(String key) {
      return get(key).map(YamlValue::byCurrency).orElse(List.of());
    }

    public boolean flag(String key) {
      return get(key).flatMap(YamlValue::flag).orElse(false);
    }
  }

  YamlValue(YamlNode root, String file, Problems problems) {
    this(root, Optional.empty(), null, file, problems);
  }

  private YamlValue(
      YamlNode node,
      Optional<Integer> aliasLine,
      @Nullable YamlRoute route,
      String file,
      Problems problems) {
    this.node = node;
    this.aliasLine = aliasLine;
    this.route = route;
    this.file = file;
    this.problems = problems;
  }

  public YamlNode node() {
    return node;
  }

  /** The key at which {@link YamlEditor} finds this value, spelled as in the file. */
  public String key() {
    return route == null ? "" : route.key();
  }

  /** Where this is written. */
  public Place place() {
    return new Place(file, node.span().line());
  }

  /** Where this is put to use: at the alias that brings it in, or else where it is written. */
  public Place placeOfUse() {
    return aliasLine.map(line -> new Place(file, line)).orElseGet(this::place);
  }

  public void error(String message) {
    report(place(), message);
  }

  /**
   * Reports at the place of use, for a value that is valid but conflicts with its neighbours there.
   */
  public void errorInUse(String message) {
    report(placeOfUse(), message);
  }

  public void warn(String message) {
    problems.warn(place(), message);
  }

  public <T> Optional<T> refuse(String message) {
    error(message);
    return Optional.empty();
  }

  public boolean isScalar() {
    return node.resolved() instanceof Scalar;
  }

  boolean isMapping() {
    return node.resolved() instanceof Mapping;
  }

  public boolean isBlank() {
    return node.resolved() instanceof Scalar scalar && scalar.text().strip().matches("|~|null");
  }

  public Optional<String> text() {
    return node.resolved() instanceof Scalar scalar
        ? Optional.of(scalar.text().strip())
        : refuse("A single value belongs here, not a list or a set of keys.");
  }

  /** The text as a parser reads it, or else an error that says what was expected. */
  public <T> Optional<T> as(Function<String, Optional<T>> parser, String expected) {
    return text()
        .flatMap(
            text -> parser.apply(text).or(() -> refuse(quote(text) + " is not " + expected + ".")));
  }

  /** A whole number. */
  public Optional<Integer> number(int min, int max) {
    return largeNumber(min, max).map(Math::toIntExact);
  }

  public Optional<Integer> percent(int min, int max) {
    return number(min, max, "%").map(Math::toIntExact);
  }

  public Optional<Long> largeNumber(long min, long max) {
    return number(min, max, "");
  }

  private Optional<Long> number(long min, long max, String unit) {
    return as(
        text -> ScalarForms.wholeNumber(ScalarForms.without(unit, text), min, max),
        "a whole number from " + min + " to " + max);
  }

  public Optional<BigDecimal> decimal() {
    return as(ScalarForms::decimal, "a number such as 2, 0.5 or 1500");
  }

  public Optional<Duration> duration() {
    return as(ScalarForms::duration, "a length of time such as 30m, 3h or 7d");
  }

  public Optional<Boolean> flag() {
    return as(ScalarForms::flag, "true or false");
  }

  public <E extends Enum<E>> Optional<E> oneOf(Class<E> type) {
    return as(
        word -> EnumNames.find(type, word),
        "one of: " + String.join(", ", EnumNames.all(type)).replace('_', '-'));
  }

  public Optional<Currency> currency() {
    return as(Currencies::find, "a currency code. Write three letters, such as EUR");
  }

  /** A lone value counts as a list of one. The alias of a list, in a list, stands for its items. */
  public List<YamlValue> items() {
    var items = new ArrayList<YamlValue>();
    if (node.resolved() instanceof Sequence) {
      addItems(items);
    } else if (!isBlank()) {
      items.add(new YamlValue(node, aliasLine, new YamlRoute(route, node, 0), file, problems));
    }
    return items;
  }

  private void addItems(List<YamlValue> items) {
    for (var item : node.resolved().children()) {
      if (YamlTree.isSpliced(item)) {
        child(item, route).addItems(items);
      } else {
        items.add(child(item, new YamlRoute(route, item, items.size())));
      }
    }
  }

  /** A mapping's entries as they are written, including repeated keys and merge keys. */
  public List<Entry> writtenEntries() {
    if (node.resolved() instanceof Mapping mapping) {
      return mapping.pairs().stream()
          .map(
              pair ->
                  new Entry(
                      child(pair.key(), route),
                      child(pair.value(), new YamlRoute(route, pair.key(), -1))))
          .toList();
    }
    if (!isBlank()) {
      error("Keys belong here, each written as \"name: value\" with a space after the colon.");
    }
    return List.of();
  }

  /** The entries of a mapping whose keys should be currency codes. */
  public List<Entry> byCurrency() {
    return List.copyOf(
        new YamlKeys(YamlValue::lowerCase, key -> Currencies.find(key).isPresent())
            .of(this)
            .values());
  }

  /** The entries of a mapping whose keys are the seller's own names, by those in lower case. */
  public Map<String, Entry> byName() {
    return new YamlKeys(YamlValue::lowerCase, key -> true).of(this);
  }

  public void duplicateOf(YamlValue first) {
    var apart = !aliasLine.equals(first.aliasLine);
    var text = text().orElse("");
    var other = first.text().filter(spelling -> !spelling.equalsIgnoreCase(text));
    report(
        apart ? placeOfUse() : place(),
        "Duplicate "
            + quote(text)
            + ": it is already on line "
            + (apart ? first.placeOfUse() : first.place()).line()
            + other.map(spelling -> ", as " + quote(spelling)).orElse("")
            + ". Keep one of the two.");
  }

  public Section section(String... keys) {
    return section(List.of(keys), UnaryOperator.identity(), entry -> false);
  }

  /**
   * The entries of a mapping that may have only these keys.
   *
   * @param naming turns other spellings, in lower case, into those of {@code keys}
   * @param excused whether an entry with an unknown key is allowed
   */
  public Section section(
      List<String> keys, UnaryOperator<String> naming, Predicate<Entry> excused) {
    var values = new LinkedHashMap<String, YamlValue>();
    new YamlKeys(
            key -> naming.apply(lowerCase(key)),
            key -> keys.contains(key) || Spelling.nearest(key, keys).isPresent())
        .of(this)
        .forEach(
            (key, entry) -> {
              if (keys.contains(key)) {
                values.put(key, entry.value());
              } else if (!excused.test(entry)) {
                entry.key().error(unknown(key, entry.value(), keys));
              }
            });
    values.values().removeIf(YamlValue::isBlank);
    return new Section(values);
  }

  private static String unknown(String key, YamlValue value, List<String> keys) {
    return "Unknown key "
        + quote(key)
        + ". "
        + Spelling.advice(key, keys)
        + (value.node.hasAnchor()
            ? " A value that is only there for its anchor goes at the top, under a key such as x-base."
            : "");
  }

  private void report(Place place, String message) {
    var source = node.resolved().span().line();
    problems.error(
        place, source == place.line() ? message : message + " It comes from line " + source + ".");
  }

  private YamlValue child(YamlNode child, @Nullable YamlRoute way) {
    var line = node instanceof Alias ? Optional.of(placeOfUse().line()) : aliasLine;
    return new YamlValue(child, line, way, file, problems);
  }

  private static String lowerCase(String key) {
    return key.toLowerCase(Locale.ROOT);
  }
}
