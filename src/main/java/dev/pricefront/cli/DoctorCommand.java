package dev.pricefront.cli;

import static java.util.Objects.requireNonNull;

import dev.pricefront.app.OtherGateways;
import dev.pricefront.catalog.Catalog;
import dev.pricefront.catalog.CurrencyGaps;
import dev.pricefront.catalog.ProductDefinitions;
import dev.pricefront.gateway.CallLimiter;
import dev.pricefront.gateway.GatewayConfig;
import dev.pricefront.gateway.stripe.StripeGateway;
import dev.pricefront.gateway.stripe.client.StripeAccount;
import dev.pricefront.gateway.stripe.prices.StripePrices;
import dev.pricefront.gateway.stripe.prices.StripeSync;
import dev.pricefront.gateway.stripe.setup.AccountChecks;
import dev.pricefront.orders.account.LinkSigner;
import dev.pricefront.orders.events.WebhookLog;
import dev.pricefront.orders.notify.Notifier;
import dev.pricefront.orders.spi.GatewayException;
import dev.pricefront.orders.spi.Gateways;
import dev.pricefront.plumbing.Checklist;
import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.site.Pricing;
import dev.pricefront.site.Problems;
import dev.pricefront.site.env.Settings;
import dev.pricefront.site.files.SiteFolder;
import dev.pricefront.storage.StorageException;
import dev.pricefront.web.validation.SiteCheck;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "doctor",
    description =
        "Tries your Stripe account and your host, and says how to mend what is wrong. Makes no order.")
final class DoctorCommand implements Callable<Integer> {
  private final Terminal terminal;
  private final Checklist list;
  private Optional<Catalog> catalog = Optional.empty();

  @Option(
      names = "--wait",
      paramLabel = "SECONDS",
      description = "How long to wait for a webhook. Default: 10.")
  private int waitSeconds = 10;

  DoctorCommand(Terminal terminal) {
    this.terminal = terminal;
    this.list = new Checklist(terminal.out());
  }

  @Override
  public Integer call() {
    var settings = terminal.settings();
    if (settings.isDemo()) {
      throw new OperatorException(
          "STRIPE_SECRET_KEY is not set, so this is a demo, with no account to try.");
    }
    var site = settings.baseUrl().orElseThrow();
    var products = products(settings);
    try (var stripe = terminal.stripe();
        var context = CommandContext.open(terminal)) {
      examine(stripe, products, site, context);
    }
    terminal
        .out()
        .println(
            list.failures() + list.warnings() == 0
                ? "All is well."
                : TextReport.count(list.failures(), "failure")
                    + " and "
                    + TextReport.count(list.warnings(), "warning")
                    + ".");
    return list.failures() > 0 ? 1 : 0;
  }

  private void examine(
      StripeAccount stripe, ProductDefinitions products, URI site, CommandContext context) {
    var clock = terminal.clock();
    var began = clock.instant();
    var account = new AccountChecks(stripe, list);
    var host = new HostChecks(terminal.settings(), stripe, list);
    var gateway = new StripeGateway(stripe, List.of(), clock);
    var stored = list.section("Database", () -> host.database(context.database()));
    var reached = list.section("Address", () -> host.address(site));
    if (list.section("Stripe key", account::key)) {
      list.section("Permissions", () -> account.permissions(products.pricing()));
      list.section("Prices", () -> prices(stripe, products));
      catalog.ifPresent(live -> list.section("Tax", () -> account.tax(live)));
      catalog.ifPresent(
          live ->
              list.section(
                  "Checkout",
                  () ->
                      new OfferChecks(gateway, live, products, site, clock, list)
                          .run(context.rates())));
      var arrivals = new WebhookLog(context.database(), new Gateways(List.of(gateway)));
      var wait = Duration.ofSeconds(reached && catalog.isPresent() ? waitSeconds : 0);
      if (stored) {
        list.section("Webhook", () -> host.webhook(site, arrivals, began, wait));
      }
    }
    if (reached) {
      list.section("The running site", () -> host.runningSite(site));
    }
    list.section("Your application", this::notifications);
    list.section("Other gateways", () -> otherGateways(products.pricing(), stripe.isLive()));
  }

  private void prices(StripeAccount stripe, ProductDefinitions products) {
    var steps = new StripeSync(stripe, terminal.clock()).plan(products);
    for (var step : steps) {
      list.fail(
          step.subject()
              + " differs from pricing.yml ("
              + step.action()
              + "). Run \"plan\" to see how"
              + (step.isConflict() ? "." : ", then \"apply\"."));
    }
    if (steps.isEmpty()) {
      list.ok("Stripe matches pricing.yml.");
      new PortalSetup(terminal, stripe, products)
          .difference()
          .ifPresent(found -> list.warn(found.flaw() + " Run \"apply\"."));
    }
    var live =
        new Catalog(products.pricing(), new StripePrices(stripe, terminal.clock()).fetch(products));
    var gaps = new Problems();
    CurrencyGaps.check(
        live.pricing(),
        wish -> requireNonNull(live.prices().prices().get(wish.reference())).options().keySet(),
        gaps);
    gaps.list().forEach(gap -> list.warn(gap.toString()));
    catalog = Optional.of(live);
  }

  /** Checks the settings only. No test notification is sent, as the application might act on it. */
  private void notifications() {
    LinkSigner.checkSecrets(terminal.settings().environment());
    if (Notifier.Target.from(terminal.settings()).isPresent()) {
      list.ok(
          "NOTIFY_URL and NOTIFY_SECRET are set. After a test sale, /admin/notifications shows whether your application took it.");
    } else {
      list.warn("NOTIFY_URL is not set, so your application hears of nothing until it is.");
    }
  }

  private void otherGateways(Pricing pricing, boolean live) {
    var others =
        OtherGateways.withKeys(
            new GatewayConfig(terminal.settings(), terminal.clock(), CallLimiter.TIMEOUT));
    for (var name : pricing.quotes().gateways().keySet()) {
      if (others.stream().noneMatch(gateway -> gateway.name().equals(name))) {
        list.fail("pricing.yml names " + name + ", but its keys are not set.");
      }
    }
    for (var gateway : others) {
      OtherGateways.modeWarning(gateway, live).ifPresent(list::fail);
      try {
        var faults = gateway.diagnose();
        faults.forEach(list::fail);
        if (faults.isEmpty()) {
          list.ok(gateway.title() + " accepts its keys.");
        }
      } catch (GatewayException e) {
        list.fail(e.getMessage() + " Check the keys and the address of " + gateway.title() + ".");
      }
    }
    if (others.isEmpty()) {
      list.ok("None is set up.");
    }
  }

  /** Uses the files alone if the database is down. Another check reports the database. */
  private ProductDefinitions products(Settings settings) {
    try {
      return PublishedSite.read(terminal).products();
    } catch (StorageException e) {
      return SiteCheck.of(new SiteFolder(settings.siteFolder())).products();
    }
  }
}
