package dev.pricefront.site.reader;

import dev.pricefront.plumbing.EnumNames;
import dev.pricefront.plumbing.Urls;
import dev.pricefront.site.Interval;
import dev.pricefront.site.Plan;
import dev.pricefront.site.Wish;
import dev.pricefront.site.yaml.YamlValue;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Reads the {@code plans} list of {@code pricing.yml}. */
final class PlanReader {
  private static final int MAX_PLANS = 200;
  private static final int MAX_TRIAL_DAYS = 730;
  private static final int MAX_SEATS = 999_999;

  private PlanReader() {}

  static List<Plan> read(List<YamlValue> items) {
    if (items.size() > MAX_PLANS) {
      items.get(MAX_PLANS).error("A site may have " + MAX_PLANS + " plans. Remove some.");
      return List.of();
    }
    var plans = new ArrayList<Plan>();
    var ids = new HashMap<String, YamlValue>();
    for (var item : items) {
      var keys = item.section("id", "kind", "url", "highlight", "trial_days", "seats", "prices");
      var written =
          keys.get("id").or(() -> item.refuse("This plan needs an id, such as \"id: pro\"."));
      var id = written.flatMap(PlanReader::id).orElse(null);
      if (id == null) {
        continue;
      }
      var first = ids.putIfAbsent(id, written.get());
      if (first == null) {
        plans.add(plan(id, item, keys));
      } else {
        written.get().duplicateOf(first);
      }
    }
    return List.copyOf(plans);
  }

  /** A plan's prices as they are written, under "month", "year" and "once". */
  static YamlValue.Section intervals(YamlValue.Section plan) {
    return plan.get("prices")
        .map(
            prices ->
                prices.section(
                    EnumNames.all(Interval.class),
                    key -> Interval.named(key).map(Interval::toString).orElse(key),
                    entry -> false))
        .orElse(YamlValue.Section.EMPTY);
  }

  private static Optional<String> id(YamlValue written) {
    return written.as(
        text ->
            Optional.of(text.toLowerCase(Locale.ROOT))
                .filter(id -> id.matches("[a-z0-9][a-z0-9_-]{0,39}")),
        "a plan id. Use up to 40 letters, digits, hyphens and underscores");
  }

  private static Plan plan(String id, YamlValue item, YamlValue.Section keys) {
    var kind = keys.get("kind").flatMap(k -> k.oneOf(Plan.Kind.class)).orElse(Plan.Kind.PAID);
    var paid = kind == Plan.Kind.PAID;
    for (var key : paid ? List.of("url") : List.of("prices", "seats", "trial_days")) {
      keys.get(key)
          .ifPresent(
              value ->
                  value.errorInUse(
                      "A "
                          + EnumNames.of(kind)
                          + " plan has no "
                          + key
                          + ". "
                          + (value.place().equals(value.placeOfUse())
                              ? "Remove it."
                              : "Add \"" + key + ": null\" to this plan.")));
    }
    if (paid && keys.get("prices").map(YamlValue::writtenEntries).orElse(List.of()).isEmpty()) {
      item.error("Plan " + id + " needs prices, or \"kind: free\" or \"kind: contact\".");
    } else if (!paid && keys.get("url").isEmpty()) {
      item.error("Plan " + id + " needs a url for its button to lead to.");
    }
    var prices = prices(id, intervals(keys));
    var trialDays = keys.get("trial_days").flatMap(d -> d.number(0, MAX_TRIAL_DAYS)).orElse(0);
    if (trialDays > 0 && prices.keySet().equals(Set.of(Interval.ONCE))) {
      item.error("Plan " + id + " is paid once, so it cannot have a trial. Remove trial_days.");
    }
    return new Plan(
        id,
        kind,
        keys.get("url").flatMap(PlanReader::link),
        keys.flag("highlight"),
        trialDays,
        keys.get("seats").map(PlanReader::seats),
        prices);
  }

  private static SortedMap<Interval, Wish> prices(String id, YamlValue.Section written) {
    var prices = new TreeMap<Interval, Wish>();
    for (var interval : Interval.values()) {
      written
          .get(interval.toString())
          .ifPresent(price -> prices.put(interval, wish(id + "_" + interval, price)));
    }
    if (prices.containsKey(Interval.ONCE) && prices.size() > 1) {
      written
          .get("once")
          .orElseThrow()
          .errorInUse("A plan either recurs or is paid once. Give this price a plan of its own.");
    }
    return Collections.unmodifiableSortedMap(prices);
  }

  private static Wish wish(String lookupKey, YamlValue price) {
    if (!price.isScalar()) {
      return AmountsReader.read(lookupKey, price);
    }
    var reference = price.text().orElseThrow();
    if (reference.matches("([A-Z]{3}[ :]|\\P{Alnum})?[\\d.,' ]+(\\P{Alnum}| [A-Z]{3})?")) {
      price.error("An amount needs its currency. Write it as {EUR: 15}.");
    } else if (reference.length() > 200) {
      price.error("A Price id or lookup key has at most 200 characters.");
    }
    return new Wish.Existing(reference, price.placeOfUse());
  }

  private static Plan.Seats seats(YamlValue written) {
    var keys = written.section("min", "max");
    int min = keys.get("min").flatMap(n -> n.number(1, MAX_SEATS)).orElse(1);
    int max = keys.get("max").flatMap(n -> n.number(1, MAX_SEATS)).orElse(Math.max(min, 999));
    if (max < min) {
      written.error(
          "A plan cannot have at least " + min + " seats and at most " + max + ". Raise max.");
    }
    return new Plan.Seats(min, Math.max(min, max));
  }

  private static Optional<String> link(YamlValue written) {
    return written.as(
        text ->
            Optional.of(text)
                .filter(
                    url -> Urls.web(url).isPresent() || url.matches("(mailto:|tel:|/(?!/))\\S*")),
        "a link. Begin it with https://, mailto:, tel: or /");
  }
}
