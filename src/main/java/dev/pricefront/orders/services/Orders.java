package dev.pricefront.orders.services;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.pricefront.orders.Storefront;
import dev.pricefront.orders.checkout.Checkout;
import dev.pricefront.orders.checkout.CheckoutMonitor;
import dev.pricefront.orders.checkout.CustomerGuard;
import dev.pricefront.orders.checkout.Quotes;
import dev.pricefront.orders.events.Inbox;
import dev.pricefront.orders.events.Sweep;
import dev.pricefront.orders.events.WebhookLog;
import dev.pricefront.orders.events.WebhookMonitor;
import dev.pricefront.orders.ledger.LateValuation;
import dev.pricefront.orders.ledger.Valuation;
import dev.pricefront.orders.notify.Notifier;
import dev.pricefront.orders.notify.Outbox;
import dev.pricefront.orders.reports.Drifts;
import dev.pricefront.orders.reports.Reports;
import dev.pricefront.orders.reports.Views;
import dev.pricefront.orders.settlement.Recorder;
import dev.pricefront.orders.settlement.Refunds;
import dev.pricefront.orders.settlement.Rereads;
import dev.pricefront.orders.spi.Billing;
import dev.pricefront.orders.spi.Gateway;
import dev.pricefront.orders.spi.Gateways;
import dev.pricefront.orders.store.OrderStore;
import dev.pricefront.orders.store.SubscriptionStore;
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
