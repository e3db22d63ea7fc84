package dev.pricefront.orders.ledger;

import dev.pricefront.testing.Postgres;

class PostgresLedgerTest extends LedgerTest {
  @Override
  public void configure() {
    site.set("DATABASE_URL", Postgres.url());
  }
}
