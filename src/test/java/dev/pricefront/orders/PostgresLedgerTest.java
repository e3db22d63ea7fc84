package dev.pricefront.orders;

import dev.pricefront.testing.Postgres;

class PostgresLedgerTest extends LedgerTest {
  @Override
  void configure() {
    site.set("DATABASE_URL", Postgres.url());
  }
}
