package dev.pricefront.orders.notify;

import dev.pricefront.testing.Postgres;

class PostgresNotificationTest extends NotificationTest {
  @Override
  public void configure() {
    site.set("DATABASE_URL", Postgres.url());
  }
}
