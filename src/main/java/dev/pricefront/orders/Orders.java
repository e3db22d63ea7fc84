package dev.pricefront.orders;

import dev.pricefront.rates.Rates;
import dev.pricefront.storage.Database;
import java.net.URI;
import java.time.Clock;
import java.util.Optional;

/** Everything about orders, put together. */
public record Orders(
    Gateways gateways,
    Billing billing,
    OrderStore store,
    Quotes quotes,
    Checkout checkout,
    Recorder recorder,
    Refunds refunds,
    Inbox inbox,
    Outbox outbox,
    Notifier notifier,
    Sweep sweep,
    Views views,
    Reports reports) {

  public static Orders of(
      Database database,
      Gateways gateways,
      Billing billing,
      Rates rates,
      Optional<Notifier.Target> target,
      Runnable catalogChanged,
      URI site,
      Clock clock) {
    var store = new OrderStore(database);
    var outbox = new Outbox(database, clock);
    var notifier = new Notifier(outbox, store, target, clock);
    var valuation = new Valuation(database, rates);
    var recorder = new Recorder(database, gateways, valuation, notifier::hurry, clock);
    var inbox = new Inbox(database, gateways, recorder, catalogChanged, clock);
    var reports = new Reports(database, rates, clock);
    var quotes = new Quotes(database, gateways, rates, clock);
    Runnable bookkeeping =
        () -> {
          valuation.catchUp();
          reports.announceDrift();
          inbox.prune();
          quotes.prune();
        };
    return new Orders(
        gateways,
        billing,
        store,
        quotes,
        new Checkout(store, gateways, billing, recorder, site, clock),
        recorder,
        new Refunds(recorder, gateways, clock),
        inbox,
        outbox,
        notifier,
        new Sweep(database, recorder, inbox, bookkeeping, clock),
        new Views(database, clock),
        reports);
  }
}
