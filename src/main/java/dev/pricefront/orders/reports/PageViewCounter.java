package dev.pricefront.orders.reports;

import dev.pricefront.plumbing.PollThrottle;
import dev.pricefront.storage.Database;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Currency;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;

/** Counts page views by currency: in memory, with no cookie, and written out once a minute. */
public final class PageViewCounter {
  private final Database database;
  private final Clock clock;
  private final PollThrottle throttle;
  private final Map<Currency, LongAdder> counts = new ConcurrentHashMap<>();

  public PageViewCounter(Database database, Clock clock) {
    this.database = database;
    this.clock = clock;
    this.throttle = new PollThrottle(Duration.ofMinutes(1), clock);
  }

  public void count(Currency currency) {
    counts.computeIfAbsent(currency, c -> new LongAdder()).increment();
  }

  public void flushIfDue() {
    if (throttle.isDue()) {
      flush();
    }
  }

  public synchronized void flush() {
    var day = LocalDate.ofInstant(clock.instant(), ZoneOffset.UTC).toString();
    counts.forEach(
        (currency, count) -> {
          var views = count.sum();
          if (views > 0) {
            database.change(
                handle ->
                    handle
                        .createUpdate(
"""
INSERT INTO page_views (day, currency, views) VALUES (:day, :currency, :views)
ON CONFLICT (day, currency) DO UPDATE SET views = page_views.views + excluded.views""")
                        .bind("day", day)
                        .bind("currency", currency.getCurrencyCode())
                        .bind("views", views)
                        .execute());
            count.add(-views);
          }
        });
  }
}
