package dev.pricefront.app;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.pricefront.catalog.CatalogNews;
import dev.pricefront.catalog.PriceFeed;
import dev.pricefront.catalog.PriceStore;
import dev.pricefront.gateway.GatewayApi;
import dev.pricefront.gateway.stripe.StripeGateway;
import dev.pricefront.gateway.stripe.client.StripeAccount;
import dev.pricefront.orders.notify.Notifier;
import dev.pricefront.orders.services.Orders;
import dev.pricefront.orders.spi.Gateway;
import dev.pricefront.orders.spi.Gateways;
import dev.pricefront.orders.spi.Ways;
import dev.pricefront.plumbing.Alerts;
import dev.pricefront.plumbing.Fault;
import dev.pricefront.plumbing.Pace;
import dev.pricefront.plumbing.Threads;
import dev.pricefront.plumbing.Tokens;
import dev.pricefront.rates.Rates;
import dev.pricefront.site.env.Settings;
import dev.pricefront.site.files.SiteWatch;
import dev.pricefront.storage.Database;
import dev.pricefront.visitor.CountryDatabase;
import dev.pricefront.visitor.IpData;
import dev.pricefront.visitor.Locator;
import dev.pricefront.visitor.Proxies;
import dev.pricefront.web.HttpListener;
import dev.pricefront.web.WebServer;
import dev.pricefront.web.http.Deployment;
import dev.pricefront.web.publish.Publisher;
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
  private final Chores chores;
  private final Alerts alerts;
  private final List<String> greeting = new ArrayList<>();
  private final Settings settings;
  private final Clock clock;
  private int port;

  private App(Settings settings, Clock clock) {
    this.settings = settings;
    this.clock = clock;
    this.chores = new Chores(clock);
    this.alerts = Alerts.logged(clock);
  }

  /** {@code patience} is how long a gateway may take to answer. */
  public static App start(Settings settings, Clock clock, Duration patience) {
    var app = new App(settings, clock);
    try {
      app.wire(patience);
      return app;
    } catch (RuntimeException e) {
      app.close();
      throw e;
    }
  }

  private void wire(Duration patience) {
    // Before anything makes the data folder, and with it a mistyped site folder.
    if (!Files.isDirectory(settings.siteFolder())) {
      throw new Fault("SITE_DIR is " + settings.siteFolder() + ", but there is no such folder.");
    }
    var environment = settings.environment();
    var baseUrl = settings.baseUrl();
    var proxies = Proxies.from(environment);
    var target = Notifier.Target.from(settings);
    var countries = CountryDatabase.from(settings);
    var locator = new Locator(environment, proxies, countries, IpData.from(settings, clock));
    var listener = keep(HttpListener.bind(settings.host(), settings.port()));
    port = listener.port();
    var url = baseUrl.orElseGet(() -> URI.create("http://localhost:" + port));

    var stores = new Stores(settings);
    var database = keep(new Database(stores.database()));
    var peers = keep(stores.peers(clock));
    var prepared =
        CompletableFuture.runAsync(
            database::ping, task -> Threads.named("migrations").newThread(task).start());
    var stripe = keep(StripeSetup.of(settings, url, clock, patience, alerts));
    var gateway = new StripeGateway(stripe.account(), stripe.webhookSecrets(), clock);
    var warnings = new ArrayList<>(stores.warnings());
    var gateways = gateways(gateway, warnings, new GatewayApi.Setup(settings, clock, patience));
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
            Ways.of(gateways),
            warnings);
    var rates =
        keep(
            new Rates(
                settings,
                database,
                peers,
                clock,
                Collections.min(List.of(patience, Rates.TIMEOUT))));
    var savedPrices =
        new PriceStore(settings.dataFolder(), database, stripe.account().fingerprint(), clock);
    var feed = new PriceFeed(stripe.prices(), savedPrices);
    var publisher =
        afterAwaiting(
            prepared,
            database,
            () ->
                new Publisher(
                    new SiteWatch(settings),
                    feed,
                    deployment,
                    clock,
                    new CatalogNews(peers, clock),
                    rates::configure));
    var orders =
        Orders.of(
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
                peers,
                rates,
                orders,
                alerts,
                stripe.sync(),
                credential("ADMIN_PASSWORD"),
                credential("API_KEY"),
                routes -> stripe.standIn().ifPresent(demo -> demo.addPagesTo(routes)))));
    deployment.warnings().forEach(log::error);

    var webhook = listener.localUrl().resolve("/webhooks/stripe");
    stripe
        .standIn()
        .ifPresent(
            demo ->
                chores.add(
                    "demo's webhooks",
                    () -> demo.sendWebhooks(webhook, stripe.webhookSecrets().get(0))));
    chores.add("rate refresh", () -> rates.refreshIfDue().join());
    addOrderChores(orders);
    chores.add("permission check", gateway::recheckPermissions);
    chores.add("copy of the prices", savedPrices::copyToDatabase);
    watch(database);
    chores.add("publisher", publisher::tick);
    chores.add("country database", countries::reloadIfReplaced);
    keep(chores);
  }

  private void addOrderChores(Orders orders) {
    chores.add(
        "bookkeeping",
        () -> {
          orders.sweep().keepBooks();
          orders.lateValuation().step();
          orders.drifts().announceSome();
        });
    for (var gateway : orders.gateways().all()) {
      chores.add(
          gateway.name() + " sweep",
          () -> {
            orders.sweep().run(gateway);
            orders.webhooks(gateway).check();
          });
      chores.add(gateway.name() + " inbox", () -> orders.inbox().drain(gateway.name()));
    }
    chores.add("rereading of orders", orders.rereads()::step);
    chores.add("checkout rehearsal", orders.checkouts()::rehearseFailures);
    chores.add("outbox", orders.notifier()::drain);
    chores.add("view count", orders.views()::flushIfDue);
  }

  private void watch(Database database) {
    alerts.watch(
        Alerts.Kind.DATABASE,
        "orders",
        "Orders cannot be stored, so nothing can be sold. Check the disk or the database; the admin and the log give the cause.",
        database::failure);
    var pace = new Pace(Duration.ofSeconds(3), clock);
    chores.add(
        "database check",
        () -> {
          alerts.refresh();
          if (pace.isDue()) {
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
          e.getCause() instanceof Fault known
              ? known
              : new Fault("The database cannot be prepared.", e);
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
    var random = Tokens.random("");
    greeting.add("For this run, " + name + "=" + random);
    return Optional.of(random);
  }

  public int port() {
    return port;
  }

  public List<String> greeting() {
    return greeting;
  }

  public Chores chores() {
    return chores;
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
