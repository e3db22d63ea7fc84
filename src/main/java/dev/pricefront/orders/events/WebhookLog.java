package dev.pricefront.orders.events;

import dev.pricefront.orders.spi.Gateways;
import dev.pricefront.storage.Database;
import dev.pricefront.storage.Row;
import java.time.Instant;
import java.util.Optional;

/** Which valid webhooks have arrived, in the mode that each gateway is in. It covers 35 days. */
public final class WebhookLog {
  private final Database database;
  private final Gateways gateways;

  public WebhookLog(Database database, Gateways gateways) {
    this.database = database;
    this.gateways = gateways;
  }

  public Optional<Instant> lastArrival(String gateway) {
    return database.query(
        handle ->
            handle
                .createQuery(
"""
SELECT arrived_at FROM inbox
WHERE gateway = :gateway AND livemode = :livemode AND arrived_at IS NOT NULL
ORDER BY arrived_at DESC LIMIT 1""")
                .bind("gateway", gateway)
                .bind("livemode", Row.flag(gateways.isLive(gateway)))
                .map(Row.to(row -> row.time("arrived_at")))
                .findOne());
  }

  boolean hasArrived(String gateway, String eventId) {
    return database.query(
        handle ->
            handle
                .createQuery(
"""
SELECT 1 FROM inbox
WHERE gateway = :gateway AND id = :id AND arrived_at IS NOT NULL""")
                .bind("gateway", gateway)
                .bind("id", eventId)
                .mapTo(Integer.class)
                .findFirst()
                .isPresent());
  }

  boolean hasPayment(String gateway, Instant from, Instant until) {
    return database.query(
        handle ->
            handle
                .createQuery(
"""
SELECT 1 FROM ledger e JOIN orders o ON o.id = e.order_id
WHERE e.booked_at BETWEEN :from AND :until AND e.kind = 'payment'
  AND o.gateway = :gateway LIMIT 1""")
                .bind("from", from.toEpochMilli())
                .bind("until", until.toEpochMilli())
                .bind("gateway", gateway)
                .mapTo(Integer.class)
                .findFirst()
                .isPresent());
  }
}
