package dev.pricefront.cli;

import dev.pricefront.catalog.ProductDefinitions;
import dev.pricefront.gateway.stripe.client.StripeAccount;
import dev.pricefront.gateway.stripe.prices.StripeSync;
import dev.pricefront.gateway.stripe.prices.SyncStep;
import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.site.Problems;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "plan", description = "Shows how Stripe differs from pricing.yml. Changes nothing.")
final class PlanCommand implements Callable<Integer> {

  private final Terminal terminal;

  PlanCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    try (var stripe = terminal.stripe()) {
      var products = PublishedSite.read(terminal).products();
      if (!show(stripe, products).isEmpty()) {
        terminal.out().println("Run \"apply\" to make these changes.");
      } else {
        new PortalSetup(terminal, stripe, products)
            .difference()
            .ifPresent(found -> terminal.out().println(found.flaw() + " \"apply\" mends that."));
      }
      return 0;
    }
  }

  /** Prints the steps and returns them. Throws if one is a conflict that must be mended by hand. */
  List<SyncStep> show(StripeAccount stripe, ProductDefinitions products) {
    var out = terminal.out();

    out.println(
        stripe.mode().equals("live")
            ? "This is a LIVE key: changes reach real buyers."
            : "This is a test key: no real money is involved.");
    var sync = new StripeSync(stripe, terminal.clock());
    var steps = sync.plan(products);
    if (steps.stream().noneMatch(SyncStep::isConflict)) {
      var gaps = new Problems();
      sync.checkCurrencies(products.pricing(), gaps);
      gaps.list().forEach(out::println);
    }
    if (steps.isEmpty()) {
      out.println("No changes: Stripe matches pricing.yml.");
      return steps;
    }
    out.println("\n" + TextReport.table(SyncStep.table(steps)) + "\n");
    if (steps.stream().anyMatch(SyncStep::replacesPrice)) {
      out.println(
          "Amounts are immutable in Stripe, so a new Price takes over the lookup key and the old"
              + " one is archived. Existing subscribers keep their old price.");
    }
    if (steps.stream().anyMatch(SyncStep::isConflict)) {
      throw new OperatorException("Settle each conflict first. Nothing was changed.");
    }
    return steps;
  }
}
