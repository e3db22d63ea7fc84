package dev.pricefront.site;

import java.math.BigDecimal;
import java.net.URI;
import java.time.Duration;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The {@code rates} section of {@code pricing.yml}.
 *
 * @param providers absent for the default providers; an empty list turns rates off
 * @param bounds in units of a currency for one unit of the default currency
 * @param isPublic whether the API's reads need no key
 */
public record RateSettings(
    Optional<List<Choice>> providers,
    Strategy strategy,
    Duration refresh,
    Duration maxAge,
    int maxJumpPercent,
    Map<Currency, Bounds> bounds,
    boolean isPublic) {

  public enum Strategy {
    FAILOVER,
    AVERAGE
  }

  /** A provider, and what the site changes about it. A quota is calls a month; 0 is no limit. */
  public record Choice(
      String name,
      Optional<URI> url,
      Optional<Integer> quota,
      Optional<Boolean> redistribute,
      Place place) {}

  public record Bounds(BigDecimal min, BigDecimal max) {}

  public boolean isOff() {
    return providers.filter(List::isEmpty).isPresent();
  }
}
