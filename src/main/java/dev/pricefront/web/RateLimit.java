package dev.pricefront.web;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.pricefront.visitor.Proxies;
import io.github.bucket4j.Bucket;
import io.github.bucket4j.TimeMeter;
import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** So many requests in a period for each client address. */
final class RateLimit {
  private static final int MAX_CLIENTS = 50_000;

  private final int requests;
  private final Duration period;
  private final Proxies proxies;
  private final TimeMeter time;
  private final Cache<String, Bucket> buckets;

  /** {@code requests}: 0 for no limit. */
  RateLimit(int requests, Duration period, Proxies proxies, Clock clock) {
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

  /** Counts the request. If it is one too many, says when to come back and returns false. */
  boolean admits(Exchange exchange) {
    if (requests == 0) {
      return true;
    }
    var probe = bucket(exchange).tryConsumeAndReturnRemaining(1);
    if (!probe.isConsumed()) {
      var seconds = TimeUnit.NANOSECONDS.toSeconds(probe.getNanosToWaitForRefill()) + 1;
      exchange.setHeader("Retry-After", Long.toString(seconds));
    }
    return probe.isConsumed();
  }

  void enforce(Exchange exchange) {
    if (!admits(exchange)) {
      throw new Refusal(429, "Too many requests. Wait for as long as Retry-After says.");
    }
  }

  /** Takes back the count of a request that turned out to be innocent. */
  void forgive(Exchange exchange) {
    bucket(exchange).addTokens(1);
  }

  private Bucket bucket(Exchange exchange) {
    return buckets.get(
        proxies.identity(exchange.caller()),
        client ->
            Bucket.builder()
                .addLimit(limit -> limit.capacity(requests).refillIntervally(requests, period))
                .withCustomTimePrecision(time)
                .build());
  }
}
