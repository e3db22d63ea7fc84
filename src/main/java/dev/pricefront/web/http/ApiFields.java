package dev.pricefront.web.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.pricefront.plumbing.Json;
import dev.pricefront.plumbing.Spelling;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** The body of an API request: a flat JSON object, or a form. */
public record ApiFields(Map<String, String> values) {
  /** An absent amount means "all". A null or empty one is more likely the caller's bug. */
  private static final String NEVER_BLANK = "amount";

  /**
   * A misspelt or misplaced "amount" must not become a refund of everything, so unknown fields, and
   * fields in the query string, are refused.
   */
  public static ApiFields of(HttpExchange exchange, String... names) {
    for (var parameter : FormParser.fields(exchange.rawQuery())) {
      if (Spelling.nearest(parameter.getKey().toLowerCase(Locale.ROOT), List.of(names))
          .isPresent()) {
        throw new HttpError(
            400,
            "Send "
                + Spelling.quote(parameter.getKey())
                + " in the body, and not in the query string.");
      }
    }
    var text = exchange.text();
    var values = text.matches("(\\w+=.*)?") ? fromForm(text) : fromJson(text);
    values.keySet().forEach(name -> requireKnown(name, List.of(names)));
    if (values.containsKey(NEVER_BLANK) && values.get(NEVER_BLANK).isBlank()) {
      throw blank(NEVER_BLANK);
    }
    return new ApiFields(values);
  }

  public Optional<String> text(String name) {
    return Optional.ofNullable(values.get(name)).map(String::strip);
  }

  public <T> Optional<T> get(String name, Function<String, Optional<T>> parser, String expected) {
    return text(name)
        .map(
            text ->
                parser
                    .apply(text)
                    .orElseThrow(() -> new HttpError(400, name + " must be " + expected + ".")));
  }

  public Optional<String> matching(String name, String pattern, String expected) {
    return get(name, text -> Optional.of(text).filter(t -> t.matches(pattern)), expected);
  }

  private static void requireKnown(String name, List<String> names) {
    if (!names.contains(name)) {
      throw new HttpError(
          400, "Unknown field " + Spelling.quote(name) + ". " + Spelling.advice(name, names));
    }
  }

  private static HttpError blank(String name) {
    return new HttpError(400, name + " is null or empty. Send a number, or leave the field out.");
  }

  private static Map<String, String> fromForm(String text) {
    var values = new HashMap<String, String>();
    for (var field : FormParser.fields(text)) {
      if (values.put(field.getKey(), field.getValue()) != null) {
        throw FormParser.repeated(field.getKey());
      }
    }
    return values;
  }

  private static Map<String, String> fromJson(String text) {
    var json =
        Json.parseStrictly(text)
            .filter(JsonNode::isObject)
            .orElseThrow(
                () ->
                    new HttpError(
                        400, "The body must be a JSON object that names each field once."));
    var values = new HashMap<String, String>();
    json.forEachEntry(
        (name, value) -> {
          if (value.isContainerNode()) {
            throw new HttpError(400, Spelling.quote(name) + " must be a string or a number.");
          }
          if (value.isTextual() && !UTF_8.newEncoder().canEncode(value.asText())) {
            throw new HttpError(400, Spelling.quote(name) + " holds half of a surrogate pair.");
          }
          if (value.isNull() && NEVER_BLANK.equals(name)) {
            throw blank(name);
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
