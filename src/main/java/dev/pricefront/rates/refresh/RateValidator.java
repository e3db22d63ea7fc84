package dev.pricefront.rates.refresh;

import static java.util.Comparator.comparing;

import dev.pricefront.money.Currencies;
import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.rates.model.HeldRate;
import dev.pricefront.rates.model.Rate;
import dev.pricefront.rates.model.RateTable;
import dev.pricefront.site.Pricing;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Currency;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Makes one table of what providers said, and holds back what cannot be right. After a
 * redenomination two providers can differ a hundredfold, and an average of those is worse than
 * none.
 */
final class RateValidator {
  private static final BigDecimal LEAST = new BigDecimal("0.000001");
  private static final BigDecimal MOST = new BigDecimal("1000000000");
  private static final int OUTLIER_PERCENT = 5;

  private final Pricing pricing;
  private final Currency base;
  private final Map<Currency, RateTable.Entry> before;
  private final Map<Currency, HeldRate> held = new TreeMap<>(Currencies.BY_CODE);

  record Outcome(RateTable table, List<HeldRate> held) {}

  private RateValidator(Pricing pricing, Currency base, Optional<RateTable> previous) {
    this.pricing = pricing;
    this.base = base;
    this.before = previous.map(table -> table.against(base)).orElse(Map.of());
  }

  static Outcome of(List<RateTable> answers, Optional<RateTable> previous, Pricing pricing) {
    return new RateValidator(pricing, answers.get(0).base(), previous).validate(answers);
  }

  private Outcome validate(List<RateTable> answers) {
    var offered = new HashMap<Currency, List<RateTable.Entry>>();
    for (var answer : answers) {
      var pivot = answer.entries().get(base);
      if (pivot != null && pivot.value().signum() > 0) {
        var rebased = answer.against(base);
        rebased.forEach(
            (currency, entry) ->
                objection(currency, entry, rebased)
                    .ifPresentOrElse(
                        reason -> held.put(currency, new HeldRate(currency, base, entry, reason)),
                        () ->
                            offered.computeIfAbsent(currency, c -> new ArrayList<>()).add(entry)));
      }
    }
    var entries = new HashMap<Currency, RateTable.Entry>();
    offered.forEach(
        (currency, values) -> blend(currency, values).ifPresent(e -> entries.put(currency, e)));
    if (entries.size() == 1 && before.isEmpty()) {
      throw new OperatorException(
          "None of the rates can be believed. "
              + held.values().stream().findFirst().map(HeldRate::toString).orElse(""));
    }
    // Keep the previous rate of a held currency, to compare the next one with. Keep that of a
    // missing currency until it is too old.
    var oldest = answers.get(0).date().minusDays(pricing.rates().maxAge().toDays());
    before.forEach(
        (currency, entry) -> {
          if (held.containsKey(currency) || entry.date().isAfter(oldest)) {
            entries.putIfAbsent(currency, entry);
          }
        });
    return new Outcome(
        new RateTable(base, Map.copyOf(entries), answers.get(0).checkedAt()),
        List.copyOf(held.values()));
  }

  private Optional<String> objection(
      Currency currency, RateTable.Entry entry, Map<Currency, RateTable.Entry> table) {
    var value = entry.value();
    if (currency.equals(base)) {
      return Optional.empty();
    }
    if (value.signum() <= 0) {
      return Optional.of("it is not positive");
    }
    if (value.compareTo(LEAST) < 0 || value.compareTo(MOST) > 0) {
      return Optional.of("no currency is worth that");
    }
    var bounds = pricing.rates().bounds().get(currency);
    var home = table.get(pricing.currencies().fallback());
    if (bounds != null
        && home != null
        && (value.compareTo(bounds.min().multiply(home.value())) < 0
            || value.compareTo(bounds.max().multiply(home.value())) > 0)) {
      return Optional.of("it is outside rates.bounds");
    }
    return Optional.ofNullable(before.get(currency))
        .filter(last -> differ(last.value(), value, pricing.rates().maxJumpPercent()))
        .map(
            last ->
                "it jumped from "
                    + Rate.withoutTrailingZeros(last.value().round(new MathContext(6)))
                        .toPlainString());
  }

  /**
   * The mean of the providers' rates that are near their median. If none is near it, the previous
   * rate decides between them.
   */
  private Optional<RateTable.Entry> blend(Currency currency, List<RateTable.Entry> entries) {
    if (entries.size() == 1) {
      return Optional.of(entries.get(0));
    }
    var sorted = entries.stream().map(RateTable.Entry::value).sorted().toList();
    var median = RateTable.mean(sorted.subList((sorted.size() - 1) / 2, sorted.size() / 2 + 1));
    var agreeing =
        entries.stream().filter(e -> !differ(e.value(), median, OUTLIER_PERCENT)).toList();
    if (agreeing.isEmpty()) {
      var reason =
          "providers disagree, from "
              + sorted.get(0).toPlainString()
              + " to "
              + sorted.get(sorted.size() - 1).toPlainString();
      held.put(currency, new HeldRate(currency, base, entries.get(0), reason));
      return Optional.ofNullable(before.get(currency))
          .flatMap(
              last -> entries.stream().min(comparing(e -> e.value().subtract(last.value()).abs())));
    }
    return Optional.of(
        new RateTable.Entry(
            RateTable.mean(agreeing.stream().map(RateTable.Entry::value).toList()),
            Collections.min(agreeing.stream().map(RateTable.Entry::date).toList()),
            Rate.joinSources(agreeing.stream().map(RateTable.Entry::source))));
  }

  private static boolean differ(BigDecimal a, BigDecimal b, int percent) {
    return a.max(b).compareTo(a.min(b).multiply(BigDecimal.valueOf(100L + percent, 2))) > 0;
  }
}
