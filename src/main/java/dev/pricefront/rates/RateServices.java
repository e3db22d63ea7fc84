package dev.pricefront.rates;

import dev.pricefront.rates.provider.ProviderClient;
import dev.pricefront.rates.provider.ProviderQuota;
import dev.pricefront.rates.refresh.RateSchedule;
import dev.pricefront.rates.store.RateHistory;
import dev.pricefront.rates.store.RateStore;
import dev.pricefront.site.env.Settings;
import dev.pricefront.storage.Database;
import dev.pricefront.storage.SharedState;
import java.time.Clock;
import java.time.Duration;

/** Wires the exchange rate classes together. Call {@link RateSchedule#configure} before use. */
public record RateServices(Rates rates, RateSchedule schedule, RateActions actions)
    implements AutoCloseable {
  /** How long a provider may take to answer. */
  public static final Duration TIMEOUT = Duration.ofSeconds(5);

  public static RateServices of(
      Settings settings,
      Database database,
      SharedState sharedState,
      Clock clock,
      Duration timeout) {
    var store = new RateStore(database, sharedState);
    var quota = new ProviderQuota(database, clock);
    var client = new ProviderClient(settings.environment(), quota, clock, timeout);
    var schedule = new RateSchedule(client, store, sharedState, settings.isDemo(), clock);
    return new RateServices(
        new Rates(schedule, store, new RateHistory(database), quota, clock),
        schedule,
        new RateActions(schedule, store, clock));
  }

  @Override
  public void close() {
    schedule.close();
  }
}
