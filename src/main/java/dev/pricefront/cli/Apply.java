package dev.pricefront.cli;

import dev.pricefront.app.Stores;
import dev.pricefront.catalog.CatalogNews;
import dev.pricefront.gateway.stripe.prices.Step;
import dev.pricefront.gateway.stripe.setup.WebhookEndpoints;
import dev.pricefront.orders.spi.GatewayException;
import dev.pricefront.plumbing.Fault;
import dev.pricefront.site.files.SiteWatch;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "apply", description = "Makes Stripe match pricing.yml. Safe to run again.")
final class Apply implements Callable<Integer> {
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

  Apply(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    try (var stripe = terminal.stripe()) {
      var steps = new PlanChanges(terminal).show(stripe);
      if (!steps.isEmpty()) {
        takeAll(steps, stripe.mode());
      }
      offerWebhook(new WebhookEndpoints(stripe));
      return 0;
    }
  }

  private void takeAll(List<Step> steps, String mode) throws IOException {
    if (!yes && !terminal.confirm("Make these changes in " + mode + " mode?")) {
      throw new Fault("Nothing was changed. To apply without being asked, add --yes.");
    }
    steps.forEach(this::take);
    var settings = terminal.settings();
    new SiteWatch(settings).announceApplied();
    try (var peers = new Stores(settings).peers(terminal.clock())) {
      new CatalogNews(peers, terminal.clock()).announce();
    }
    terminal.out().println("Stripe now matches pricing.yml.");
  }

  /** --yes alone never makes one, so that a script's log cannot get a secret by surprise. */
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
        throw new Fault("The webhook endpoint could not be set up. " + e.getMessage(), e);
      }
      out.println("The webhook endpoint was not checked. " + e.getMessage());
    }
  }

  private void take(Step step) {
    var name = step.action() + " " + step.subject();
    try {
      step.work().orElseThrow().run();
      terminal.out().println("done: " + name);
    } catch (GatewayException e) {
      throw new Fault(
          "Could not " + name + ". " + e.getMessage() + " Run \"apply\" again to finish.", e);
    }
  }
}
