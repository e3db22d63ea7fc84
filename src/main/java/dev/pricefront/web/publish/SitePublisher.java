package dev.pricefront.web.publish;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.pricefront.catalog.Catalog;
import dev.pricefront.catalog.ProductDefinitions;
import dev.pricefront.catalog.feed.CatalogInvalidation;
import dev.pricefront.catalog.feed.PriceFeed;
import dev.pricefront.editor.PublishedEdits;
import dev.pricefront.editor.store.EditFeed;
import dev.pricefront.orders.LiveSite;
import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.site.Place;
import dev.pricefront.site.Pricing;
import dev.pricefront.site.Problem;
import dev.pricefront.site.SiteException;
import dev.pricefront.site.files.SiteFiles;
import dev.pricefront.site.files.SiteWatcher;
import dev.pricefront.web.http.Deployment;
import dev.pricefront.web.render.CompiledSite;
import dev.pricefront.web.render.SiteSnapshot;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Holds the live snapshot of the site, and replaces it only with one that has compiled and
 * rendered. So neither a broken edit nor an outage at Stripe reaches a visitor.
 */
public final class SitePublisher {
  private static final Logger log = LoggerFactory.getLogger(SitePublisher.class);

  private static final Duration MIN_REFRESH_GAP = Duration.ofSeconds(5);

  private final SiteSources sources;
  private final SiteWatcher watcher;
  private final EditFeed edits;

  private final PriceFeed feed;
  private final SiteBuilder builder;
  private final Deployment deployment;
  private final Clock clock;
  private final CatalogInvalidation invalidation;
  private final SiteSnapshot.CacheCounts cacheCounts = SiteSnapshot.CacheCounts.zero();
  private final Consumer<Pricing> onPublished;
  private volatile BuiltSite live;
  private volatile List<Problem> heldBack = List.of();
  private volatile Optional<ProductDefinitions> pendingProducts = Optional.empty();
  private final AtomicBoolean requested = new AtomicBoolean();
  private PublishedEdits triedEdits;
  private Instant refreshedAt;
  private Instant demandedAt = Instant.MIN;

  /**
   * Publishes the site, or throws an {@link OperatorException} if there is nothing to serve. {@code
   * onPublished} is given each {@code pricing.yml} that goes live.
   */
  public SitePublisher(
      SiteSources sources,
      PriceFeed feed,
      Deployment deployment,
      Clock clock,
      CatalogInvalidation invalidation,
      Consumer<Pricing> onPublished) {
    this.invalidation = invalidation;
    this.onPublished = onPublished;
    this.sources = sources;
    this.watcher = sources.watcher();
    this.edits = sources.edits();
    this.triedEdits = edits.current();
    this.feed = feed;
    this.builder = new SiteBuilder(deployment, cacheCounts);
    this.deployment = deployment;
    this.clock = clock;
    this.refreshedAt = clock.instant();
    this.live = publishAtStart();
    announce(List.of());
  }

  public SiteSnapshot live() {
    return live.snapshot();
  }

  public BuiltSite current() {
    return live;
  }

  public LiveSite liveSite() {
    return new LiveSite(
        deployment.url(), () -> live().catalog(), () -> live().products(), this::requestRefresh);
  }

  /** Warnings about the live site. */
  public List<Problem> findings() {
    return live.findings();
  }

  /** Why the files on disk are not the live ones. */
  public List<Problem> heldBack() {
    return heldBack;
  }

  /** The products in the files on disk. They are not live while Stripe lacks their Prices. */
  public ProductDefinitions productsOnDisk() {
    return pendingProducts.orElseGet(() -> live().products());
  }

  public SiteSnapshot.CacheCounts cacheCounts() {
    return cacheCounts;
  }

  public Instant pricesFetchedAt() {
    return feed.fetchedAt();
  }

  public Optional<String> priceFailure() {
    return feed.failure();
  }

  /** Publishes an edit, or refreshes the prices, if either is due. */
  public synchronized void tick() {
    var asked =
        !clock.instant().isBefore(demandedAt.plus(MIN_REFRESH_GAP)) && requested.getAndSet(false);
    if (asked) {
      refreshOnDemand();
    } else if (invalidation.wasAnnounced()) {
      refreshLocally();
    } else if (watcher.wasApplied()
        || !clock.instant().isBefore(refreshedAt.plus(feed.refreshInterval()))) {
      refresh();
    } else if (watcher.wasEdited()) {
      publishEdit(false);
    }
    publishNewEdits();
  }

  /** Publishes what the editor has stored since the last call, if anything. */
  public synchronized void publishNewEdits() {
    if (!edits.current().saysTheSameAs(triedEdits)) {
      publishEdit(false);
    }
  }

  /** For when Stripe says that a Price changed. A burst of such events makes one refresh. */
  private void requestRefresh() {
    requested.set(true);
  }

  /** For when a checkout was refused. Any buyer can cause that, so it is rate-limited. */
  public synchronized void refreshOnDemand() {
    if (!clock.instant().isBefore(demandedAt.plus(MIN_REFRESH_GAP))) {
      demandedAt = clock.instant();
      refresh();
    }
  }

  /** Fetches the prices, and tells other instances if they have changed. */
  public synchronized void refresh() {
    var before = live().catalog().prices();
    refreshLocally();
    if (!live().catalog().prices().saysTheSameAs(before)) {
      invalidation.announce();
    }
  }

  /** Fetches the prices, and tries again to publish an edit that was waiting for its Prices. */
  private void refreshLocally() {
    refreshedAt = clock.instant();
    if (heldBack.isEmpty() || !publishEdit(true)) {
      var site = live().site();
      try {
        var catalog = feed.catalog(site.products());
        if (!catalog.prices().saysTheSameAs(live().catalog().prices())) {
          swap(builder.build(live.source(), site.templates(), same -> catalog));
        }
      } catch (OperatorException failure) {
        log.error("The new prices cannot be published: {}", failure.getMessage());
      }
    }
  }

  private BuiltSite publishAtStart() {
    var templates = sources.templates().load();
    try {
      var published = builder.build(sources.read(), templates, this::priceEdit);
      watcher.remember(published.source().folder());
      return published;
    } catch (OperatorException failure) {
      var published =
          builder
              .buildFirstOf(sources.fallbacks(failure), templates, this::price)
              .orElseThrow(() -> failure);
      holdBack(failure);
      return published;
    }
  }

  @CanIgnoreReturnValue
  private boolean publishEdit(boolean refetch) {
    triedEdits = edits.current();
    var templates = live().site().templates();
    try {
      swap(
          builder.build(
              sources.read(),
              templates,
              refetch ? this::priceEdit : ifPricingChanged(this::priceEdit)));
      pendingProducts = Optional.empty();
      heldBack = List.of();
      watcher.remember(live.source().folder());
      log.info("Published the edited site.");
      return true;
    } catch (OperatorException failure) {
      holdBack(failure);
      // Broken files must not block the editor, so its edits are laid over the last good files.
      builder
          .buildFirstOf(
              sources.fallbacks(failure, live.source()), templates, ifPricingChanged(this::price))
          .ifPresent(this::swap);
      return false;
    }
  }

  /** Stripe is asked only if pricing.yml differs from the live one. */
  private Function<CompiledSite, Catalog> ifPricingChanged(Function<CompiledSite, Catalog> fetch) {
    var before = live();
    var pricingText = before.site().files().pricingText();
    return site ->
        site.files().pricingText().equals(pricingText) ? before.catalog() : fetch.apply(site);
  }

  private Catalog price(CompiledSite site) {
    return feed.catalog(site.products());
  }

  private Catalog priceEdit(CompiledSite site) {
    pendingProducts = Optional.of(site.products());
    return price(site);
  }

  private void swap(BuiltSite next) {
    var known = live.warnings();
    live = next;
    announce(known);
  }

  private void announce(List<String> known) {
    live.warnings().stream()
        .filter(text -> !known.contains(text))
        .forEach(text -> log.warn("{}", text));
    sources.wentLive(live);
    onPublished.accept(live.snapshot().catalog().pricing());
  }

  private void holdBack(OperatorException failure) {
    heldBack =
        failure instanceof SiteException site
            ? site.problems()
            : List.of(new Problem(true, Place.of(SiteFiles.PRICING), failure.getMessage()));
    heldBack.forEach(
        problem -> log.error("Not published, visitors keep the last good site: {}", problem));
  }
}
