package dev.pricefront.site.reader;

import dev.pricefront.site.Place;
import dev.pricefront.site.QuoteSettings;
import dev.pricefront.site.yaml.YamlValue;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Currency;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Reads the {@code quotes} and {@code gateways} sections of {@code pricing.yml}. */
final class QuoteSettingsReader {
  private static final BigDecimal MAX_MARKUP = BigDecimal.valueOf(25);

  private QuoteSettingsReader() {}

  static QuoteSettings read(YamlValue.Section top) {
    var keys = top.section("quotes", "currencies", "markup_percent", "hold", "max_rate_age");
    var markup =
        keys.get("markup_percent")
            .flatMap(
                at ->
                    at.decimal()
                        .flatMap(
                            n ->
                                n.compareTo(MAX_MARKUP) <= 0
                                    ? Optional.of(n)
                                    : at.refuse(
                                        "A markup may be at most " + MAX_MARKUP + " percent.")));
    var named = top.section("gateways", "paypal", "paystack", "airwallex");
    var gateways = new LinkedHashMap<String, Map<Currency, Place>>();
    named
        .values()
        .forEach((name, gateway) -> gateways.put(name, currencies(gateway.section("currencies"))));
    return new QuoteSettings(
        currencies(keys),
        markup.orElse(BigDecimal.ZERO),
        keys.get("hold").flatMap(YamlValue::duration).orElse(Duration.ofMinutes(15)),
        // Long enough for a weekend, over which central banks publish nothing.
        keys.get("max_rate_age").flatMap(YamlValue::duration).orElse(Duration.ofDays(4)),
        gateways);
  }

  private static Map<Currency, Place> currencies(YamlValue.Section keys) {
    var currencies = new LinkedHashMap<Currency, Place>();
    keys.items("currencies")
        .forEach(
            item -> item.currency().ifPresent(currency -> currencies.put(currency, item.place())));
    return currencies;
  }
}
