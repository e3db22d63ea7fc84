package dev.pricefront.web.ops;

import dev.pricefront.web.http.Router;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;

/** How many requests were answered and how long they took, by area of the site and status. */
public final class RequestCounts {
  private final LongAdder cached = new LongAdder();
  private final Map<Kind, Total> totals = new ConcurrentHashMap<>();

  record Kind(String area, int status) {}

  record Total(LongAdder count, LongAdder micros) {}

  void countCached() {
    cached.increment();
  }

  void count(String path, int status, Duration took) {
    var total =
        totals.computeIfAbsent(
            new Kind(Router.area(path), status),
            kind -> new Total(new LongAdder(), new LongAdder()));
    total.count().increment();
    total.micros().add(TimeUnit.NANOSECONDS.toMicros(took.toNanos()));
  }

  LongAdder cached() {
    return cached;
  }

  Map<Kind, Total> totals() {
    return totals;
  }
}
