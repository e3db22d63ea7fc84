package dev.pricefront.site.reader;

import dev.pricefront.plumbing.Urls;
import dev.pricefront.site.RateSettings;
import dev.pricefront.site.RateSettings.Bounds;
import dev.pricefront.site.RateSettings.Choice;
import dev.pricefront.site.RateSettings.Strategy;
import dev.pricefront.site.yaml.YamlValue;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Currency;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Reads the {@code rates} section of {@code pricing.yml}. */
final class RateSettingsReader {
  private RateSettingsReader() {}

  static RateSettings read(YamlValue.Section top) {
    var keys =
        top.section(
            "rates",
            "providers",
            "strategy",
            "refresh",
            "max_age",
            "max_jump_percent",
            "bounds",
            "public");
    var bounds = new HashMap<Currency, Bounds>();
    for (var entry : keys.byCurrency("bounds")) {
      var range = entry.value().section("min", "max");
      var min = range.get("min").flatMap(YamlValue::decimal).orElse(BigDecimal.ZERO);
      var max = range.get("max").flatMap(YamlValue::decimal).orElse(BigDecimal.TEN.pow(12));
      if (min.compareTo(max) >= 0) {
        entry.key().error("min must be less than max.");
      }
      entry.key().currency().ifPresent(currency -> bounds.put(currency, new Bounds(min, max)));
    }
    return new RateSettings(
        keys.get("providers")
            .map(list -> list.items().stream().flatMap(item -> choice(item).stream()).toList()),
        keys.get("strategy").flatMap(word -> word.oneOf(Strategy.class)).orElse(Strategy.FAILOVER),
        keys.get("refresh").flatMap(YamlValue::duration).orElse(Duration.ofHours(3)),
        // Around holidays the ECB publishes five days apart, and late on the fifth day.
        keys.get("max_age").flatMap(YamlValue::duration).orElse(Duration.ofDays(7)),
        keys.get("max_jump_percent").flatMap(n -> n.percent(1, 10_000)).orElse(25),
        Map.copyOf(bounds),
        keys.flag("public"));
  }

  private static Optional<Choice> choice(YamlValue item) {
    var keys =
        item.isScalar()
            ? new YamlValue.Section(Map.of("name", item))
            : item.section("name", "url", "quota", "redistribute");
    return keys.get("name")
        .or(() -> item.refuse("This provider needs a name."))
        .flatMap(YamlValue::text)
        .map(
            name ->
                new Choice(
                    name,
                    keys.get("url")
                        .flatMap(
                            url ->
                                url.as(Urls::base, "an address such as https://rates.example.com")),
                    keys.get("quota").flatMap(quota -> quota.number(0, 999_999_999)),
                    keys.get("redistribute").flatMap(YamlValue::flag),
                    item.place()));
  }
}
