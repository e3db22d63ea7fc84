package dev.pricefront.orders;

import dev.pricefront.testing.Postgres;

class PostgresSubscriptionTest extends SubscriptionTest {
  @Override
  void configure() {
    site.set("DATABASE_URL", Postgres.url());
  }
}
