package dev.pricefront.gateway.stripe.importing;

import static java.util.Objects.requireNonNullElse;

import com.stripe.model.Product;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes the plans' words as a copy file. */
final class CopyText {
  private static final int MAX_CHARACTERS = 1000;

  private final Map<String, String> phrases = new LinkedHashMap<>();

  private CopyText() {}

  /** {@code plans}: by id. */
  static String of(Map<String, ImportedPlan> plans) {
    var text = new StringBuilder("# The words of the page. See docs/copy.md.\n");
    var copy = new CopyText();
    plans.forEach(
        (id, plan) -> {
          var before = copy.phrases.size();
          copy.add("plan." + id, plan);
          text.append('\n');
          copy.phrases.entrySet().stream()
              .skip(before)
              .forEach(entry -> text.append(entry.getKey() + " = " + entry.getValue() + "\n"));
        });
    return text.toString();
  }

  /** On one line, with no control characters. Empty for null. */
  static String plain(@Nullable String text) {
    return requireNonNullElse(text, "")
        .replaceAll("[\\p{Cc}\\p{Cs}\\p{Z}\\ufeff\\ufffd]+", " ")
        .strip();
  }

  private void add(String prefix, ImportedPlan plan) {
    var product = plan.product();
    put(prefix + ".name", product.getName());
    put(prefix + ".tagline", product.getDescription());
    var number = 0;
    for (var feature :
        requireNonNullElse(product.getMarketingFeatures(), List.<Product.MarketingFeature>of())) {
      put(prefix + ".feature." + ++number, feature.getName());
    }
    if (plan.hasSeats()) {
      // Stripe has only the singular. A word with an irregular ending is left for the seller.
      var unit = plain(product.getUnitLabel());
      put(prefix + ".unit.one", unit);
      put(prefix + ".unit.other", unit.matches("[A-Za-z ]*[a-z](?<![sxyzh])") ? unit + "s" : unit);
    }
    var picker = plan.picker();
    if (!picker.isEmpty()) {
      put(
          "picker." + picker + ".label",
          picker.substring(0, 1).toUpperCase(Locale.ROOT) + picker.substring(1));
    }
    for (var metered : plan.usage()) {
      var meter = metered.meter();
      put(
          "usage." + meter.getEventName().toLowerCase(Locale.ROOT) + ".name",
          meter.getDisplayName());
    }
  }

  /** Copy cannot escape a brace, which would begin a placeholder, so it becomes a bracket. */
  private void put(String key, @Nullable String text) {
    var line = plain(text);
    if (line.codePointCount(0, line.length()) > MAX_CHARACTERS) {
      line = line.substring(0, line.offsetByCodePoints(0, MAX_CHARACTERS)) + "…";
    }
    if (!line.isEmpty()) {
      phrases.putIfAbsent(key, line.replace('{', '(').replace('}', ')').replace("\\", "\\\\"));
    }
  }
}
