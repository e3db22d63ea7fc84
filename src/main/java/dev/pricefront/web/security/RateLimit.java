package dev.pricefront.web.security;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.pricefront.plumbing.Digests;
import dev.pricefront.storage.SharedState;
import dev.pricefront.visitor.TrustedProxies;
import dev.pricefront.web.http.HttpError;
import dev.pricefront.web.http.HttpExchange;
import io.github.bucket4j.Bucket;
import io.github.bucket4j.TimeMeter;
import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Limits the requests of each client address in a period, across instances that share a Redis. */
public final class RateLimit {
  private static final int MAX_CLIENTS = 50_000;

  private final String name;
  private final SharedState sharedState;
  private final Clock clock;
  private final int requests;
  private final Duration period;
  private final TrustedProxies proxies;
  private final TimeMeter time;
  private final Cache<String, Bucket> buckets;

  /** {@code requests}: 0 for no limit. */
  public RateLimit(
      String name,
      int requests,
      Duration period,
      TrustedProxies proxies,
      SharedState sharedState,
      Clock clock) {
    this.name = name;
    this.sharedState = sharedState;
    this.clock = clock;
    this.requests = requests;
    this.period = period;
    this.proxies = proxies;
    this.time =
        new TimeMeter() {
          @Override
          public long currentTimeNanos() {
            return TimeUnit.MILLISECONDS.toNanos(clock.millis());
          }

          @Override
          public boolean isWallClockBased() {
            return true;
          }
        };
    this.buckets =
        Caffeine.newBuilder()
            .maximumSize(MAX_CLIENTS)
            .expireAfterAccess(period)
            .ticker(time::currentTimeNanos)
            .build();
  }

  /** Counts the request. If it is over the limit, sets Retry-After and returns false. */
  public boolean admits(HttpExchange exchange) {
    if (requests == 0) {
      return true;
    }
    var probe = bucket(exchange).tryConsumeAndReturnRemaining(1);
    var admitted =
        probe.isConsumed()
            && sharedState.count(sharedKey(exchange), 1, period).orElse(0L) <= requests;
    if (!admitted) {
      var wait =
          probe.isConsumed()
              ? period
              : Duration.ofNanos(probe.getNanosToWaitForRefill()).plusSeconds(1);
      exchange.setHeader("Retry-After", Long.toString(wait.toSeconds()));
    }
    return admitted;
  }

  public void enforce(HttpExchange exchange) {
    if (!admits(exchange)) {
      throw new HttpError(429, "Too many requests. Wait for as long as Retry-After says.");
    }
  }

  /** Stops counting a request that turned out to be legitimate, such as a right password. */
  public void forgive(HttpExchange exchange) {
    bucket(exchange).addTokens(1);
    sharedState.count(sharedKey(exchange), -1, period);
  }

  /** A hash of the address and the period, so that Redis holds no address. */
  private String sharedKey(HttpExchange exchange) {
    return Digests.name(
        name + ":", proxies.identity(exchange), Long.toString(clock.millis() / period.toMillis()));
  }

  private Bucket bucket(HttpExchange exchange) {
    return buckets.get(
        proxies.identity(exchange),
        client ->
            Bucket.builder()
                .addLimit(limit -> limit.capacity(requests).refillIntervally(requests, period))
                .withCustomTimePrecision(time)
                .build());
  }
}
