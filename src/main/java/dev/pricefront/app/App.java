package dev.pricefront.app;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.pricefront.catalog.CatalogInvalidation;
import dev.pricefront.catalog.PriceFeed;
import dev.pricefront.catalog.PriceStore;
import dev.pricefront.gateway.GatewayApi;
import dev.pricefront.gateway.stripe.StripeGateway;
import dev.pricefront.gateway.stripe.client.StripeAccount;
import dev.pricefront.orders.notify.Notifier;
import dev.pricefront.orders.services.OrderServices;
import dev.pricefront.orders.spi.Gateway;
import dev.pricefront.orders.spi.GatewayAvailability;
import dev.pricefront.orders.spi.Gateways;
import dev.pricefront.plumbing.Alerts;
import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.plumbing.PollThrottle;
import dev.pricefront.plumbing.RandomIds;
import dev.pricefront.plumbing.Threads;
import dev.pricefront.rates.RateServices;
import dev.pricefront.site.env.Settings;
import dev.pricefront.site.files.SiteWatcher;
import dev.pricefront.storage.Database;
import dev.pricefront.visitor.CountryDatabase;
import dev.pricefront.visitor.CountryLocator;
import dev.pricefront.visitor.IpData;
import dev.pricefront.visitor.TrustedProxies;
import dev.pricefront.web.HttpListener;
import dev.pricefront.web.WebServer;
import dev.pricefront.web.http.Deployment;
import dev.pricefront.web.publish.SitePublisher;
import java.net.URI;
import java.nio.file.Files;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The running site: the one place where its objects are wired together. */
public final class App implements AutoCloseable {
  private static final Logger log = LoggerFactory.getLogger(App.class);

  private final Deque<AutoCloseable> opened = new ArrayDeque<>();
  private final BackgroundJobs jobs;
  private final Alerts alerts;
  private final List<String> greeting = new ArrayList<>();
  private final Settings settings;
  private final Clock clock;
  private int port;

  private App(Settings settings, Clock clock) {
    this.settings = settings;
    this.clock = clock;
    this.jobs = new BackgroundJobs(clock);
    this.alerts = Alerts.logged(clock);
  }

  /** {@code timeout} is how long a gateway may take to answer. */
  public static App start(Settings settings, Clock clock, Duration timeout) {
    var app = new App(settings, clock);
    try {
      app.wire(timeout);
      return app;
    } catch (RuntimeException e) {
      app.close();
      throw e;
    }
  }

  private void wire(Duration timeout) {
    // Before anything makes the data folder, and with it a mistyped site folder.
    if (!Files.isDirectory(settings.siteFolder())) {
      throw new OperatorException(
          "SITE_DIR is " + settings.siteFolder() + ", but there is no such folder.");
    }
    var environment = settings.environment();
    var baseUrl = settings.baseUrl();
    var proxies = TrustedProxies.from(environment);
    var target = Notifier.Target.from(settings);
    var countries = CountryDatabase.from(settings);
    var locator = new CountryLocator(environment, proxies, countries, IpData.from(settings, clock));
    var listener = keep(HttpListener.bind(settings.host(), settings.port()));
    port = listener.port();
    var url = baseUrl.orElseGet(() -> URI.create("http://localhost:" + port));

    var stores = new StorageSettings(settings);
    var database = keep(new Database(stores.database()));
    var sharedState = keep(stores.sharedState(clock));
    var prepared =
        CompletableFuture.runAsync(
            database::ping, task -> Threads.named("migrations").newThread(task).start());
    var stripe = keep(StripeSetup.of(settings, url, clock, timeout, alerts));
    var gateway = new StripeGateway(stripe.account(), stripe.webhookSecrets(), clock);
    var warnings = new ArrayList<>(stores.warnings());
    var gateways = gateways(gateway, warnings, new GatewayApi.Setup(settings, clock, timeout));
    var origins =
        new ArrayList<>(
            settings.isDemo() ? List.<String>of() : StripeAccount.checkoutOrigins(environment));
    gateways.all().forEach(each -> origins.addAll(each.origins()));
    var deployment =
        new Deployment(
            url,
            settings.isDemo(),
            stripe.account().siteId(),
            origins,
            GatewayAvailability.of(gateways),
            warnings);
    var rateServices =
        keep(
            RateServices.of(
                settings,
                database,
                sharedState,
                clock,
                Collections.min(List.of(timeout, RateServices.TIMEOUT))));
    var rates = rateServices.rates();
    var savedPrices =
        new PriceStore(settings.dataFolder(), database, stripe.account().fingerprint(), clock);
    var feed = new PriceFeed(stripe.prices(), savedPrices);
    var publisher =
        afterAwaiting(
            prepared,
            database,
            () ->
                new SitePublisher(
                    new SiteWatcher(settings),
                    feed,
                    deployment,
                    clock,
                    new CatalogInvalidation(sharedState, clock),
                    rateServices.schedule()::configure));
    var orders =
        OrderServices.of(
            database, gateways, gateway, rates, target, publisher.storefront(), alerts, clock);
    keep((AutoCloseable) orders.views()::flush);

    greeting.add("Pricefront is serving " + url + (baseUrl.isPresent() ? " on port " + port : ""));
    greeting.add(stripe.describe());
    keep(
        new WebServer(
            listener,
            new WebServer.Parts(
                deployment,
                environment,
                clock,
                publisher,
                proxies,
                locator,
                database,
                sharedState,
                rateServices,
                orders,
                alerts,
                stripe.sync(),
                credential("ADMIN_PASSWORD"),
                credential("API_KEY"),
                routes -> stripe.fakeStripe().ifPresent(demo -> demo.addPagesTo(routes)))));
    deployment.warnings().forEach(log::error);

    var webhook = listener.localUrl().resolve("/webhooks/stripe");
    stripe
        .fakeStripe()
        .ifPresent(
            demo ->
                jobs.add(
                    "demo's webhooks",
                    () -> demo.sendWebhooks(webhook, stripe.webhookSecrets().get(0))));
    jobs.add("rate refresh", () -> rateServices.schedule().refreshIfDue().join());
    addOrderJobs(orders);
    jobs.add("permission check", gateway::recheckPermissions);
    jobs.add("copy of the prices", savedPrices::copyToDatabase);
    watch(database);
    jobs.add("publisher", publisher::tick);
    jobs.add("country database", countries::reloadIfReplaced);
    keep(jobs);
  }

  private void addOrderJobs(OrderServices orders) {
    jobs.add(
        "bookkeeping",
        () -> {
          orders.poller().pruneIfDue();
          orders.valuationBackfill().step();
          orders.drifts().announceSome();
        });
    for (var gateway : orders.gateways().all()) {
      jobs.add(
          gateway.name() + " sweep",
          () -> {
            orders.poller().run(gateway);
            orders.webhooks(gateway).check();
          });
      jobs.add(gateway.name() + " inbox", () -> orders.inbox().drain(gateway.name()));
    }
    jobs.add("rereading of orders", orders.backfill()::step);
    jobs.add("checkout rehearsal", orders.checkouts()::rehearseFailures);
    jobs.add("outbox", orders.notifier()::drain);
    jobs.add("view count", orders.views()::flushIfDue);
  }

  private void watch(Database database) {
    alerts.watch(
        Alerts.Kind.DATABASE,
        "orders",
        "Orders cannot be stored, so nothing can be sold. Check the disk or the database; the admin and the log give the cause.",
        database::failure);
    var throttle = new PollThrottle(Duration.ofSeconds(3), clock);
    jobs.add(
        "database check",
        () -> {
          alerts.refresh();
          if (throttle.isDue()) {
            database.probe();
          }
        });
  }

  /** Adds a warning for each gateway that is left out. */
  private static Gateways gateways(Gateway stripe, List<String> warnings, GatewayApi.Setup setup) {
    var offered = new ArrayList<>(List.of(stripe));
    for (var other : OtherGateways.withKeys(setup)) {
      OtherGateways.modeWarning(other, stripe.isLive().orElseThrow())
          .ifPresentOrElse(warnings::add, () -> offered.add(other));
    }
    return new Gateways(List.copyOf(offered));
  }

  /** Migrations run beside the rest of the start. A SQLite file that cannot be used stops it. */
  private <T> T afterAwaiting(
      CompletableFuture<Void> prepared, Database database, Supplier<T> work) {
    T result;
    try {
      result = work.get();
    } finally {
      prepared.exceptionally(failure -> null).join();
    }
    try {
      prepared.join();
    } catch (CompletionException e) {
      var fault =
          e.getCause() instanceof OperatorException known
              ? known
              : new OperatorException("The database cannot be prepared.", e);
      if (database.url().file().isPresent()) {
        throw fault;
      }
      log.error("{} Pages are served without it.", fault.getMessage());
    }
    return result;
  }

  /** Unset, it closes its routes; a demo makes one up, which guards nothing real. */
  private Optional<String> credential(String name) {
    var given = settings.environment().text(name);
    if (given.isPresent() || !settings.isDemo()) {
      return given;
    }
    var random = RandomIds.random("");
    greeting.add("For this run, " + name + "=" + random);
    return Optional.of(random);
  }

  public int port() {
    return port;
  }

  public List<String> greeting() {
    return greeting;
  }

  public BackgroundJobs jobs() {
    return jobs;
  }

  @CanIgnoreReturnValue
  private <T extends AutoCloseable> T keep(T resource) {
    opened.push(resource);
    return resource;
  }

  @Override
  public void close() {
    while (!opened.isEmpty()) {
      try {
        opened.pop().close();
      } catch (Exception e) {
        log.warn("Something did not close cleanly: {}", e.getMessage());
      }
    }
  }
}
