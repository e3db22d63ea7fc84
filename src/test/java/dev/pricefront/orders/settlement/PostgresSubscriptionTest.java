package dev.pricefront.orders.settlement;

import dev.pricefront.testing.Postgres;

class PostgresSubscriptionTest extends SubscriptionTest {
  @Override
  public void configure() {
    site.set("DATABASE_URL", Postgres.url());
  }
}
