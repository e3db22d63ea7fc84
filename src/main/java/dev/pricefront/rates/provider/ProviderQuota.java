package dev.pricefront.rates.provider;

import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.storage.Database;
import dev.pricefront.storage.Row;
import dev.pricefront.storage.StorageException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneOffset;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Counts the calls to each provider in the database, so that restarts cannot overrun a quota. */
public final class ProviderQuota {
  private static final Logger log = LoggerFactory.getLogger(ProviderQuota.class);
  private static final int WARN_PERCENT = 80;

  /**
   * The share of a quota that the schedule plans for. The rest is for retries and manual fetches.
   */
  private static final int PLANNED_PERCENT = 75;

  private final Database database;
  private final Clock clock;

  /** This month's calls to one provider. A quota of 0 is no limit. */
  public record Count(
      String provider, int calls, int quota, Instant calledAt, Instant blockedUntil) {
    public boolean isHigh() {
      return quota > 0 && calls * 100L >= (long) quota * WARN_PERCENT;
    }
  }

  public ProviderQuota(Database database, Clock clock) {
    this.database = database;
    this.clock = clock;
  }

  /** The least time between scheduled calls. */
  public static Duration gap(RateProviders.Chosen provider) {
    return provider.quota() == 0
        ? Duration.ZERO
        : Duration.ofDays(31)
            .multipliedBy(100)
            .dividedBy((long) provider.quota() * PLANNED_PERCENT);
  }

  public Count of(RateProviders.Chosen provider) {
    return database.query(
        handle ->
            handle
                .createQuery("SELECT * FROM provider_usage WHERE provider = :provider")
                .bind("provider", provider.name())
                .map(Row.to(row -> count(row, provider)))
                .findOne()
                .orElse(
                    new Count(provider.name(), 0, provider.quota(), Instant.EPOCH, Instant.EPOCH)));
  }

  /** Counts a call before it is made. Throws if it may not be made. */
  void spend(RateProviders.Chosen provider, boolean scheduled) {
    try {
      var count = of(provider);
      var now = clock.instant();
      var due = count.calledAt().plus(gap(provider));
      if (now.isBefore(count.blockedUntil())) {
        throw new OperatorException("it asked us to wait until " + count.blockedUntil());
      }
      if (provider.quota() > 0 && count.calls() >= provider.quota()) {
        throw new OperatorException(
            "its quota of " + provider.quota() + " calls for this month is used up");
      }
      if (scheduled && now.isBefore(due)) {
        throw new OperatorException("its quota allows no call before " + due);
      }
      record(provider);
      if (of(provider).isHigh()) {
        log.warn(
            "{} has had {} of its {} calls for this month.",
            provider.name(),
            count.calls() + 1,
            provider.quota());
      }
    } catch (StorageException e) {
      if (provider.quota() > 0) {
        throw e;
      }
    }
  }

  void block(RateProviders.Chosen provider, Instant until) {
    database.change(
        handle ->
            handle
                .createUpdate(
                    "UPDATE provider_usage SET blocked_until = :until WHERE provider = :provider")
                .bind("until", until.toEpochMilli())
                .bind("provider", provider.name())
                .execute());
  }

  private void record(RateProviders.Chosen provider) {
    database.change(
        handle ->
            handle
                .createUpdate(
"""
INSERT INTO provider_usage (provider, month, calls, called_at, blocked_until)
VALUES (:provider, :month, 1, :now, 0)
ON CONFLICT (provider) DO UPDATE SET
  calls = CASE WHEN provider_usage.month = excluded.month THEN provider_usage.calls + 1 ELSE 1 END,
  month = excluded.month, called_at = excluded.called_at""")
                .bind("provider", provider.name())
                .bind("month", month())
                .bind("now", clock.millis())
                .execute());
  }

  private String month() {
    return YearMonth.from(clock.instant().atOffset(ZoneOffset.UTC)).toString();
  }

  private Count count(Row row, RateProviders.Chosen provider) {
    var calls = row.text("month").equals(month()) ? row.count("calls") : 0;
    return new Count(
        provider.name(), calls, provider.quota(), row.time("called_at"), row.time("blocked_until"));
  }
}
