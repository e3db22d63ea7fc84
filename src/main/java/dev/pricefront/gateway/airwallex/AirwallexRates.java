package dev.pricefront.gateway.airwallex;

import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import dev.pricefront.gateway.GatewayApi;
import dev.pricefront.orders.spi.ConvertingGateway;
import dev.pricefront.plumbing.Json;
import dev.pricefront.plumbing.RandomIds;
import dev.pricefront.rates.model.Rate;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Airwallex's shopper currencies and conversion quotes. One quote serves many payments. */
final class AirwallexRates {
  static final String SHOPPER_CURRENCIES = "/api/v1/pa/config/convertible_shopper_currencies";

  /**
   * A quote with less left than this is replaced, so that no buyer gets one that is about to end.
   */
  private static final Duration RENEW_BEFORE = Duration.ofMinutes(30);

  private static final Duration LIST_LIFE = Duration.ofHours(6);

  private final GatewayApi api;
  private final Clock clock;
  private final Map<List<Currency>, ConvertingGateway.OwnRate> quotes = new ConcurrentHashMap<>();
  private volatile Listed listed = new Listed(Set.of(), Instant.MIN);

  private record Listed(Set<String> codes, Instant until) {}

  AirwallexRates(GatewayApi api, Clock clock) {
    this.api = api;
    this.clock = clock;
  }

  Optional<ConvertingGateway.OwnRate> rate(Currency merchant, Currency shopper) {
    if (!shopperCurrencies().contains(shopper.getCurrencyCode())) {
      return Optional.empty();
    }
    var pair = List.of(merchant, shopper);
    var quote =
        Optional.ofNullable(quotes.get(pair))
            .filter(held -> clock.instant().plus(RENEW_BEFORE).isBefore(held.expiresAt()))
            .orElseGet(() -> create(merchant, shopper));
    quotes.put(pair, quote);
    return Optional.of(quote);
  }

  private Set<String> shopperCurrencies() {
    if (!clock.instant().isBefore(listed.until())) {
      var items = api.json(api.get(SHOPPER_CURRENCIES)).path("items");
      listed =
          new Listed(
              items.valueStream().map(JsonNode::asText).collect(toSet()),
              clock.instant().plus(LIST_LIFE));
    }
    return listed.codes();
  }

  private ConvertingGateway.OwnRate create(Currency merchant, Currency shopper) {
    var request =
        Json.object()
            .put("request_id", RandomIds.random("qt_"))
            .put("merchant_currency", merchant.getCurrencyCode())
            .put("shopper_currency", shopper.getCurrencyCode());
    var quote =
        api.json(api.post("/api/v1/pa/conversion_quotes/create", Map.of(), Json.write(request)));
    var value = quote.path("conversion_rate").decimalValue();
    if (value.signum() <= 0) {
      throw api.unreadable("a rate");
    }
    var rate =
        Rate.of(
            merchant,
            shopper,
            value,
            LocalDate.ofInstant(clock.instant(), ZoneOffset.UTC),
            AirwallexGateway.NAME);
    return new ConvertingGateway.OwnRate(
        api.id(quote.path("id")),
        rate,
        api.time(quote.path("expires_at")).orElseThrow(() -> api.unreadable("an expiry")));
  }
}
