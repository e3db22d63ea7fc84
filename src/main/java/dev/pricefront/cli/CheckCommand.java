package dev.pricefront.cli;

import dev.pricefront.rates.advice.PriceAdvisor;
import dev.pricefront.site.Problem;
import dev.pricefront.site.Problems;
import dev.pricefront.site.SiteException;
import dev.pricefront.site.files.SiteFolder;
import dev.pricefront.web.validation.SiteCheck;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "check", description = "Lists every problem in the site's files. Needs no network.")
final class CheckCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Option(names = "--strict", description = "Fail on warnings too.")
  private boolean strict;

  CheckCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    var found = new Problems();
    var check =
        SiteCheck.of(
            new SiteFolder(terminal.settings().siteFolder()), terminal.settings().basePath());
    check.replacedPrices().forEach(terminal.out()::println);
    found.addAll(check.problems());
    checkAgainstToday(found);
    var problems = found.list();
    problems.forEach(terminal.out()::println);
    var errors = problems.stream().filter(Problem::isError).count();
    terminal
        .out()
        .println(
            problems.isEmpty()
                ? "No problems found."
                : TextReport.count(errors, "error")
                    + " and "
                    + TextReport.count(problems.size() - errors, "warning")
                    + ".");
    return errors > 0 || (strict && !problems.isEmpty()) ? 1 : 0;
  }

  /**
   * Warns of sales that are over, and of prices that have drifted from the stored exchange rates.
   */
  private void checkAgainstToday(Problems problems) {
    try (var context = CommandContext.open(terminal.offline())) {
      var pricing = context.pricing();
      pricing.sales().stream()
          .filter(sale -> sale.hasEndedBy(terminal.clock().instant()))
          .forEach(
              sale ->
                  problems.warn(
                      sale.place(),
                      "The sale " + sale.id() + " has ended. Remove it, or move its dates."));
      context
          .rates()
          .cachedTable()
          .ifPresent(table -> PriceAdvisor.of(table, pricing).checkDrift(pricing, problems));
    } catch (SiteException e) {
      problems.addAll(e.problems());
    }
  }
}
