package dev.pricefront.web.http;

import dev.pricefront.plumbing.Spelling;
import dev.pricefront.plumbing.Urls;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Reads a posted form whole or not at all. A field that was skipped would fall back to its default,
 * and another amount would be charged or refunded.
 */
final class FormParser {
  /**
   * These fields decide what is charged and for whom. An edited template may add fields of its own.
   */
  private static final Set<String> DECISIVE =
      Set.of(
          "plan",
          "interval",
          "currency",
          "price",
          "quantity",
          "amount",
          "discount",
          "pay_in",
          "gateway",
          "ref");

  /**
   * A field's name. A brace, quote or control character shows that the body is really JSON,
   * multipart or UTF-16.
   */
  private static final Pattern NAME = Pattern.compile("[^\\p{Cntrl}{}\"]*");

  private FormParser() {}

  /** A browser's form. {@code query} is that of the address that it was posted to. */
  static Map<String, String> read(String body, String query) {
    var values = new LinkedHashMap<String, String>();
    for (var field : fields(body)) {
      var earlier = values.putIfAbsent(field.getKey(), field.getValue());
      if (earlier != null
          && !earlier.equals(field.getValue())
          && DECISIVE.contains(field.getKey())) {
        throw repeated(field.getKey());
      }
    }
    for (var part : query.split("&", 0)) {
      var field = field(part.contains("=") ? part : part + "=");
      if (DECISIVE.contains(field.getKey())
          && !field.getValue().equals(values.get(field.getKey()))) {
        throw new HttpError(400, "Send " + field.getKey() + " in the body, not in the address.");
      }
    }
    if (values.getOrDefault("quantity", "1").isBlank()) {
      throw new HttpError(400, "quantity is empty.");
    }
    if (!values.getOrDefault("discount", "").strip().matches("[0-9]{0,2}")) {
      throw new HttpError(400, "discount must be a whole percentage below 100.");
    }
    return values;
  }

  /** Every name and value, in order. */
  static List<Map.Entry<String, String>> fields(String body) {
    var fields = new ArrayList<Map.Entry<String, String>>();
    for (var part : body.split("&", 0)) {
      if (!part.isEmpty()) {
        fields.add(field(part));
      }
    }
    return fields;
  }

  static HttpError repeated(String name) {
    return new HttpError(400, Spelling.quote(name) + " is given twice. Send it once.");
  }

  private static Map.Entry<String, String> field(String part) {
    var halves = part.split("=", 2);
    var name = Urls.decode(halves[0]).filter(NAME.asMatchPredicate()).orElse(null);
    if (name == null || halves.length == 1) {
      throw new HttpError(400, "The form cannot be read. Write it as name=value&name=value.");
    }
    var value = Urls.decode(halves[1]).orElse(null);
    if (value == null) {
      throw new HttpError(
          400,
          Spelling.quote(name) + " cannot be read. Percent-encode it as UTF-8, with %25 for a %.");
    }
    return Map.entry(name, value);
  }
}
