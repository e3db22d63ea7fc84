package dev.pricefront.site.yaml;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.pricefront.money.Currencies;
import dev.pricefront.plumbing.Json;
import dev.pricefront.site.Interval;
import dev.pricefront.site.yaml.YamlNode.Alias;
import dev.pricefront.site.yaml.YamlNode.Mapping;
import dev.pricefront.site.yaml.YamlNode.Pair;
import dev.pricefront.site.yaml.YamlNode.Scalar;
import dev.pricefront.site.yaml.YamlNode.Sequence;
import java.math.BigDecimal;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** The values of YAML as a JSON tree, with aliases and merge keys resolved as the readers do. */
final class YamlTree {
  static final String MERGE = "<<";
  private static final Pattern NUMBER =
      Pattern.compile("-?(0|[1-9]\\d{0,39})(\\.\\d{1," + CanonicalJson.MAX_DIGITS + "})?");

  private YamlTree() {}

  static JsonNode of(YamlNode node) {
    return of(node, "");
  }

  /** {@code name}: the key above it, on which the meaning of an amount depends. */
  static JsonNode of(YamlNode node, String name) {
    if (node.resolved() instanceof Mapping mapping) {
      return object(mapping);
    }
    return node.resolved() instanceof Sequence list
        ? array(list)
        : scalar((Scalar) node.resolved(), name);
  }

  /** A key in lower case, or in upper case if it is a currency's code. */
  static String name(String key) {
    return Currencies.find(key)
        .map(Currency::getCurrencyCode)
        .orElseGet(() -> key.strip().toLowerCase(Locale.ROOT));
  }

  /** Empty if the key is not text. */
  static Optional<String> name(Pair pair) {
    return pair.key().resolved() instanceof Scalar key
        ? Optional.of(name(key.text()))
        : Optional.empty();
  }

  /** The name under which an object has a key, which for a term may be another spelling. */
  static Optional<String> nameIn(JsonNode object, String key) {
    var name = name(key);
    if (object.has(name)) {
      return Optional.of(name);
    }
    var term = Interval.named(name);
    return object
        .propertyStream()
        .map(member -> member.getKey())
        .filter(other -> term.isPresent() && Interval.named(other).equals(term))
        .findFirst();
  }

  static Optional<String> id(JsonNode item) {
    var id = item.path("id");
    var text = id.isNumber() ? id.decimalValue().toPlainString() : id.asText("").strip();
    return text.isEmpty() ? Optional.empty() : Optional.of(text);
  }

  /** Whether this item of a list stands for the items of another list. */
  static boolean isSpliced(YamlNode item) {
    return item instanceof Alias alias && alias.target() instanceof Sequence;
  }

  /** What a merge key names, the strongest first. */
  static List<YamlNode> sources(YamlNode merged) {
    return merged instanceof Sequence list ? list.items() : List.of(merged);
  }

  /** Adds the members that the object does not have yet. */
  static void merge(ObjectNode object, JsonNode source) {
    if (source.isArray()) {
      source.forEach(item -> merge(object, item));
    }
    var before = Json.object().setAll(object);
    for (var member : source.properties()) {
      if (nameIn(before, member.getKey()).isEmpty()) {
        object.set(member.getKey(), member.getValue());
      }
    }
  }

  private static ObjectNode object(Mapping mapping) {
    var object = Json.object();
    for (var pair : mapping.pairs()) {
      name(pair).ifPresent(name -> object.putIfAbsent(name, of(pair.value(), name)));
    }
    var merged = object.remove(MERGE);
    if (merged != null) {
      merge(object, merged);
    }
    return object;
  }

  private static ArrayNode array(Sequence list) {
    var array = JsonNodeFactory.instance.arrayNode();
    for (var item : list.items()) {
      if (isSpliced(item)) {
        of(item).forEach(array::add);
      } else {
        array.add(of(item));
      }
    }
    return array;
  }

  private static JsonNode scalar(Scalar scalar, String name) {
    var text = scalar.text();
    if (!scalar.isPlain()) {
      return TextNode.valueOf(text);
    }
    if (NUMBER.matcher(text).matches()) {
      var number = new BigDecimal(text);
      // The readers may take 2.400 for 2400, so it stays text unless it would be written that way.
      if (!YamlWriter.couldBeThousands(text) || YamlWriter.number(number, name).equals(text)) {
        return CanonicalJson.number(number);
      }
    }
    return switch (text) {
      case "", "~", "null" -> NullNode.getInstance();
      case "true", "True", "TRUE" -> BooleanNode.TRUE;
      case "false", "False", "FALSE" -> BooleanNode.FALSE;
      default -> TextNode.valueOf(text);
    };
  }
}
