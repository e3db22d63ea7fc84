package dev.pricefront.web.ops;

import dev.pricefront.orders.services.OrderServices;
import dev.pricefront.plumbing.Alerts;
import dev.pricefront.plumbing.Digests;
import dev.pricefront.plumbing.EnumNames;
import dev.pricefront.rates.Rates;
import dev.pricefront.storage.StorageException;
import dev.pricefront.web.http.CachePolicy;
import dev.pricefront.web.http.ResponseBody;
import dev.pricefront.web.http.Router;
import dev.pricefront.web.publish.SitePublisher;
import dev.pricefront.web.security.ApiKey;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.FunctionTimer;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;

/**
 * {@code GET /metrics}, for Prometheus. Requests only add to counters; the registry is built at
 * each scrape, so a site that no one scrapes pays nothing for it.
 */
public final class Metrics {
  private static final String REQUESTS_HELP = "Requests answered, by area and status";
  private static final String DATABASE_HELP = "1 if the database answers, else 0";

  private final SitePublisher publisher;
  private final Rates rates;
  private final OrderServices orders;
  private final Alerts alerts;
  private final Clock clock;
  private final RequestCounts requests;

  public Metrics(
      SitePublisher publisher,
      Rates rates,
      OrderServices orders,
      Alerts alerts,
      RequestCounts requests,
      Clock clock) {
    this.requests = requests;
    this.alerts = alerts;
    this.publisher = publisher;
    this.rates = rates;
    this.orders = orders;
    this.clock = clock;
  }

  /** A scraper can have a token of its own, which opens nothing else. */
  public void addTo(Router routes, ApiKey apiKey, Optional<String> token) {
    routes.get(
        "/metrics",
        exchange -> {
          var offered =
              exchange
                  .header("X-API-Key")
                  .or(
                      () ->
                          exchange
                              .header("Authorization")
                              .map(value -> value.replaceFirst("(?i)^Bearer +", "")));
          if (token.filter(secret -> Digests.same(secret, offered.orElse(""))).isEmpty()) {
            apiKey.require(offered);
          }
          exchange.send(
              200,
              ResponseBody.of("text/plain;version=0.0.4;charset=utf-8", scrape()),
              CachePolicy.NEVER);
        });
  }

  private String scrape() {
    var registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    counter(
        registry, "requests", REQUESTS_HELP, requests.cached(), "area", "memory", "status", "200");
    requests
        .totals()
        .forEach(
            (kind, total) -> {
              String[] tags = {"area", kind.area(), "status", Integer.toString(kind.status())};
              counter(registry, "requests", REQUESTS_HELP, total.count(), tags);
              FunctionTimer.builder(
                      "pricefront.request.duration",
                      total,
                      t -> t.count().sum(),
                      t -> t.micros().doubleValue(),
                      TimeUnit.MICROSECONDS)
                  .description("Time taken by requests that were not answered from memory")
                  .tags(tags)
                  .register(registry);
            });
    counter(
        registry, "page.cache.hits", "Pages found in the cache", publisher.cacheCounts().hits());
    counter(
        registry,
        "page.cache.misses",
        "Pages that had to be rendered",
        publisher.cacheCounts().misses());
    rates
        .failureCounts()
        .forEach(
            (provider, count) ->
                counter(
                    registry,
                    "rate.provider.failures",
                    "Failed calls to a rate provider",
                    count,
                    "provider",
                    provider));
    orders
        .checkouts()
        .opened()
        .forEach(
            (currency, count) ->
                counter(
                    registry,
                    "checkouts",
                    "Checkouts opened, by currency",
                    count,
                    "currency",
                    currency.getCurrencyCode()));
    addProblems(registry);
    gauge(
        registry,
        "catalog.age.seconds",
        "Time since Stripe last confirmed the prices",
        Duration.between(publisher.pricesFetchedAt(), clock.instant()).toSeconds());
    rates
        .table()
        .ifPresent(
            table ->
                gauge(
                    registry,
                    "rates.age.seconds",
                    "Time since a provider last confirmed the exchange rates",
                    Duration.between(table.checkedAt(), clock.instant()).toSeconds()));
    try {
      gauge(
          registry,
          "outbox.depth",
          "Notifications that wait to be delivered",
          orders.outbox().depth());
      gauge(registry, "database.up", DATABASE_HELP, 1);
    } catch (StorageException e) {
      gauge(registry, "database.up", DATABASE_HELP, 0);
    }
    new JvmMemoryMetrics().bindTo(registry);
    var text = registry.scrape();
    registry.close();
    return text;
  }

  private void addProblems(PrometheusMeterRegistry registry) {
    var problems = alerts.all();
    for (var kind : Alerts.Kind.values()) {
      gauge(
          registry,
          "problems",
          "Problems that /health reports now, by kind",
          problems.stream().filter(problem -> problem.kind() == kind).count(),
          "kind",
          EnumNames.of(kind));
    }
    counter(
        registry,
        "checkout.failures",
        "Checkouts that a gateway refused or did not answer",
        orders.checkouts().failed());
    for (var gateway : orders.gateways().all()) {
      counter(
          registry,
          "webhooks.refused",
          "Webhooks with no valid signature, from anyone",
          orders.webhooks(gateway).refused(),
          "gateway",
          gateway.name());
    }
  }

  private static void gauge(
      PrometheusMeterRegistry registry, String name, String help, Number value, String... tags) {
    Gauge.builder("pricefront." + name, () -> value)
        .description(help)
        .tags(tags)
        .register(registry);
  }

  private static void counter(
      PrometheusMeterRegistry registry, String name, String help, LongAdder count, String... tags) {
    FunctionCounter.builder("pricefront." + name, count, LongAdder::doubleValue)
        .description(help)
        .tags(tags)
        .register(registry);
  }
}
