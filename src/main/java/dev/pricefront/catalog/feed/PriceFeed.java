package dev.pricefront.catalog.feed;

import static java.util.Comparator.comparing;

import dev.pricefront.catalog.Catalog;
import dev.pricefront.catalog.PriceList;
import dev.pricefront.catalog.ProductDefinitions;
import dev.pricefront.plumbing.OperatorException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Fetches prices and keeps the last good list, so that neither an outage nor a restart during one
 * empties the page.
 */
public final class PriceFeed {
  private static final Logger log = LoggerFactory.getLogger(PriceFeed.class);

  private final PriceSource source;
  private final PriceStore store;
  private volatile Optional<PriceList> lastGood = Optional.empty();
  private volatile Optional<String> failure = Optional.empty();

  public PriceFeed(PriceSource source, PriceStore store) {
    this.source = source;
    this.store = store;
  }

  /** From fresh prices, else from the last good ones. Throws if neither covers these plans. */
  public synchronized Catalog catalog(ProductDefinitions products) {
    var pricing = products.pricing();
    try {
      var prices = source.fetch(products);
      var catalog = new Catalog(pricing, prices);
      lastGood = Optional.of(prices);
      store.save(prices);
      failure = Optional.empty();
      return catalog;
    } catch (OperatorException cause) {
      Predicate<PriceList> covers = prices -> Catalog.covers(pricing, prices);
      var kept =
          lastGood
              .filter(covers)
              .or(() -> store.load().stream().filter(covers).max(comparing(PriceList::fetchedAt)))
              .orElseThrow(() -> cause);
      lastGood = Optional.of(kept);
      log.warn("Keeping the prices of {}: {}", kept.fetchedAt(), cause.getMessage());
      failure = Optional.of(cause.getMessage());
      return new Catalog(pricing, kept);
    }
  }

  /** When the prices were last fetched. Call it only after {@link #catalog} has succeeded. */
  public Instant fetchedAt() {
    return lastGood.orElseThrow().fetchedAt();
  }

  /**
   * How long to wait between fetches when no webhook asks for one. Stripe allows a small account
   * 10,000 reads a month, and two reads in 15 minutes are under 6,000.
   */
  public Duration refreshInterval() {
    var reads = lastGood.map(PriceList::reads).orElse(0);
    return Duration.ofMinutes(15).multipliedBy(Math.max(1, (reads + 1) / 2));
  }

  /** Why the prices on show are not fresh. */
  public Optional<String> failure() {
    return failure;
  }
}
