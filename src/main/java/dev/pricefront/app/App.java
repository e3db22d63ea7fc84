package dev.pricefront.app;

import dev.pricefront.catalog.feed.CatalogInvalidation;
import dev.pricefront.catalog.feed.PriceFeed;
import dev.pricefront.catalog.feed.PriceStore;
import dev.pricefront.editor.store.EditFeed;
import dev.pricefront.editor.store.EditStore;
import dev.pricefront.gateway.stripe.setup.StripeUpdate;
import dev.pricefront.orders.account.LinkSigner;
import dev.pricefront.orders.notify.Notifier;
import dev.pricefront.orders.services.OrderServices;
import dev.pricefront.orders.spi.GatewayAvailability;
import dev.pricefront.plumbing.Alerts;
import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.plumbing.PollThrottle;
import dev.pricefront.plumbing.RandomIds;
import dev.pricefront.rates.RateServices;
import dev.pricefront.site.env.Settings;
import dev.pricefront.site.files.SiteWatcher;
import dev.pricefront.storage.Database;
import dev.pricefront.storage.SharedState;
import dev.pricefront.visitor.CountryDatabase;
import dev.pricefront.visitor.CountryLocator;
import dev.pricefront.visitor.IpData;
import dev.pricefront.visitor.TrustedProxies;
import dev.pricefront.web.HttpListener;
import dev.pricefront.web.WebServer;
import dev.pricefront.web.access.Passwords;
import dev.pricefront.web.http.Deployment;
import dev.pricefront.web.publish.SitePublisher;
import dev.pricefront.web.publish.SiteSources;
import dev.pricefront.web.templates.SavedTemplates;
import java.net.URI;
import java.nio.file.Files;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The running site: the one place where its objects are wired together. */
public final class App implements AutoCloseable {
  private static final Logger log = LoggerFactory.getLogger(App.class);
  private static final Duration PROBE_DATABASE_EVERY = Duration.ofSeconds(3);

  private final Settings settings;
  private final Clock clock;
  private final Resources resources;
  private final Alerts alerts;
  private final List<String> greeting = new ArrayList<>();
  private final BackgroundJobs jobs;

  private final TrustedProxies proxies;
  private final CountryDatabase countries;
  private final CountryLocator locator;
  private final HttpListener listener;
  private final Database database;
  private final SharedState sharedState;
  private final StripeSetup stripe;
  private final GatewaySetup gateways;
  private final Deployment deployment;
  private final RateServices rates;
  private final PriceStore savedPrices;
  private final EditFeed edits;
  private final SitePublisher publisher;
  private final OrderServices orders;

  public static App start(Settings settings, Clock clock, Timeouts timeouts) {
    // Checked first, because making the data folder could also make a mistyped site folder.
    if (!Files.isDirectory(settings.siteFolder())) {
      throw new OperatorException(
          "SITE_DIR is " + settings.siteFolder() + ", but there is no such folder.");
    }
    var resources = new Resources();
    try {
      var app = new App(settings, clock, timeouts, resources);
      app.serve();
      app.addJobs();
      return app;
    } catch (RuntimeException e) {
      resources.close();
      throw e;
    }
  }

  private App(Settings settings, Clock clock, Timeouts timeouts, Resources resources) {
    this.settings = settings;
    this.clock = clock;
    this.resources = resources;
    alerts = Alerts.logged(clock);
    jobs = new BackgroundJobs(clock);

    // A wrong setting or a busy port is reported before any slow work begins.
    var baseUrl = settings.baseUrl();
    var notifyTarget = Notifier.Target.from(settings);
    proxies = TrustedProxies.from(settings.environment());
    countries = CountryDatabase.from(settings);
    locator =
        new CountryLocator(
            settings.environment(), proxies, countries, IpData.from(settings, clock));
    listener = resources.add(HttpListener.bind(settings.host(), settings.port()));
    var url = baseUrl.orElse(URI.create("http://localhost:" + listener.port()));

    // Storage.
    var storage = new StorageSettings(settings);
    database = resources.add(new Database(storage.database()));
    sharedState = resources.add(storage.sharedState(clock));
    var databaseStartup = resources.add(new DatabaseStartup(database));

    // Gateways and exchange rates.
    stripe = resources.add(StripeSetup.of(settings, url, clock, timeouts.gateway(), alerts));
    gateways = GatewaySetup.of(settings, stripe, clock, timeouts.gateway());
    rates =
        resources.add(
            RateServices.of(settings, database, sharedState, clock, timeouts.rateProvider()));

    // The site's files, joined with Stripe's prices and checked.
    deployment = deployment(url, storage.warnings());
    savedPrices =
        new PriceStore(settings.dataFolder(), database, stripe.account().fingerprint(), clock);
    edits = new EditFeed(new EditStore(database), settings, clock);
    publisher =
        new SitePublisher(
            new SiteSources(
                new SiteWatcher(settings), edits, new SavedTemplates(settings.dataFolder())),
            new PriceFeed(stripe.prices(), savedPrices),
            deployment,
            clock,
            new CatalogInvalidation(sharedState, clock),
            rates.schedule()::configure);

    databaseStartup.await();
    catchUpWithEdits();

    // Orders.
    orders =
        OrderServices.of(
            database,
            gateways.offered(),
            gateways.stripe(),
            rates.rates(),
            notifyTarget,
            publisher.liveSite(),
            alerts,
            clock);
    resources.add(orders.views()::flush);
  }

  /** The copy of the edits on this disk may be old or gone, so no visitor is served before this. */
  private void catchUpWithEdits() {
    if (database.isReachable()) {
      try {
        edits.refresh();
        publisher.publishNewEdits();
      } catch (OperatorException e) {
        log.error("The published edits cannot be read. {}", e.getMessage());
      }
    }
  }

  private Deployment deployment(URI url, List<String> storageWarnings) {
    return new Deployment(
        url,
        settings.isDemo(),
        stripe.account().siteId(),
        gateways.checkoutOrigins(),
        GatewayAvailability.of(gateways.offered()),
        Stream.concat(storageWarnings.stream(), gateways.warnings().stream()).toList());
  }

  private void serve() {
    var onPort = settings.baseUrl().isPresent() ? " on port " + port() : "";
    greeting.add("Pricefront is serving " + deployment.url() + onPort);
    greeting.add(stripe.describe());
    var parts =
        new WebServer.Parts(
            deployment,
            settings.environment(),
            clock,
            publisher,
            proxies,
            locator,
            database,
            sharedState,
            rates,
            orders,
            alerts,
            stripe.sync(),
            edits,
            new StripeUpdate(stripe.account(), LinkSigner.isSetUp(settings.environment()), clock),
            new Passwords(
                credential("ADMIN_PASSWORD"), settings.environment().text("EDITOR_PASSWORD")),
            credential("API_KEY"),
            stripe::addDemoPagesTo);
    resources.add(new WebServer(listener, parts));
    deployment.warnings().forEach(log::error);
  }

  /** A credential that is not set closes its routes. The demo makes one up, and prints it. */
  private Optional<String> credential(String name) {
    var given = settings.environment().text(name);
    if (given.isPresent() || !settings.isDemo()) {
      return given;
    }
    var random = RandomIds.random("");
    greeting.add("For this run, " + name + "=" + random);
    return Optional.of(random);
  }

  private void addJobs() {
    if (settings.isDemo()) {
      var endpoint = listener.localUrl().resolve(deployment.base().to("/webhooks/stripe"));
      jobs.add("demo's webhooks", () -> stripe.sendDemoWebhooks(endpoint));
    }
    jobs.add("rate refresh", () -> rates.schedule().refreshIfDue().join());
    OrderJobs.addTo(jobs, orders);
    jobs.add("permission check", gateways.stripe()::recheckPermissions);
    jobs.add("copy of the prices", savedPrices::copyToDatabase);
    addDatabaseCheck();
    jobs.add("check for published edits", edits::poll);
    jobs.add("publisher", publisher::tick);
    jobs.add("country database", countries::reloadIfReplaced);
    resources.add(jobs);
  }

  private void addDatabaseCheck() {
    alerts.watch(
        Alerts.Kind.DATABASE,
        "orders",
        "Orders cannot be stored, so nothing can be sold. Check the disk or the database; the admin and the log give the cause.",
        database::failure);
    var throttle = new PollThrottle(PROBE_DATABASE_EVERY, clock);
    jobs.add(
        "database check",
        () -> {
          alerts.refresh();
          if (throttle.isDue()) {
            database.probe();
          }
        });
  }

  public int port() {
    return listener.port();
  }

  /** What to tell the operator once the site is up. */
  public List<String> greeting() {
    return greeting;
  }

  /** They do not run until they are started. */
  public BackgroundJobs jobs() {
    return jobs;
  }

  @Override
  public void close() {
    resources.close();
  }
}
