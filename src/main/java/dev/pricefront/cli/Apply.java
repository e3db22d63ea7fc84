package dev.pricefront.cli;

import dev.pricefront.catalog.CatalogNews;
import dev.pricefront.gateway.stripe.Step;
import dev.pricefront.gateway.stripe.StripeAccount;
import dev.pricefront.orders.GatewayException;
import dev.pricefront.plumbing.Fault;
import dev.pricefront.site.SiteWatch;
import java.io.IOException;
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

  Apply(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    var settings = terminal.settings();
    try (var stripe = StripeAccount.from(settings.environment(), PlanChanges.PATIENCE)) {
      var steps = new PlanChanges(terminal).show(stripe);
      if (steps.isEmpty()) {
        return 0;
      }
      if (!yes && !terminal.confirm("Make these changes in " + stripe.mode() + " mode?")) {
        throw new Fault("Nothing was changed. To apply without being asked, add --yes.");
      }
      for (var step : steps) {
        take(step);
      }
      new SiteWatch(settings).announceApplied();
      try (var peers = new Stores(settings).peers(terminal.clock())) {
        new CatalogNews(peers, terminal.clock()).announce();
      }
      terminal.out().println("Stripe now matches pricing.yml.");
      return 0;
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
