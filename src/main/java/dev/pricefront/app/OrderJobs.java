package dev.pricefront.app;

import dev.pricefront.orders.services.OrderServices;

/** The background work on orders: polling gateways, reading webhooks and sending notifications. */
final class OrderJobs {
  private OrderJobs() {}

  static void addTo(BackgroundJobs jobs, OrderServices orders) {
    jobs.add(
        "bookkeeping",
        () -> {
          orders.poller().pruneIfDue();
          orders.valuationBackfill().step();
          orders.drifts().announceSome();
        });
    for (var gateway : orders.gateways().all()) {
      jobs.add(
          gateway.name() + " poll",
          () -> {
            orders.poller().run(gateway);
            orders.webhooks(gateway).check();
          });
      jobs.add(gateway.name() + " inbox", () -> orders.inbox().drain(gateway.name()));
    }
    jobs.add("order backfill", orders.backfill()::step);
    jobs.add("checkout rehearsal", orders.checkouts()::rehearseFailures);
    jobs.add("outbox", orders.notifier()::drain);
    jobs.add("view count", orders.views()::flushIfDue);
  }
}
