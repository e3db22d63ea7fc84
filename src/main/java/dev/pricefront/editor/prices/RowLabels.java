package dev.pricefront.editor.prices;

import com.fasterxml.jackson.databind.JsonNode;
import dev.pricefront.plumbing.Json;
import dev.pricefront.site.Interval;
import dev.pricefront.site.yaml.YamlEditor;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Names the rows of the grid in plain English, such as "Monthly, up to 5 seats, each".
 *
 * @param rows the keys of all rows
 */
record RowLabels(YamlEditor file, List<PriceKey> rows) {
  String of(PriceKey key) {
    var parts = new ArrayList<String>();
    var isUsage = !key.usage().isEmpty();
    if (!key.step().isEmpty()) {
      parts.add(key.step());
    }
    if (isUsage) {
      parts.add(text(key.usage() + "/meter").orElse("usage"));
    }
    if (!isUsage || hasOtherTerms(key)) {
      var term = term(key.term());
      parts.add(parts.isEmpty() ? term : term.toLowerCase(Locale.ROOT));
    }
    if (key.isIntro()) {
      parts.add("introductory price");
    }
    if (!key.tiers().isEmpty()) {
      parts.add(range(key));
    }
    if (key.isFlat()) {
      parts.add("flat fee");
    } else if (isUsage) {
      parts.add(
          per(key).filter(per -> !per.equals("1")).map(per -> "for each " + per).orElse("each"));
    } else if (!key.tiers().isEmpty()) {
      parts.add("each");
    }
    return String.join(", ", parts);
  }

  private boolean hasOtherTerms(PriceKey key) {
    return rows.stream()
        .anyMatch(row -> row.owner().equals(key.owner()) && row.term() != key.term());
  }

  private static String term(Interval term) {
    return switch (term) {
      case WEEK -> "Weekly";
      case MONTH -> "Monthly";
      case QUARTER -> "Quarterly";
      case HALF_YEAR -> "Every 6 months";
      case YEAR -> "Yearly";
      case TWO_YEARS -> "Every 2 years";
      case THREE_YEARS -> "Every 3 years";
      case ONCE -> "One-time";
    };
  }

  private String range(PriceKey key) {
    var isLast = file.get(key.tiers() + "/" + (key.tier() + 1)).isEmpty();
    var bound =
        count(key.tiers() + "/" + (isLast ? key.tier() - 1 : key.tier()) + "/up_to").orElse("?");
    var countsSeats =
        key.usage().isEmpty()
            && (value(key.owner() + "/seats").isPresent()
                || text(key.owner() + "/quantity").filter("seats"::equalsIgnoreCase).isPresent());
    var unit = bound.equals("1") ? " seat" : " seats";
    return (isLast ? "over " : "up to ") + bound + (countsSeats ? unit : "");
  }

  /** A step that gives no {@code per} for a meter has the plan's. */
  private Optional<String> per(PriceKey key) {
    var per = count(key.usage() + "/per");
    var meter = text(key.usage() + "/meter");
    var usual = key.owner() + "/usage/";
    for (var i = 0; per.isEmpty() && file.get(usual + i).isPresent(); i++) {
      if (text(usual + i + "/meter").equals(meter)) {
        per = count(usual + i + "/per");
      }
    }
    return per;
  }

  /** A whole number with its thousands grouped, or else as it is written, such as 50k. */
  private Optional<String> count(String key) {
    return value(key)
        .map(
            n ->
                n.isIntegralNumber()
                    ? String.format(Locale.ENGLISH, "%,d", n.bigIntegerValue())
                    : n.asText());
  }

  private Optional<String> text(String key) {
    return value(key).map(JsonNode::asText);
  }

  private Optional<JsonNode> value(String key) {
    return file.get(key).flatMap(Json::parse).filter(value -> !value.isNull());
  }
}
