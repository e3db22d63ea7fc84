package dev.pricefront.site.reader;

import static java.util.stream.Collectors.toUnmodifiableSet;

import dev.pricefront.site.AdviceSettings;
import dev.pricefront.site.AdviceSettings.Rounding;
import dev.pricefront.site.yaml.YamlValue;
import java.math.BigDecimal;
import java.util.Currency;
import java.util.HashMap;
import java.util.Map;

/** Reads the {@code suggest} section of {@code pricing.yml}. */
final class AdviceSettingsReader {
  private AdviceSettingsReader() {}

  static AdviceSettings read(YamlValue.Section top) {
    var keys =
        top.section(
            "suggest",
            "markup_percent",
            "floor_percent",
            "ceiling_percent",
            "drift_percent",
            "fixed",
            "rounding");
    var rounding = new HashMap<Currency, Rounding>();
    for (var entry : keys.byCurrency("rounding")) {
      var rule = entry.value().section("step", "minus");
      var step = rule.get("step").flatMap(YamlValue::decimal).orElse(BigDecimal.ONE);
      var minus = rule.get("minus").flatMap(YamlValue::decimal).orElse(BigDecimal.ZERO);
      if (minus.compareTo(step) >= 0) {
        entry.key().error("step must be more than minus, as in {step: 100, minus: 1}.");
      }
      entry
          .key()
          .currency()
          .ifPresent(currency -> rounding.put(currency, new Rounding(step, minus)));
    }
    return new AdviceSettings(
        keys.get("markup_percent").flatMap(YamlValue::decimal).orElse(BigDecimal.ZERO),
        keys.get("floor_percent").flatMap(n -> n.percent(1, 100)).orElse(40),
        keys.get("ceiling_percent").flatMap(n -> n.percent(100, 1000)).orElse(120),
        keys.get("drift_percent").flatMap(n -> n.percent(1, 1000)).orElse(5),
        keys.items("fixed").stream()
            .flatMap(item -> item.currency().stream())
            .collect(toUnmodifiableSet()),
        Map.copyOf(rounding));
  }
}
