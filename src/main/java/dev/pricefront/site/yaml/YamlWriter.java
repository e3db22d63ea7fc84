package dev.pricefront.site.yaml;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.pricefront.money.AmountConventions;
import dev.pricefront.money.Currencies;
import dev.pricefront.site.WrittenAmounts;
import java.math.BigDecimal;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Writes new values as a person would. Text of several lines has no indentation of its own.
 *
 * @param indent one level of the file's indentation
 * @param indentsLists whether a list's dashes stand further in than its key
 */
record YamlWriter(String indent, boolean indentsLists) {
  private static final Pattern THOUSANDS = Pattern.compile("[1-9]\\d{0,2}\\.\\d{3}");
  private static final Pattern FIRST_INDENT = Pattern.compile("(?m)^ +(?=[^\\s#])");
  private static final Pattern DASH_AT_MARGIN = Pattern.compile("(?m)^- ");
  private static final Pattern PLAIN_IN_FLOW =
      Pattern.compile("[\\p{L}\\p{N}/][\\p{L}\\p{M}\\p{N} ._/@()+'-]*(?<! )");
  private static final Pattern PLAIN_IN_BLOCK =
      Pattern.compile("(?!.*: )[\\p{L}\\p{N}/][\\p{L}\\p{M}\\p{N} ._/@()+',:?=&%!-]*(?<![ :])");
  // What some version of YAML takes for something other than text. Dates are left plain.
  private static final Pattern NOT_TEXT =
      Pattern.compile(
          "(?i)true|false|yes|no|on|off|y|n|null|0[xob]\\w+|(?!\\d{4}-\\d\\d-\\d\\d$)\\d[\\d._:,e+-]*");
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\xa0\\x{feff}\\x{fffd}-\\x{ffff}]");

  /** One that indents as this file does. */
  static YamlWriter like(String text) {
    var first = FIRST_INDENT.matcher(text);
    return new YamlWriter(
        first.find() ? first.group() : "  ", !DASH_AT_MARGIN.matcher(text).find());
  }

  /** Whether the point in this number could also be read as grouping thousands. */
  static boolean couldBeThousands(String number) {
    return THOUSANDS.matcher(number).matches();
  }

  /** Under a currency's code, 12.5 is written 12.50. */
  static String number(BigDecimal value, String name) {
    var number = value.stripTrailingZeros();
    var currency = Currencies.find(name).orElse(null);
    if (currency == null || number.scale() <= 0) {
      return number.toPlainString();
    }
    var text = WrittenAmounts.decimal(number, currency);
    // The readers take JPY 1.234 for 1234.
    return couldBeThousands(text) && AmountConventions.isWrittenWhole(currency) ? text + "0" : text;
  }

  /** A value on one line. {@code name} is the key above it. */
  static String inline(JsonNode value, String name, boolean inFlow) {
    if (value.isObject()) {
      return members(value)
          .map(member -> flowPair(member.getKey(), member.getValue()))
          .collect(joining(", ", "{", "}"));
    }
    if (value.isArray()) {
      return value.valueStream().map(v -> inline(v, "", true)).collect(joining(", ", "[", "]"));
    }
    if (value.isNumber()) {
      return number(value.decimalValue(), name);
    }
    var text = value.asText();
    var isPlain =
        (inFlow ? PLAIN_IN_FLOW : PLAIN_IN_BLOCK).matcher(text).matches()
            && !NOT_TEXT.matcher(text).matches();
    return isPlain || !value.isTextual() ? text : quoted(text, '"');
  }

  static String flowPair(String name, JsonNode value) {
    return key(name) + ": " + inline(value, name, true);
  }

  /** In single quotes only if that is asked for and they can hold the text. */
  static String quoted(String text, char quote) {
    if (quote == '\'' && !UNPRINTABLE.matcher(text).find()) {
      return "'" + text.replace("'", "''") + "'";
    }
    var escaped = text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n");
    return '"'
        + UNPRINTABLE
            .matcher(escaped)
            .replaceAll(match -> "\\\\u%04x".formatted((int) match.group().charAt(0)))
        + '"';
  }

  /** Amounts, short lists and small objects stay on one line, and the rest is a block. */
  static boolean isBlock(JsonNode value, boolean atTop) {
    return (atTop && value.isObject() && !value.isEmpty())
        || value.valueStream().anyMatch(JsonNode::isContainerNode);
  }

  String blockPair(String name, JsonNode value, boolean atTop) {
    return key(name)
        + (isBlock(value, atTop) ? ":\n" + block(value) : ": " + inline(value, name, false));
  }

  String blockItem(JsonNode item, boolean inBraces) {
    return "- "
        + (item.isObject() && !item.isEmpty() && !inBraces
            ? pairs(item).replace("\n", "\n  ")
            : inline(item, "", false));
  }

  /** The lines below a key, indented against it. */
  String block(JsonNode value) {
    var margin = value.isObject() || indentsLists ? indent : "";
    var lines =
        value.isObject()
            ? pairs(value)
            : value.valueStream().map(v -> blockItem(v, !v.has("id"))).collect(joining("\n"));
    return margin + lines.replace("\n", "\n" + margin);
  }

  private String pairs(JsonNode object) {
    return members(object)
        .map(member -> blockPair(member.getKey(), member.getValue(), false))
        .collect(joining("\n"));
  }

  /** The id comes first. */
  private static Stream<Map.Entry<String, JsonNode>> members(JsonNode object) {
    return object.propertyStream().sorted(comparing(member -> !member.getKey().equals("id")));
  }

  private static String key(String name) {
    return PLAIN_IN_FLOW.matcher(name).matches() ? name : quoted(name, '"');
  }
}
