package dev.pricefront.cli;

import dev.pricefront.app.StorageSettings;
import dev.pricefront.rates.RateActions;
import dev.pricefront.rates.RateServices;
import dev.pricefront.rates.Rates;
import dev.pricefront.rates.provider.RateProviders;
import dev.pricefront.site.Pricing;
import dev.pricefront.site.Problems;
import dev.pricefront.site.files.SiteFolder;
import dev.pricefront.site.reader.PricingReader;
import dev.pricefront.storage.Database;
import dev.pricefront.storage.SharedState;

/**
 * What a command other than {@code serve} works with: the site's file, its database and its rates.
 */
record CommandContext(
    Pricing pricing, Database database, SharedState sharedState, RateServices rateServices)
    implements AutoCloseable {

  /** Connects to nothing until it is used. */
  static CommandContext open(Terminal terminal) {
    var settings = terminal.settings();
    var problems = new Problems();
    var pricing =
        PricingReader.read(new SiteFolder(settings.siteFolder()).read().pricingText(), problems);
    RateProviders.check(pricing, problems);
    problems.throwIfErrors();
    var stores = new StorageSettings(settings);
    var database = new Database(stores.database());
    var sharedState = stores.sharedState(terminal.clock());
    var rates =
        RateServices.of(settings, database, sharedState, terminal.clock(), RateServices.TIMEOUT);
    rates.schedule().configure(pricing);
    return new CommandContext(pricing, database, sharedState, rates);
  }

  Rates rates() {
    return rateServices.rates();
  }

  RateActions rateActions() {
    return rateServices.actions();
  }

  @Override
  public void close() {
    rateServices.close();
    sharedState.close();
    database.close();
  }
}
