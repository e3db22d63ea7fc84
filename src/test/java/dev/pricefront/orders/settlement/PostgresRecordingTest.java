package dev.pricefront.orders.settlement;

import dev.pricefront.testing.Postgres;

class PostgresRecordingTest extends RecordingTest {
  @Override
  public void configure() {
    site.set("DATABASE_URL", Postgres.url());
  }
}
