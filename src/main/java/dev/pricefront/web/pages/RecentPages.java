package dev.pricefront.web.pages;

import dev.pricefront.money.Country;
import dev.pricefront.rates.Rates;
import dev.pricefront.rates.model.RateTable;
import dev.pricefront.site.Credit;
import dev.pricefront.visitor.CountryLocator;
import dev.pricefront.web.http.ReadyResponse;
import dev.pricefront.web.render.PagePath;
import dev.pricefront.web.render.SiteSnapshot;
import java.lang.ref.WeakReference;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Currency;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The cached pages that were sent in this second for URLs without a query, by path and {@link
 * VisitorHints}. Under load, most page views then cost one lookup, and run no price rule.
 *
 * <p>Besides its key, a page depends on the published site, the exchange rates, the IP database's
 * credit and the time. Everything is forgotten when one of those changes.
 */
public final class RecentPages {
  private static final int MAX_PAGES = 4096;

  private final Rates rates;
  private final CountryLocator locator;
  private final Clock clock;
  private volatile @Nullable Second current;

  /** Flat, because each object that a lookup follows is a miss in the processor's cache. */
  record Key(
      String page,
      @Nullable Locale pathLanguage,
      Locale language,
      @Nullable Country country,
      @Nullable Country provenCountry,
      @Nullable Currency preferred,
      @Nullable Country viewedAs) {
    static Key of(PagePath path, VisitorHints hints) {
      return new Key(
          path.page(),
          path.language().orElse(null),
          hints.language(),
          hints.country().orElse(null),
          hints.provenCountry().orElse(null),
          hints.preferred().orElse(null),
          hints.viewedAs().orElse(null));
    }
  }

  /** A response, and the currency that its page view is counted under. */
  record Page(ReadyResponse response, Currency currency) {}

  public RecentPages(Rates rates, CountryLocator locator, Clock clock) {
    this.rates = rates;
    this.locator = locator;
    this.clock = clock;
  }

  /** Call this before making a response, so that it is never kept as newer than it is. */
  Second now(SiteSnapshot snapshot) {
    var epochSecond = clock.millis() / 1000;
    var table = rates.cachedTable().orElse(null);
    var credit = locator.credit().orElse(null);
    var known = current;
    if (known == null || !known.isFor(epochSecond, snapshot, table, credit)) {
      known = new Second(epochSecond, snapshot, table, credit);
      current = known;
    }
    return known;
  }

  /** The pages of one second. It keeps none if a sale starts or ends within it. */
  static final class Second {
    private final Map<Key, Page> pages = new ConcurrentHashMap<>();
    private final long epochSecond;

    /** Weak, so that an idle server does not hold on to a replaced site and its page cache. */
    private final WeakReference<SiteSnapshot> snapshot;

    private final @Nullable RateTable table;
    private final @Nullable Credit credit;
    private final boolean saleTurns;

    private Second(
        long epochSecond,
        SiteSnapshot snapshot,
        @Nullable RateTable table,
        @Nullable Credit credit) {
      this.epochSecond = epochSecond;
      this.snapshot = new WeakReference<>(snapshot);
      this.table = table;
      this.credit = credit;
      this.saleTurns =
          snapshot
              .catalog()
              .changesWithin(Instant.ofEpochSecond(epochSecond), Duration.ofSeconds(1));
    }

    Optional<Page> find(Key key) {
      return Optional.ofNullable(pages.get(key));
    }

    void keep(Key key, Page page) {
      if (!saleTurns && pages.size() < MAX_PAGES) {
        pages.put(key, page);
      }
    }

    @SuppressWarnings("ReferenceEquality") // Each is replaced whole, and this runs for every view.
    private boolean isFor(
        long second,
        SiteSnapshot live,
        @Nullable RateTable liveTable,
        @Nullable Credit liveCredit) {
      return second == epochSecond
          && snapshot.refersTo(live)
          && liveTable == table
          && liveCredit == credit;
    }
  }
}
