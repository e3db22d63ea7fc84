package dev.pricefront.orders;

import dev.pricefront.testing.Postgres;

class PostgresSellerApiTest extends SellerApiTest {
  @Override
  void configure() {
    site.set("DATABASE_URL", Postgres.url());
  }
}
