package dev.pricefront.cli;

import dev.pricefront.app.Stores;
import dev.pricefront.rates.Rates;
import dev.pricefront.rates.provider.Providers;
import dev.pricefront.site.Pricing;
import dev.pricefront.site.Problems;
import dev.pricefront.site.files.SiteFolder;
import dev.pricefront.site.reader.PricingReader;
import dev.pricefront.storage.Database;
import dev.pricefront.storage.Peers;

/**
 * What a command other than {@code serve} works with: the site's file, its database and its rates.
 */
record Workshop(Pricing pricing, Database database, Peers peers, Rates rates)
    implements AutoCloseable {

  /** Connects to nothing until it is used. */
  static Workshop open(Terminal terminal) {
    var settings = terminal.settings();
    var problems = new Problems();
    var pricing =
        PricingReader.read(new SiteFolder(settings.siteFolder()).read().pricingText(), problems);
    Providers.check(pricing, problems);
    problems.throwIfErrors();
    var stores = new Stores(settings);
    var database = new Database(stores.database());
    var peers = stores.peers(terminal.clock());
    var rates = new Rates(settings, database, peers, terminal.clock(), Rates.TIMEOUT);
    rates.configure(pricing);
    return new Workshop(pricing, database, peers, rates);
  }

  @Override
  public void close() {
    rates.close();
    peers.close();
    database.close();
  }
}
