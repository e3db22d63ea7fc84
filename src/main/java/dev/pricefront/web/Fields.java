package dev.pricefront.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.pricefront.plumbing.Json;
import dev.pricefront.plumbing.Spelling;
import dev.pricefront.plumbing.Urls;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** The body of an API request: a flat JSON object, or a form. */
record Fields(Map<String, String> values) {
  private static final int MAX_BYTES = 16 * 1024;

  /** A misspelt "amount" must not become a refund of everything, so unknown fields are refused. */
  static Fields of(Exchange exchange, String... names) {
    var text = new String(exchange.body(MAX_BYTES), UTF_8).strip();
    var values = text.matches("(\\w+=.*)?") ? Urls.parameters(text) : fromJson(text);
    for (var name : values.keySet()) {
      if (!List.of(names).contains(name)) {
        throw new Refusal(
            400,
            "Unknown field " + Spelling.quote(name) + ". " + Spelling.advice(name, List.of(names)));
      }
    }
    return new Fields(values);
  }

  Optional<String> text(String name) {
    return Optional.ofNullable(values.get(name)).map(String::strip);
  }

  <T> Optional<T> get(String name, Function<String, Optional<T>> parser, String expected) {
    return text(name)
        .map(
            text ->
                parser
                    .apply(text)
                    .orElseThrow(() -> new Refusal(400, name + " must be " + expected + ".")));
  }

  Optional<String> matching(String name, String pattern, String expected) {
    return get(name, text -> Optional.of(text).filter(t -> t.matches(pattern)), expected);
  }

  private static Map<String, String> fromJson(String text) {
    var json =
        Json.parse(text)
            .filter(JsonNode::isObject)
            .orElseThrow(() -> new Refusal(400, "The body must be a JSON object."));
    var values = new HashMap<String, String>();
    json.forEachEntry(
        (name, value) -> {
          if (value.isContainerNode()) {
            throw new Refusal(400, Spelling.quote(name) + " must be a string or a number.");
          }
          if (!value.isNull()) {
            values.put(
                name,
                value.isBigDecimal() && Math.abs(value.decimalValue().scale()) < 20
                    ? value.decimalValue().toPlainString()
                    : value.asText());
          }
        });
    return values;
  }
}
