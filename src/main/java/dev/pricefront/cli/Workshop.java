package dev.pricefront.cli;

import dev.pricefront.rates.Providers;
import dev.pricefront.rates.Rates;
import dev.pricefront.site.Pricing;
import dev.pricefront.site.PricingReader;
import dev.pricefront.site.Problems;
import dev.pricefront.site.SiteFolder;
import dev.pricefront.storage.Database;

/**
 * What a command other than {@code serve} works with: the site's file, its database and its rates.
 */
record Workshop(Pricing pricing, Database database, Rates rates) implements AutoCloseable {

  /** Connects to nothing until it is used. */
  static Workshop open(Terminal terminal) {
    var settings = terminal.settings();
    var problems = new Problems();
    var pricing =
        PricingReader.read(new SiteFolder(settings.siteFolder()).read().pricingText(), problems);
    Providers.check(pricing, problems);
    problems.throwIfErrors();
    var database = new Database(App.databaseUrl(settings));
    var rates = new Rates(settings, database, terminal.clock(), Rates.TIMEOUT);
    rates.configure(pricing);
    return new Workshop(pricing, database, rates);
  }

  @Override
  public void close() {
    rates.close();
    database.close();
  }
}
