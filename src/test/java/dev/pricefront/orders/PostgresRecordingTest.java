package dev.pricefront.orders;

import dev.pricefront.testing.Postgres;

class PostgresRecordingTest extends RecordingTest {
  @Override
  void configure() {
    site.set("DATABASE_URL", Postgres.url());
  }
}
