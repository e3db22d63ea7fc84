package dev.pricefront.orders.services;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.pricefront.orders.LiveSite;
import dev.pricefront.orders.account.AccountLookup;
import dev.pricefront.orders.account.PlanChanges;
import dev.pricefront.orders.checkout.CheckoutMonitor;
import dev.pricefront.orders.checkout.CheckoutService;
import dev.pricefront.orders.checkout.CustomerGuard;
import dev.pricefront.orders.checkout.QuoteService;
import dev.pricefront.orders.events.GatewayPoller;
import dev.pricefront.orders.events.WebhookInbox;
import dev.pricefront.orders.events.WebhookLog;
import dev.pricefront.orders.events.WebhookMonitor;
import dev.pricefront.orders.ledger.LedgerRates;
import dev.pricefront.orders.ledger.ValuationBackfill;
import dev.pricefront.orders.notify.Notifier;
import dev.pricefront.orders.notify.Outbox;
import dev.pricefront.orders.reports.DriftReport;
import dev.pricefront.orders.reports.LedgerReports;
import dev.pricefront.orders.reports.PageViewCounter;
import dev.pricefront.orders.settlement.OrderBackfill;
import dev.pricefront.orders.settlement.OrderReconciler;
import dev.pricefront.orders.settlement.RefundService;
import dev.pricefront.orders.spi.BillingGateway;
import dev.pricefront.orders.spi.Gateway;
import dev.pricefront.orders.spi.Gateways;
import dev.pricefront.orders.store.OrderStore;
import dev.pricefront.orders.store.SubscriptionStore;
import dev.pricefront.plumbing.Alerts;
import dev.pricefront.rates.Rates;
import dev.pricefront.storage.Database;
import java.time.Clock;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The order services, built once. Only wiring code takes this record; other classes take the parts
 * that they use.
 */
public record OrderServices(
    Gateways gateways,
    BillingGateway billing,
    OrderStore store,
    SubscriptionStore subscriptions,
    QuoteService quotes,
    CheckoutService checkout,
    CheckoutMonitor checkouts,
    AccountLookup accounts,
    PlanChanges planChanges,
    OrderReconciler reconciler,
    RefundService refunds,
    WebhookInbox inbox,
    Map<String, WebhookMonitor> webhookMonitors,
    Outbox outbox,
    Notifier notifier,
    GatewayPoller poller,
    OrderBackfill backfill,
    ValuationBackfill valuationBackfill,
    DriftReport drifts,
    PageViewCounter views,
    LedgerReports reports) {
  public static OrderServices of(
      Database database,
      Gateways gateways,
      BillingGateway billing,
      Rates rates,
      Optional<Notifier.Target> target,
      LiveSite liveSite,
      Alerts alerts,
      Clock clock) {
    var live = gateways.isLive();
    var store = new OrderStore(database);
    var outbox = new Outbox(database, gateways, clock);
    var notifier = new Notifier(outbox, store, target, alerts, clock);
    Supplier<List<Currency>> reporting = () -> liveSite.pricing().reporting();
    var ledgerRates = new LedgerRates(rates, reporting);
    var reconciler =
        new OrderReconciler(
            database, gateways, ledgerRates, liveSite.catalog(), notifier::wakeUp, clock);
    var inbox = new WebhookInbox(database, gateways, reconciler, liveSite.refreshPrices(), clock);
    var quotes =
        new QuoteService(database, gateways, rates, () -> liveSite.pricing().quotes(), clock);
    var guard = new CustomerGuard(database, billing, reconciler, liveSite.catalog(), live, clock);
    var checkouts = new CheckoutMonitor(billing, liveSite, alerts, clock);
    var accounts = new AccountLookup(guard, billing, liveSite.catalog());
    var arrivals = new WebhookLog(database, gateways);
    Runnable pruning =
        () -> {
          inbox.prune();
          quotes.prune();
        };
    return new OrderServices(
        gateways,
        billing,
        store,
        new SubscriptionStore(database),
        quotes,
        new CheckoutService(store, gateways, billing, guard, checkouts, liveSite.url(), clock),
        checkouts,
        accounts,
        new PlanChanges(accounts, billing.selfService(), reconciler, clock),
        reconciler,
        new RefundService(reconciler, gateways, clock),
        inbox,
        gateways.all().stream()
            .collect(
                toMap(
                    Gateway::name,
                    gateway -> new WebhookMonitor(gateway, arrivals, alerts, clock))),
        outbox,
        notifier,
        new GatewayPoller(database, gateways, reconciler, inbox, pruning, clock),
        new OrderBackfill(database, billing, reconciler, alerts, live, clock),
        new ValuationBackfill(database, ledgerRates, rates, checkouts::isSelling, clock),
        new DriftReport(database, rates, reporting, live, clock),
        new PageViewCounter(database, clock),
        new LedgerReports(database, reporting));
  }

  public WebhookMonitor webhooks(Gateway gateway) {
    return requireNonNull(webhookMonitors.get(gateway.name()));
  }
}
