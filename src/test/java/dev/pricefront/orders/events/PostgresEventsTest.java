package dev.pricefront.orders.events;

import dev.pricefront.testing.Postgres;

class PostgresEventsTest extends EventsTest {
  @Override
  public void configure() {
    site.set("DATABASE_URL", Postgres.url());
  }
}
