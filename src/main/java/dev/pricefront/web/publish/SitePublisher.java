package dev.pricefront.web.publish;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.pricefront.catalog.Catalog;
import dev.pricefront.catalog.CurrencyGaps;
import dev.pricefront.catalog.ProductDefinitions;
import dev.pricefront.catalog.feed.CatalogInvalidation;
import dev.pricefront.catalog.feed.PriceFeed;
import dev.pricefront.orders.Storefront;
import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.plumbing.Threads;
import dev.pricefront.site.Place;
import dev.pricefront.site.Pricing;
import dev.pricefront.site.Problem;
import dev.pricefront.site.Problems;
import dev.pricefront.site.SiteException;
import dev.pricefront.site.files.SiteFiles;
import dev.pricefront.site.files.SiteWatcher;
import dev.pricefront.web.http.Deployment;
import dev.pricefront.web.templates.TemplateCompiler;
import dev.pricefront.web.templates.Templates;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.LongAdder;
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

  private static final long ROOMY_HEAP = 256L << 20;

  /** Late enough not to slow the first pages. */
  private static final Duration WARM_UP_AFTER = Duration.ofSeconds(1);

  private final SiteWatcher watcher;
  private final PriceFeed feed;
  private final Deployment deployment;
  private final Clock clock;
  private final CatalogInvalidation invalidation;
  private final SiteSnapshot.CacheCounts cacheCounts =
      new SiteSnapshot.CacheCounts(new LongAdder(), new LongAdder());
  private final Consumer<Pricing> onPublished;
  private volatile Published live;
  private volatile List<Problem> heldBack = List.of();
  private volatile Optional<ProductDefinitions> pendingProducts = Optional.empty();
  private final AtomicBoolean requested = new AtomicBoolean();
  private Instant refreshedAt;
  private Instant demandedAt = Instant.MIN;

  private record Published(SiteSnapshot snapshot, List<Problem> findings) {}

  /**
   * Publishes the site, or throws an {@link OperatorException} if there is nothing to serve. {@code
   * onPublished} is given each {@code pricing.yml} that goes live.
   */
  public SitePublisher(
      SiteWatcher watcher,
      PriceFeed feed,
      Deployment deployment,
      Clock clock,
      CatalogInvalidation invalidation,
      Consumer<Pricing> onPublished) {
    this.invalidation = invalidation;
    this.onPublished = onPublished;
    this.watcher = watcher;
    this.feed = feed;
    this.deployment = deployment;
    this.clock = clock;
    this.refreshedAt = clock.instant();
    this.live = publishAtStart();
    onPublished.accept(live.snapshot().catalog().pricing());
    live.findings().forEach(finding -> log.warn("{}", finding));
  }

  /**
   * Compiles once in the background, since a cold compiler would make the first edit of a template
   * slow. A server with little memory does without.
   */
  public static void warmUpCompiler() {
    if (TemplateCompiler.isAvailable() && Runtime.getRuntime().maxMemory() > ROOMY_HEAP) {
      var thread = Executors.newSingleThreadScheduledExecutor(Threads.named("warm-up"));
      var unused =
          thread.schedule(
              () -> TemplateCompiler.compile(Templates.BUNDLED.sources()),
              WARM_UP_AFTER.toMillis(),
              TimeUnit.MILLISECONDS);
      thread.shutdown();
    }
  }

  public SiteSnapshot live() {
    return live.snapshot();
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
          swap(publish(site.files(), site.templates(), products -> catalog));
        }
      } catch (OperatorException failure) {
        log.error("The new prices cannot be published: {}", failure.getMessage());
      }
    }
  }

  private Published publishAtStart() {
    try {
      var files = watcher.read();
      var published = publish(files, Templates.BUNDLED, this::priceEdit);
      watcher.remember(files);
      return published;
    } catch (OperatorException failure) {
      try {
        var published =
            publish(
                watcher.lastGood().orElseThrow(() -> failure), Templates.BUNDLED, feed::catalog);
        holdBack(failure);
        return published;
      } catch (OperatorException again) {
        throw failure;
      }
    }
  }

  @CanIgnoreReturnValue
  private boolean publishEdit(boolean refetch) {
    var before = live();
    try {
      var files = watcher.read();
      var reuse = !refetch && files.pricingText().equals(before.site().files().pricingText());
      swap(
          publish(
              files,
              before.site().templates(),
              reuse ? products -> before.catalog() : this::priceEdit));
      pendingProducts = Optional.empty();
      heldBack = List.of();
      watcher.remember(files);
      log.info("Published the edited site.");
      return true;
    } catch (OperatorException failure) {
      holdBack(failure);
      return false;
    }
  }

  private Catalog priceEdit(ProductDefinitions products) {
    pendingProducts = Optional.of(products);
    return feed.catalog(products);
  }

  private Published publish(
      SiteFiles files, Templates inUse, Function<ProductDefinitions, Catalog> catalog) {
    var problems = new Problems();
    var site = CompiledSite.read(files, inUse, deployment.base(), problems);
    problems.throwIfErrors();
    var snapshot = new SiteSnapshot(site, catalog.apply(site.products()), deployment, cacheCounts);
    new RenderCheck(snapshot).run(problems);
    problems.throwIfErrors();
    snapshot.catalog().checkDiscounts(problems);
    CurrencyGaps.check(snapshot.catalog(), problems);
    GatewayRules.checkKeys(site.pricing(), deployment.availability(), problems);
    return new Published(snapshot, problems.list());
  }

  private void swap(Published next) {
    next.findings().stream()
        .filter(f -> !live.findings().contains(f))
        .forEach(f -> log.warn("{}", f));
    live = next;
    onPublished.accept(next.snapshot().catalog().pricing());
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
