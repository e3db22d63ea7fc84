package dev.pricefront.web.pages;

import dev.pricefront.testing.Postgres;

class PostgresCampaignTest extends CampaignTest {
  @Override
  void configure() {
    site.set("DATABASE_URL", Postgres.url());
  }
}
