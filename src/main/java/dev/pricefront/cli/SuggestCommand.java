package dev.pricefront.cli;

import dev.pricefront.plumbing.Disk;
import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.rates.advice.PriceAdvisor;
import dev.pricefront.rates.advice.PriceLevels;
import dev.pricefront.site.Pricing;
import dev.pricefront.site.WrittenAmounts;
import dev.pricefront.site.files.SiteFolder;
import dev.pricefront.site.reader.PricingEditor;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Currency;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "suggest", description = "Proposes each currency's amounts from the default one.")
final class SuggestCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Option(
      names = "--markup",
      paramLabel = "PERCENT",
      description = "Default: suggest.markup_percent.")
  private Optional<BigDecimal> markup = Optional.empty();

  @Option(
      names = "--ppp",
      paramLabel = "FILE",
      description = "Adjust by the World Bank's price levels in this CSV.")
  private Optional<String> levels = Optional.empty();

  @Option(
      names = "--currency",
      split = ",",
      paramLabel = "CODE",
      description = "Only these. They may be new.")
  private List<Currency> only = new ArrayList<>();

  @Option(names = "--write", description = "Put the amounts into pricing.yml.")
  private boolean write;

  SuggestCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    if (markup
        .filter(
            percent ->
                percent.compareTo(BigDecimal.valueOf(-90)) < 0
                    || percent.compareTo(BigDecimal.valueOf(1000)) > 0)
        .isPresent()) {
      throw new OperatorException("--markup must be a percentage from -90 to 1000.");
    }
    try (var context = CommandContext.open(terminal)) {
      var pricing = context.pricing();
      context.rateServices().schedule().refreshIfDue().join();
      var table = context.rates().table().orElseGet(context.rateActions()::fetch);
      var known =
          levels.map(file -> PriceLevels.read(terminal.settings().environment().resolve(file)));
      var advisor =
          new PriceAdvisor(
              table, pricing.advice(), markup.orElse(pricing.advice().markup()), known);
      terminal.out().println("By the rates of " + table.date() + " from " + table.source() + ":\n");
      var changes = show(pricing, advisor);
      if (changes.isEmpty() || !write) {
        terminal
            .out()
            .println(
                changes.isEmpty()
                    ? "\nNothing to change."
                    : "\nAdd --write to put these into pricing.yml.");
      } else {
        save(changes);
      }
      return 0;
    }
  }

  /** Returns the amounts that differ from the file's, by their names. */
  private Map<String, Map<Currency, BigDecimal>> show(Pricing pricing, PriceAdvisor advisor) {
    var home = pricing.currencies().fallback();
    var currencies = new LinkedHashSet<>(only);
    pricing.amounts().stream()
        .filter(price -> only.isEmpty())
        .forEach(price -> currencies.addAll(price.values().keySet()));
    currencies.remove(home);
    var rows = new ArrayList<>(List.of(List.of("Price", "Currency", "Now", "Suggested", "")));
    var changes = new HashMap<String, Map<Currency, BigDecimal>>();
    for (var price : pricing.amounts()) {
      for (var currency : currencies) {
        var now = Optional.ofNullable(price.values().get(currency));
        var suggested = advisor.suggest(price, home, currency).map(BigDecimal::stripTrailingZeros);
        var remark =
            suggested.isEmpty()
                ? pricing.advice().fixed().contains(currency) ? "fixed" : "no rate"
                : levels.isPresent() && !advisor.hasLevels(home, currency) ? "no price level" : "";
        rows.add(
            List.of(
                price.name(),
                currency.getCurrencyCode(),
                now.map(value -> WrittenAmounts.decimal(value, currency)).orElse("-"),
                suggested.map(value -> WrittenAmounts.decimal(value, currency)).orElse("-"),
                remark));
        suggested
            .filter(amount -> !now.equals(suggested))
            .ifPresent(
                amount ->
                    changes
                        .computeIfAbsent(price.name(), r -> new LinkedHashMap<>())
                        .put(currency, amount));
      }
    }
    terminal.out().println(TextReport.table(rows));
    return changes;
  }

  private void save(Map<String, Map<Currency, BigDecimal>> changes) {
    var file =
        new SiteFolder(terminal.settings().siteFolder())
            .pricingFile()
            .orElseThrow(
                () ->
                    new OperatorException(
                        "This folder has no pricing.yml to write to. Run \"init\" first."));
    try {
      PricingEditor.rewrite(file, changes);
      terminal.out().println("\nWrote " + file + ". Run \"check\", then \"plan\" and \"apply\".");
    } catch (IOException e) {
      throw new OperatorException(file + " cannot be written: " + Disk.reason(e) + ".", e);
    }
  }
}
