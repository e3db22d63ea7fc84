package dev.pricefront.web.publish;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.pricefront.catalog.Catalog;
import dev.pricefront.catalog.CatalogNews;
import dev.pricefront.catalog.CurrencyGaps;
import dev.pricefront.catalog.Offering;
import dev.pricefront.catalog.PriceFeed;
import dev.pricefront.orders.Storefront;
import dev.pricefront.plumbing.Fault;
import dev.pricefront.plumbing.Threads;
import dev.pricefront.site.Place;
import dev.pricefront.site.Pricing;
import dev.pricefront.site.Problem;
import dev.pricefront.site.Problems;
import dev.pricefront.site.SiteException;
import dev.pricefront.site.files.SiteFiles;
import dev.pricefront.site.files.SiteWatch;
import dev.pricefront.web.http.Deployment;
import dev.pricefront.web.templates.TemplateCompiler;
import dev.pricefront.web.templates.Templates;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Holds the live edition, and replaces it only with one that is whole and has passed its trial. So
 * neither a broken edit nor an outage at Stripe ever reaches a visitor.
 */
public final class Publisher {
  private static final Logger log = LoggerFactory.getLogger(Publisher.class);

  /** Stripe rations reads. */
  private static final Duration REFRESH_EVERY = Duration.ofMinutes(15);

  private static final Duration LEAST_GAP = Duration.ofSeconds(5);

  private static final long ROOMY_HEAP = 256L << 20;

  private final SiteWatch watch;
  private final PriceFeed feed;
  private final Deployment deployment;
  private final Clock clock;
  private final CatalogNews news;
  private final Edition.CacheCounts cacheCounts =
      new Edition.CacheCounts(new LongAdder(), new LongAdder());
  private final Consumer<Pricing> follower;
  private volatile Published live;
  private volatile List<Problem> heldBack = List.of();
  private volatile Optional<Offering> wished = Optional.empty();
  private final AtomicBoolean requested = new AtomicBoolean();
  private Instant refreshedAt;
  private Instant demandedAt = Instant.MIN;

  private record Published(Edition edition, List<Problem> findings) {}

  /**
   * Throws a {@link Fault} if there is nothing to serve. The follower hears of each file that goes
   * live.
   */
  public Publisher(
      SiteWatch watch,
      PriceFeed feed,
      Deployment deployment,
      Clock clock,
      CatalogNews news,
      Consumer<Pricing> follower) {
    this.news = news;
    this.follower = follower;
    this.watch = watch;
    this.feed = feed;
    this.deployment = deployment;
    this.clock = clock;
    this.refreshedAt = clock.instant();
    this.live = first();
    follower.accept(live.edition().catalog().pricing());
    live.findings().forEach(finding -> log.warn("{}", finding));
  }

  /**
   * Compiles once in the background, since a cold compiler would make the first edit of a template
   * slow. A server with little memory does without.
   */
  public static void warmUpCompiler() {
    if (TemplateCompiler.isAvailable() && Runtime.getRuntime().maxMemory() > ROOMY_HEAP) {
      Threads.named("warm-up")
          .newThread(() -> TemplateCompiler.compile(Templates.BUNDLED.sources()))
          .start();
    }
  }

  public Edition live() {
    return live.edition();
  }

  public Storefront storefront() {
    return new Storefront(
        deployment.url(),
        () -> live().catalog(),
        () -> live().draft().offering(),
        this::requestRefresh);
  }

  /** Warnings about the live site. */
  public List<Problem> findings() {
    return live.findings();
  }

  /** Why the files on disk are not the live ones. */
  public List<Problem> heldBack() {
    return heldBack;
  }

  /** What the files on disk ask for, which may be more than Stripe has, and so not yet live. */
  public Offering wished() {
    return wished.orElseGet(() -> live().draft().offering());
  }

  public Edition.CacheCounts cacheCounts() {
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
    var asked = !clock.instant().isBefore(demandedAt.plus(LEAST_GAP)) && requested.getAndSet(false);
    if (asked) {
      refreshOnDemand();
    } else if (news.wasAnnounced()) {
      refreshQuietly();
    } else if (watch.wasApplied() || !clock.instant().isBefore(refreshedAt.plus(REFRESH_EVERY))) {
      refresh();
    } else if (watch.wasEdited()) {
      publishEdit(false);
    }
  }

  /** For when Stripe says that a Price changed. A burst of such events makes one refresh. */
  private void requestRefresh() {
    requested.set(true);
  }

  /** For when a checkout was refused. Any buyer can cause that, so it is rationed. */
  public synchronized void refreshOnDemand() {
    if (!clock.instant().isBefore(demandedAt.plus(LEAST_GAP))) {
      demandedAt = clock.instant();
      refresh();
    }
  }

  /** Other instances are told if it finds new prices. */
  public synchronized void refresh() {
    var before = live().catalog().prices();
    refreshQuietly();
    if (!live().catalog().prices().saysTheSameAs(before)) {
      news.announce();
    }
  }

  /** An edit that was waiting for its Prices gets another chance too. */
  private void refreshQuietly() {
    refreshedAt = clock.instant();
    if (heldBack.isEmpty() || !publishEdit(true)) {
      var draft = live().draft();
      try {
        var catalog = feed.catalog(draft.offering());
        if (!catalog.prices().saysTheSameAs(live().catalog().prices())) {
          swap(publish(draft.files(), draft.templates(), offering -> catalog));
        }
      } catch (Fault fault) {
        log.error("The new prices cannot be published: {}", fault.getMessage());
      }
    }
  }

  private Published first() {
    try {
      var files = watch.read();
      var published = publish(files, Templates.BUNDLED, this::priceEdit);
      watch.remember(files);
      return published;
    } catch (Fault fault) {
      try {
        var published =
            publish(watch.lastGood().orElseThrow(() -> fault), Templates.BUNDLED, feed::catalog);
        holdBack(fault);
        return published;
      } catch (Fault again) {
        throw fault;
      }
    }
  }

  @CanIgnoreReturnValue
  private boolean publishEdit(boolean refetch) {
    var before = live();
    try {
      var files = watch.read();
      var reuse = !refetch && files.pricingText().equals(before.draft().files().pricingText());
      swap(
          publish(
              files,
              before.draft().templates(),
              reuse ? offering -> before.catalog() : this::priceEdit));
      wished = Optional.empty();
      heldBack = List.of();
      watch.remember(files);
      log.info("Published the edited site.");
      return true;
    } catch (Fault fault) {
      holdBack(fault);
      return false;
    }
  }

  private Catalog priceEdit(Offering offering) {
    wished = Optional.of(offering);
    return feed.catalog(offering);
  }

  private Published publish(SiteFiles files, Templates inUse, Function<Offering, Catalog> catalog) {
    var problems = new Problems();
    var draft = Draft.read(files, inUse, problems);
    problems.throwIfErrors();
    var edition = new Edition(draft, catalog.apply(draft.offering()), deployment, cacheCounts);
    new Trial(edition).run(problems);
    problems.throwIfErrors();
    for (var discount : draft.pricing().discounts()) {
      if (!edition.catalog().prices().coupons().containsKey(discount.percent())) {
        problems.warn(
            discount.place(),
            "This discount is not shown, as Stripe has no coupon for it. Run \"apply\".");
      }
    }
    CurrencyGaps.check(edition.catalog(), problems);
    GatewayRules.checkKeys(draft.pricing(), deployment.ways(), problems);
    return new Published(edition, problems.list());
  }

  private void swap(Published next) {
    next.findings().stream()
        .filter(f -> !live.findings().contains(f))
        .forEach(f -> log.warn("{}", f));
    live = next;
    follower.accept(next.edition().catalog().pricing());
  }

  private void holdBack(Fault fault) {
    heldBack =
        fault instanceof SiteException site
            ? site.problems()
            : List.of(new Problem(true, Place.of(SiteFiles.PRICING), fault.getMessage()));
    heldBack.forEach(
        problem -> log.error("Not published, visitors keep the last good site: {}", problem));
  }
}
