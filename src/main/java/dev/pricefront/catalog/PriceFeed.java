package dev.pricefront.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pricefront.plumbing.Disk;
import dev.pricefront.plumbing.Fault;
import dev.pricefront.plumbing.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Fetches prices and keeps the last good list on disk, so that neither an outage nor a restart
 * during one empties the page.
 */
public final class PriceFeed {
  private static final Logger log = LoggerFactory.getLogger(PriceFeed.class);

  private final PriceSource source;
  private final Path file;
  private volatile Optional<PriceList> lastGood;
  private volatile Optional<String> failure = Optional.empty();

  /** {@code file}: one for each account and mode, as their Prices have nothing in common. */
  public PriceFeed(PriceSource source, Path file) {
    this.source = source;
    this.file = file;
    this.lastGood = load(file);
  }

  /** From fresh prices, else from the last good ones. Throws if neither covers these plans. */
  public synchronized Catalog catalog(Offering offering) {
    var pricing = offering.pricing();
    try {
      var prices = source.fetch(offering);
      var catalog = new Catalog(pricing, prices);
      keep(prices);
      failure = Optional.empty();
      return catalog;
    } catch (Fault fault) {
      var kept =
          lastGood.filter(prices -> Catalog.covers(pricing, prices)).orElseThrow(() -> fault);
      log.warn("Keeping the prices of {}: {}", kept.fetchedAt(), fault.getMessage());
      failure = Optional.of(fault.getMessage());
      return new Catalog(pricing, kept);
    }
  }

  /** When the gateway last vouched for the prices. Ask only after a catalog has been given. */
  public Instant fetchedAt() {
    return lastGood.orElseThrow().fetchedAt();
  }

  /** Why the prices on show are not fresh. */
  public Optional<String> failure() {
    return failure;
  }

  private void keep(PriceList prices) {
    lastGood = Optional.of(prices);
    try {
      Disk.replace(file, Json.write(SavedPrices.of(prices)).getBytes(UTF_8));
    } catch (IOException e) {
      log.warn("The prices cannot be saved to {}: {}", file, Disk.reason(e));
    }
  }

  private static Optional<PriceList> load(Path file) {
    try {
      return Optional.of(Json.read(Files.readAllBytes(file), SavedPrices.class).toList());
    } catch (NoSuchFileException e) {
      return Optional.empty();
    } catch (IOException | RuntimeException e) {
      log.warn("{} is damaged and will be written again.", file);
      return Optional.empty();
    }
  }
}
