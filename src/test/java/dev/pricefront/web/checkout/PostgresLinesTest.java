package dev.pricefront.web.checkout;

import dev.pricefront.testing.Postgres;

class PostgresLinesTest extends LinesTest {
  @Override
  void configure() {
    site.set("DATABASE_URL", Postgres.url());
  }
}
