package dev.pricefront.cli;

import dev.pricefront.gateway.stripe.client.StripeAccount;
import dev.pricefront.gateway.stripe.prices.Step;
import dev.pricefront.gateway.stripe.prices.StripeSync;
import dev.pricefront.plumbing.Fault;
import dev.pricefront.site.Problems;
import dev.pricefront.site.files.SiteFolder;
import dev.pricefront.web.publish.Proof;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "plan", description = "Shows how Stripe differs from pricing.yml. Changes nothing.")
final class PlanChanges implements Callable<Integer> {

  private final Terminal terminal;

  PlanChanges(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    try (var stripe = terminal.stripe()) {
      if (!show(stripe).isEmpty()) {
        terminal.out().println("Run \"apply\" to make these changes.");
      }
      return 0;
    }
  }

  /** Prints the steps and returns them. Throws if one of them is for a person to settle. */
  List<Step> show(StripeAccount stripe) {
    var out = terminal.out();
    var offering = Proof.of(new SiteFolder(terminal.settings().siteFolder())).offering();
    out.println(
        stripe.mode().equals("live")
            ? "This is a LIVE key: changes reach real buyers."
            : "This is a test key: no real money is involved.");
    var sync = new StripeSync(stripe, terminal.clock());
    var steps = sync.plan(offering);
    if (steps.stream().noneMatch(Step::isConflict)) {
      var gaps = new Problems();
      sync.checkCurrencies(offering.pricing(), gaps);
      gaps.list().forEach(out::println);
    }
    if (steps.isEmpty()) {
      out.println("No changes: Stripe matches pricing.yml.");
      return steps;
    }
    out.println("\n" + Report.table(Step.table(steps)) + "\n");
    if (steps.stream().anyMatch(Step::replacesPrice)) {
      out.println(
          "Amounts are immutable in Stripe, so a new Price takes over the lookup key and the old"
              + " one is archived. Existing subscribers keep their old price.");
    }
    if (steps.stream().anyMatch(Step::isConflict)) {
      throw new Fault("Settle each conflict first. Nothing was changed.");
    }
    return steps;
  }
}
