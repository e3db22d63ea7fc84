package dev.pricefront.web.publish;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.pricefront.catalog.Catalog;
import dev.pricefront.catalog.ProductDefinitions;
import dev.pricefront.catalog.feed.CatalogInvalidation;
import dev.pricefront.catalog.feed.PriceFeed;
import dev.pricefront.editor.EditedSite;
import dev.pricefront.editor.PublishedEdits;
import dev.pricefront.editor.store.EditFeed;
import dev.pricefront.orders.Storefront;
import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.site.Place;
import dev.pricefront.site.Pricing;
import dev.pricefront.site.Problem;
import dev.pricefront.site.SiteException;
import dev.pricefront.site.files.SiteFiles;
import dev.pricefront.site.files.SiteWatcher;
import dev.pricefront.web.http.Deployment;
import dev.pricefront.web.templates.SavedTemplates;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Holds the live snapshot of the site, and replaces it only with one that has compiled and
 * rendered. So neither a broken edit nor an outage at Stripe reaches a visitor.
 */
public final class SitePublisher {
  private static final Logger log = LoggerFactory.getLogger(SitePublisher.class);

  private static final Duration MIN_REFRESH_GAP = Duration.ofSeconds(5);

  private final SiteWatcher watcher;
  private final EditFeed edits;
  private final SavedTemplates savedTemplates;
  private final PriceFeed feed;
  private final SiteBuilder builder;
  private final Deployment deployment;
  private final Clock clock;
  private final CatalogInvalidation invalidation;
  private final SiteSnapshot.CacheCounts cacheCounts = SiteSnapshot.CacheCounts.zero();
  private final Consumer<Pricing> onPublished;
  private volatile Publication live;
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
      SiteWatcher watcher,
      EditFeed edits,
      SavedTemplates savedTemplates,
      PriceFeed feed,
      Deployment deployment,
      Clock clock,
      CatalogInvalidation invalidation,
      Consumer<Pricing> onPublished) {
    this.invalidation = invalidation;
    this.onPublished = onPublished;
    this.watcher = watcher;
    this.edits = edits;
    this.savedTemplates = savedTemplates;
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

  public Publication publication() {
    return live;
  }

  public Storefront storefront() {
    return new Storefront(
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

  private Publication publishAtStart() {
    var templates = savedTemplates.load();
    try {
      var files = watcher.read();
      var published = builder.build(edits.over(files), templates, this::priceEdit);
      watcher.remember(files);
      return published;
    } catch (OperatorException failure) {
      List<Supplier<EditedSite>> fallbacks =
          List.of(
              () -> edits.over(watcher.lastGood().orElseThrow(() -> failure)),
              () -> EditedSite.without(watcher.read(), edits.current(), failure.getMessage()));
      for (var fallback : fallbacks.subList(0, edits.current().changes().isEmpty() ? 1 : 2)) {
        try {
          var published =
              builder.build(fallback.get(), templates, site -> feed.catalog(site.products()));
          holdBack(failure);
          return published;
        } catch (OperatorException again) {
          log.debug("No fallback: {}", again.getMessage());
        }
      }
      throw failure;
    }
  }

  @CanIgnoreReturnValue
  private boolean publishEdit(boolean refetch) {
    triedEdits = edits.current();
    try {
      var files = watcher.read();
      swap(rebuild(files, refetch, this::priceEdit));
      pendingProducts = Optional.empty();
      heldBack = List.of();
      watcher.remember(files);
      log.info("Published the edited site.");
      return true;
    } catch (OperatorException failure) {
      holdBack(failure);
      if (!edits.current().saysTheSameAs(live.source().edits())) {
        publishOverLastGood();
      }
      return false;
    }
  }

  /** Broken files do not hold up the editor's work. */
  private void publishOverLastGood() {
    try {
      swap(rebuild(live.source().folder(), false, site -> feed.catalog(site.products())));
    } catch (OperatorException failure) {
      log.error("The editor's version is not published: {}", failure.getMessage());
    }
  }

  /** Stripe is asked only if pricing.yml has changed, or with {@code refetch}. */
  private Publication rebuild(
      SiteFiles folder, boolean refetch, Function<CompiledSite, Catalog> fetch) {
    var before = live();
    var pricingText = before.site().files().pricingText();
    return builder.build(
        edits.over(folder),
        before.site().templates(),
        site ->
            !refetch && site.files().pricingText().equals(pricingText)
                ? before.catalog()
                : fetch.apply(site));
  }

  private Catalog priceEdit(CompiledSite site) {
    pendingProducts = Optional.of(site.products());
    return feed.catalog(site.products());
  }

  private void swap(Publication next) {
    var known = live.warnings();
    live = next;
    announce(known);
  }

  private void announce(List<String> known) {
    live.warnings().stream()
        .filter(text -> !known.contains(text))
        .forEach(text -> log.warn("{}", text));
    edits.wentLive(live.source());
    savedTemplates.save(live.snapshot().site().templates());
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
