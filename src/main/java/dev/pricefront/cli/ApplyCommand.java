package dev.pricefront.cli;

import dev.pricefront.app.StorageSettings;
import dev.pricefront.catalog.feed.CatalogInvalidation;
import dev.pricefront.gateway.stripe.prices.SyncStep;
import dev.pricefront.gateway.stripe.setup.WebhookEndpoints;
import dev.pricefront.orders.spi.GatewayException;
import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.site.files.SiteWatcher;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "apply", description = "Makes Stripe match pricing.yml. Safe to run again.")
final class ApplyCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Option(
      names = {"-y", "--yes"},
      description = "Do not ask first.")
  private boolean yes;

  @Option(
      names = "--webhook",
      description =
          "Also create or mend the webhook endpoint for BASE_URL. A new one's secret is printed.")
  private boolean webhook;

  ApplyCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    try (var stripe = terminal.stripe()) {
      var products = PublishedSite.read(terminal).products();
      var steps = new PlanCommand(terminal).show(stripe, products);
      if (!steps.isEmpty()) {
        takeAll(steps, stripe.mode());
      }
      new PortalSetup(terminal, stripe, products).apply(yes || !steps.isEmpty());
      offerWebhook(new WebhookEndpoints(stripe));
      return 0;
    }
  }

  private void takeAll(List<SyncStep> steps, String mode) throws IOException {
    if (!yes && !terminal.confirm("Make these changes in " + mode + " mode?")) {
      throw new OperatorException("Nothing was changed. To apply without being asked, add --yes.");
    }
    steps.forEach(this::take);
    var settings = terminal.settings();
    new SiteWatcher(settings).announceApplied();
    try (var sharedState = new StorageSettings(settings).sharedState(terminal.clock())) {
      new CatalogInvalidation(sharedState, terminal.clock()).announce();
    }
    terminal.out().println("Stripe now matches pricing.yml.");
  }

  /**
   * --yes alone never creates a webhook endpoint, because its secret would be printed in a script's
   * log.
   */
  private void offerWebhook(WebhookEndpoints endpoints) throws IOException {
    var out = terminal.out();
    if (!webhook && terminal.settings().environment().text("BASE_URL").isEmpty()) {
      return;
    }
    var site = terminal.settings().baseUrl().orElseThrow();
    var asked = webhook;
    try {
      var endpoint = endpoints.of(site);
      var flaw = endpoint.flaw();
      if (flaw.isEmpty()) {
        return;
      }
      out.println(flaw.get());
      asked = webhook || (!yes && terminal.confirm(endpoint.exists() ? "Mend it?" : "Create it?"));
      if (!asked) {
        out.println("To do so later, run \"apply --webhook\".");
        return;
      }
      out.println(
          endpoint
              .mend()
              .map(
                  secret ->
                      "Created it. Stripe gives its secret only now. Set this, and restart the site:\n\nSTRIPE_WEBHOOK_SECRET="
                          + secret)
              .orElse("Mended it. Its secret is unchanged."));
    } catch (GatewayException e) {
      if (asked) {
        throw new OperatorException(
            "The webhook endpoint could not be set up. " + e.getMessage(), e);
      }
      out.println("The webhook endpoint was not checked. " + e.getMessage());
    }
  }

  private void take(SyncStep step) {
    var name = step.action() + " " + step.subject();
    try {
      step.work().orElseThrow().run();
      terminal.out().println("done: " + name);
    } catch (GatewayException e) {
      throw new OperatorException(
          "Could not " + name + ". " + e.getMessage() + " Run \"apply\" again to finish.", e);
    }
  }
}
