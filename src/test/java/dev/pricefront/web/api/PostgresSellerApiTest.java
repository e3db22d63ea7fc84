package dev.pricefront.web.api;

import dev.pricefront.testing.Postgres;

class PostgresSellerApiTest extends SellerApiTest {
  @Override
  public void configure() {
    site.set("DATABASE_URL", Postgres.url());
  }
}
