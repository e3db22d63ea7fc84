package dev.pricefront.cli;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.pricefront.catalog.PriceFeed;
import dev.pricefront.catalog.PriceSource;
import dev.pricefront.demo.StandIn;
import dev.pricefront.gateway.stripe.StripeAccount;
import dev.pricefront.gateway.stripe.StripeGateway;
import dev.pricefront.gateway.stripe.StripePrices;
import dev.pricefront.gateway.stripe.StripeSync;
import dev.pricefront.plumbing.Threads;
import dev.pricefront.plumbing.Tokens;
import dev.pricefront.rates.Rates;
import dev.pricefront.site.Settings;
import dev.pricefront.site.SiteWatch;
import dev.pricefront.storage.Database;
import dev.pricefront.storage.DatabaseUrl;
import dev.pricefront.visitor.CountryDatabase;
import dev.pricefront.visitor.IpData;
import dev.pricefront.visitor.Locator;
import dev.pricefront.visitor.Proxies;
import dev.pricefront.web.Deployment;
import dev.pricefront.web.HttpListener;
import dev.pricefront.web.Publisher;
import dev.pricefront.web.WebServer;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The running site: the one place where its objects are wired together. */
final class App implements AutoCloseable {
  private static final Logger log = LoggerFactory.getLogger(App.class);
  private static final Duration TICK = Duration.ofMillis(150);

  private final Deque<AutoCloseable> opened = new ArrayDeque<>();
  private final Map<String, Runnable> chores = new LinkedHashMap<>();
  private final List<String> greeting = new ArrayList<>();
  private final Settings settings;
  private final Clock clock;
  private int port;

  private App(Settings settings, Clock clock) {
    this.settings = settings;
    this.clock = clock;
  }

  /** {@code patience}: how long a gateway may take to answer. */
  static App start(Settings settings, Clock clock, Duration patience) {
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
    var environment = settings.environment();
    var baseUrl = settings.baseUrl();
    var proxies = Proxies.from(environment);
    var countries = CountryDatabase.from(settings);
    var locator = new Locator(environment, proxies, countries, IpData.from(settings, clock));
    var listener = keep(HttpListener.bind(settings.host(), settings.port()));
    port = listener.port();
    var url = baseUrl.orElseGet(() -> URI.create("http://localhost:" + port));
    greeting.add("Pricefront is serving " + url + (baseUrl.isPresent() ? " on port " + port : ""));

    var standIn =
        settings.isDemo()
            ? Optional.of(keep(new StandIn(clock, Optional.of(url))))
            : Optional.<StandIn>empty();
    var stripe =
        keep(
            standIn
                .map(demo -> new StripeAccount(StandIn.KEY, Optional.of(demo.url()), patience))
                .orElseGet(() -> StripeAccount.from(environment, patience)));
    var sync = new StripeSync(stripe, clock);
    PriceSource prices = new StripePrices(stripe, clock);
    var source = standIn.map(demo -> seeding(demo, sync, prices)).orElse(prices);
    var feed =
        new PriceFeed(
            source, settings.dataFolder().resolve("catalog-" + stripe.fingerprint() + ".json"));
    var origins =
        settings.isDemo() ? List.<String>of() : StripeAccount.checkoutOrigins(environment);
    var deployment = new Deployment(url, settings.isDemo(), origins);
    var database = keep(new Database(databaseUrl(settings)));
    var rates =
        keep(
            new Rates(
                settings, database, clock, Collections.min(List.of(patience, Rates.TIMEOUT))));
    var publisher =
        new Publisher(new SiteWatch(settings), feed, deployment, clock, rates::configure);
    greeting.add(
        settings.isDemo()
            ? "Demo mode: payments go to a stand-in. Set STRIPE_SECRET_KEY to use Stripe."
            : "Stripe is in " + stripe.mode() + " mode.");

    chores.put("publisher", publisher::tick);
    chores.put("rates", () -> rates.refreshIfDue().join());
    chores.put("countries", countries::reloadIfReplaced);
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
                rates,
                new StripeGateway(stripe),
                sync,
                credential("ADMIN_PASSWORD"),
                credential("API_KEY"),
                routes -> standIn.ifPresent(demo -> demo.addPagesTo(routes)))));
  }

  static DatabaseUrl databaseUrl(Settings settings) {
    return DatabaseUrl.sqlite(settings.dataFolder().resolve("pricefront.db"));
  }

  /** The demo's Stripe follows the file, by the same steps that {@code apply} would take. */
  private static PriceSource seeding(StandIn demo, StripeSync sync, PriceSource prices) {
    return offering -> {
      demo.inventExistingPrices(offering.pricing());
      sync.plan(offering).forEach(step -> step.work().ifPresent(Runnable::run));
      return prices.fetch(offering);
    };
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

  int port() {
    return port;
  }

  List<String> greeting() {
    return greeting;
  }

  /** Does whatever background work is due by the clock. */
  void tick() {
    chores.values().forEach(Runnable::run);
  }

  /** Each chore has a thread of its own, so that one that waits delays no other. */
  void keepTicking() {
    chores.forEach(
        (name, chore) -> {
          var thread = Executors.newSingleThreadScheduledExecutor(Threads.named(name));
          var unused =
              thread.scheduleWithFixedDelay(
                  () -> guarded(name, chore), 0, TICK.toMillis(), TimeUnit.MILLISECONDS);
          keep((AutoCloseable) thread::shutdown);
        });
  }

  private static void guarded(String name, Runnable chore) {
    try {
      chore.run();
    } catch (RuntimeException | StackOverflowError e) {
      log.error("The {} chore failed", name, e);
    }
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
        log.warn("Something did not close cleanly", e);
      }
    }
  }
}
