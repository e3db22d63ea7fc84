package dev.pricefront.site.yaml;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.pricefront.plumbing.Json;
import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.plumbing.Spelling;
import java.math.BigDecimal;
import java.util.Map;

/** Gives each JSON value one spelling, so that values can be compared as strings. */
final class CanonicalJson {
  static final int MAX_DIGITS = 40;

  private CanonicalJson() {}

  /** Its names and numbers are as {@link YamlTree} has them. */
  static JsonNode read(String json) {
    try {
      return normal(Json.parseStrictly(json).orElseThrow(() -> notJson(json)), 1);
    } catch (NumberFormatException | ArithmeticException e) {
      throw tooManyDigits();
    }
  }

  static String write(JsonNode value) {
    if (value.isObject()) {
      return value
          .propertyStream()
          .sorted(Map.Entry.comparingByKey())
          .map(member -> Json.write(member.getKey()) + ":" + write(member.getValue()))
          .collect(joining(",", "{", "}"));
    }
    if (value.isArray()) {
      return value.valueStream().map(CanonicalJson::write).collect(joining(",", "[", "]"));
    }
    return value.isNumber() ? value.decimalValue().toPlainString() : Json.write(value);
  }

  static JsonNode number(BigDecimal value) {
    return DecimalNode.valueOf(value.stripTrailingZeros());
  }

  private static JsonNode normal(JsonNode value, int depth) {
    if (value.isNumber()) {
      var number = value.decimalValue().stripTrailingZeros();
      if (number.scale() > MAX_DIGITS || (long) number.precision() - number.scale() > MAX_DIGITS) {
        throw tooManyDigits();
      }
      return number(number);
    }
    if (!value.isContainerNode()) {
      return value;
    }
    if (depth > YamlFile.MAX_DEPTH) {
      throw new OperatorException(
          "This value is nested too deeply: the limit is " + YamlFile.MAX_DEPTH + " levels.");
    }
    if (value.isArray()) {
      var list = JsonNodeFactory.instance.arrayNode();
      value.forEach(item -> list.add(normal(item, depth + 1)));
      return list;
    }
    var object = Json.object();
    for (var member : value.properties()) {
      var name = YamlTree.name(member.getKey());
      if (name.equals(YamlTree.MERGE)) {
        throw new OperatorException("A value cannot have the name <<, which merges keys in YAML.");
      }
      if (object.replace(name, normal(member.getValue(), depth + 1)) != null) {
        throw new OperatorException(
            "This value has " + Spelling.quote(name) + " twice. Keep one of the two.");
      }
    }
    return object;
  }

  private static OperatorException notJson(String text) {
    return new OperatorException(
        Spelling.quote(text) + " is not JSON, or repeats a name, or is nested too deeply.");
  }

  private static OperatorException tooManyDigits() {
    return new OperatorException(
        "A number may have at most " + MAX_DIGITS + " digits on each side of its point.");
  }
}
