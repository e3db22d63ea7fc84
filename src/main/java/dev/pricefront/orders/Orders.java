package dev.pricefront.orders;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.pricefront.plumbing.Alerts;
import dev.pricefront.rates.Rates;
import dev.pricefront.storage.Database;
import java.time.Clock;
import java.util.Map;
import java.util.Optional;

/** Everything about orders, put together. */
public record Orders(
    Gateways gateways,
    Billing billing,
    OrderStore store,
    SubscriptionStore subscriptions,
    Quotes quotes,
    Checkout checkout,
    CheckoutMonitor checkouts,
    Recorder recorder,
    Refunds refunds,
    Inbox inbox,
    Map<String, WebhookMonitor> webhookMonitors,
    Outbox outbox,
    Notifier notifier,
    Sweep sweep,
    Rereads rereads,
    LateValuation lateValuation,
    Drifts drifts,
    Views views,
    Reports reports) {
  public static Orders of(
      Database database,
      Gateways gateways,
      Billing billing,
      Rates rates,
      Optional<Notifier.Target> target,
      Storefront storefront,
      Alerts alerts,
      Clock clock) {
    var live = gateways.isLive();
    var store = new OrderStore(database);
    var outbox = new Outbox(database, gateways, clock);
    var notifier = new Notifier(outbox, store, target, alerts, clock);
    var valuation = new Valuation(rates);
    var recorder =
        new Recorder(database, gateways, valuation, storefront.catalog(), notifier::hurry, clock);
    var inbox = new Inbox(database, gateways, recorder, storefront.refreshPrices(), clock);
    var quotes = new Quotes(database, gateways, rates, clock);
    var guard = new CustomerGuard(database, billing, recorder, storefront.catalog(), live, clock);
    var checkouts = new CheckoutMonitor(billing, storefront, alerts, clock);
    var arrivals = new WebhookLog(database, gateways);
    Runnable pruning =
        () -> {
          inbox.prune();
          quotes.prune();
        };
    return new Orders(
        gateways,
        billing,
        store,
        new SubscriptionStore(database),
        quotes,
        new Checkout(store, gateways, billing, guard, checkouts, storefront.url(), clock),
        checkouts,
        recorder,
        new Refunds(recorder, gateways, clock),
        inbox,
        gateways.all().stream()
            .collect(
                toMap(
                    Gateway::name,
                    gateway -> new WebhookMonitor(gateway, arrivals, alerts, clock))),
        outbox,
        notifier,
        new Sweep(database, gateways, recorder, inbox, pruning, clock),
        new Rereads(database, billing, recorder, alerts, live, clock),
        new LateValuation(database, valuation, rates, checkouts::isSelling, clock),
        new Drifts(database, rates, live, clock),
        new Views(database, clock),
        new Reports(database, rates));
  }

  public WebhookMonitor webhooks(Gateway gateway) {
    return requireNonNull(webhookMonitors.get(gateway.name()));
  }
}
