package dev.pricefront.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.pricefront.catalog.ListedPrice;
import dev.pricefront.catalog.PriceList;
import dev.pricefront.demo.api.AccountSettings;
import dev.pricefront.demo.api.ApiError;
import dev.pricefront.demo.api.CurrencyUnits;
import dev.pricefront.demo.api.FakeAccountEndpoints;
import dev.pricefront.demo.api.FakeApi;
import dev.pricefront.demo.api.FakeEvents;
import dev.pricefront.demo.api.FakeStripeStore;
import dev.pricefront.demo.api.RequestParams;
import dev.pricefront.demo.billing.FakeCharges;
import dev.pricefront.demo.billing.FakeInvoices;
import dev.pricefront.demo.billing.FakePortal;
import dev.pricefront.demo.billing.FakeSubscriptions;
import dev.pricefront.demo.billing.StripeSimulator;
import dev.pricefront.demo.billing.SubscriptionBilling;
import dev.pricefront.demo.billing.SubscriptionChanges;
import dev.pricefront.demo.checkout.FakeSessions;
import dev.pricefront.demo.checkout.SessionLines;
import dev.pricefront.demo.pages.CheckoutPage;
import dev.pricefront.demo.pages.CheckoutSummary;
import dev.pricefront.demo.pages.PortalPage;
import dev.pricefront.demo.prices.BillCalculator;
import dev.pricefront.demo.prices.FakeCoupons;
import dev.pricefront.demo.prices.FakeMeters;
import dev.pricefront.demo.prices.FakePrices;
import dev.pricefront.demo.prices.FakeProducts;
import dev.pricefront.plumbing.Digests;
import dev.pricefront.plumbing.Urls;
import dev.pricefront.site.PriceSlot;
import dev.pricefront.site.Pricing;
import dev.pricefront.site.Wish;
import io.javalin.Javalin;
import io.javalin.router.JavalinDefaultRoutingApi;
import java.net.URI;
import java.nio.file.Path;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/**
 * A strict stand-in for the part of Stripe that Pricefront uses, on a loopback port of its own. The
 * demo and the tests both reach it through the real stripe-java client.
 */
public final class FakeStripe implements AutoCloseable {
  public static final String KEY = "sk_test_demo";

  private final FakeStripeStore store;
  private final FakePrices prices;
  private final FakeMeters meters;
  private final CheckoutPage page;
  private final PortalPage portalPage;
  private final FakeEvents events;
  private final StripeSimulator simulator;
  private final Javalin server;

  /** An account in test mode, with no unusual defaults. */
  public FakeStripe(Clock clock, Optional<URI> site, Optional<Path> file) {
    this(new AccountSettings(false), clock, site, file);
  }

  /**
   * Starts it.
   *
   * @param site the origin that will serve the checkout page, if not the stand-in's own
   * @param file where to keep its objects between runs
   */
  public FakeStripe(AccountSettings account, Clock clock, Optional<URI> site, Optional<Path> file) {
    store = new FakeStripeStore(account, clock, file);
    prices = new FakePrices(store);
    events = new FakeEvents(store);
    var coupons = new FakeCoupons(store);
    meters = new FakeMeters(store);
    var calculator = new BillCalculator(account);
    var lines = new SessionLines(store, prices, coupons, calculator);
    var billing = new SubscriptionBilling(store, coupons, meters, calculator);
    var sessions = new FakeSessions(store, lines, () -> site.orElseGet(this::url));
    var charges = new FakeCharges(store);
    var invoices = new FakeInvoices(store, charges);
    var changes = new SubscriptionChanges(store, invoices, billing);
    var subscriptions = new FakeSubscriptions(store, invoices, billing, changes);
    portalPage = new PortalPage(store, subscriptions, changes, billing, invoices);
    simulator = new StripeSimulator(store, sessions, charges, subscriptions, invoices, meters);
    page =
        new CheckoutPage(
            store,
            sessions,
            simulator,
            session -> new CheckoutSummary(session, coupons, calculator));
    server =
        Javalin.create(
            config -> {
              config.startup.showJavalinBanner = false;
              config.startup.showOldJavalinVersionWarning = false;
              config.jetty.threadPool = new QueuedThreadPool(16, 2);
              var api = new FakeApi(config.routes, store);
              new FakeProducts(store).addTo(api);
              prices.addTo(api);
              coupons.addTo(api);
              meters.addTo(api);
              sessions.addTo(api);
              charges.addTo(api);
              subscriptions.addTo(api);
              invoices.addTo(api);
              changes.addTo(api);
              new FakePortal(store, changes, () -> site.orElseGet(this::url)).addTo(api);
              events.addTo(api);
              new FakeAccountEndpoints(store).addTo(api);
              api.post(
                  "/v1/<rest>",
                  (id, params) -> {
                    throw new ApiError(404, "invalid_request_error", "Unrecognized request URL.");
                  });
              addPagesTo(config.routes);
            });
    server.start("127.0.0.1", 0);
  }

  public URI url() {
    return URI.create("http://127.0.0.1:" + server.port());
  }

  public StripeSimulator simulator() {
    return simulator;
  }

  /** Posts the events that have not been sent, signed as Stripe signs them. */
  public void sendWebhooks(URI endpoint, String secret) {
    events.deliver(endpoint, secret);
  }

  /** Hands over the events that have not been sent, for a test to deliver as it likes. */
  public List<String> takeWebhooks() {
    return events.takeUnsent();
  }

  public static String signature(String secret, long epochSecond, String body) {
    return FakeEvents.signature(secret, epochSecond, body);
  }

  /** Lets another server show the checkout and the portal on its own origin. */
  public void addPagesTo(JavalinDefaultRoutingApi routes) {
    page.addTo(routes);
    portalPage.addTo(routes);
  }

  /**
   * Makes up the Prices that {@code pricing.yml} only refers to, which {@code apply} never would.
   */
  public void inventExistingPrices(Pricing pricing) {
    var samples = PriceList.declaredIn(pricing).prices();
    var written = pricing.written().stream().map(Wish::reference).toList();
    synchronized (store) {
      store.removeIf(object -> object.has("_invented"));
      for (var slot : pricing.slots()) {
        if (!written.contains(slot.wish().reference())) {
          invent(requireNonNull(samples.get(slot.wish().reference())), slot, pricing);
        }
      }
    }
  }

  private void invent(ListedPrice sample, PriceSlot slot, Pricing pricing) {
    var form = new HashMap<String, String>();
    // The same id each time, so that a sale's coupon is made only once.
    var product = "prod_" + Digests.fingerprint(sample.product().getBytes(UTF_8));
    store.removeIf(object -> FakeStripeStore.id(object).equals(product));
    store.add(
        store
            .draft("product", product)
            .put("name", slot.product().toString())
            .put("active", true)
            .put("_invented", true));
    form.put("product", product);
    form.put("currency", CurrencyUnits.code(pricing.currencies().fallback()));
    if (sample.interval().recurs()) {
      var months = sample.interval().months();
      form.put("recurring[interval]", months == 0 ? "week" : months < 12 ? "month" : "year");
      form.put(
          "recurring[interval_count]",
          Integer.toString(months < 12 ? Math.max(1, months) : months / 12));
    }
    if (slot.isMetered()) {
      form.put("recurring[usage_type]", "metered");
      form.put("recurring[meter]", meters.idOf(slot.product().id()));
    }
    sample
        .options()
        .forEach(
            (currency, option) -> {
              var own = currency.equals(pricing.currencies().fallback());
              UnaryOperator<String> name =
                  field ->
                      own
                          ? field
                          : "currency_options[" + CurrencyUnits.code(currency) + "][" + field + "]";
              form.put(name.apply("unit_amount"), Long.toString(CurrencyUnits.of(option.amount())));
              form.put(name.apply("tax_behavior"), option.tax().toString());
            });
    var isId = sample.id().matches("price_\\w+");
    if (!isId) {
      form.put("lookup_key", sample.id());
    }
    var id = isId ? sample.id() : "price_" + Digests.fingerprint(sample.id().getBytes(UTF_8));
    store.removeIf(object -> FakeStripeStore.id(object).equals(id));
    form.put("transfer_lookup_key", "true");
    prices
        .create(id, RequestParams.of(Urls.withQuery("", form).substring(1)))
        .put("_invented", true);
  }

  @Override
  public void close() {
    server.stop();
    synchronized (store) {
      store.save();
    }
  }
}
