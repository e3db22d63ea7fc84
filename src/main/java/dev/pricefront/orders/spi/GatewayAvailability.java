package dev.pricefront.orders.spi;

import static java.util.stream.Collectors.toUnmodifiableMap;

import dev.pricefront.catalog.Catalog;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Which gateways may take a one-time payment in a currency.
 *
 * @param takes for each gateway that has its keys, the currencies that it can charge
 */
public record GatewayAvailability(Map<String, Predicate<Currency>> takes) {

  public static GatewayAvailability of(Gateways gateways) {
    return new GatewayAvailability(
        gateways.all().stream()
            .collect(toUnmodifiableMap(Gateway::name, gateway -> gateway::takes)));
  }

  /**
   * The gateways that would charge this currency through a quote, Stripe first. Stripe needs none
   * for a currency that the Price has.
   */
  public List<String> quoting(Catalog catalog, Currency currency) {
    var settings = catalog.pricing().quotes();
    if (settings.isOff()) {
      return List.of();
    }
    var converted =
        settings.currencies().containsKey(currency) && !catalog.currencies().contains(currency);
    return Stream.concat(
            converted ? Stream.of(Gateways.STRIPE) : Stream.<String>empty(),
            settings.gateways().entrySet().stream()
                .filter(gateway -> gateway.getValue().containsKey(currency))
                .map(Map.Entry::getKey))
        .filter(name -> takes.getOrDefault(name, any -> false).test(currency))
        .toList();
  }
}
