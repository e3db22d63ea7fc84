package dev.pricefront.rates.model;

import static java.util.Objects.requireNonNull;

import dev.pricefront.money.Currencies;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Currency;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Rates against one base. Each has its own date and source, since one that is held back, or that a
 * fallback provider lacks, is carried over from the table before.
 *
 * @param checkedAt when a provider last gave this table
 */
public record RateTable(Currency base, Map<Currency, Entry> entries, Instant checkedAt) {
  public static final MathContext PRECISE = new MathContext(20, RoundingMode.HALF_EVEN);

  /** {@code value}: how many units of the currency one unit of the base is worth. */
  public record Entry(BigDecimal value, LocalDate date, String source) {}

  /** The table's date is that of its base currency's entry. */
  public LocalDate date() {
    return requireNonNull(entries.get(base)).date();
  }

  public String source() {
    return Rate.joinSources(entries.values().stream().map(Entry::source));
  }

  public List<Currency> currencies() {
    return entries.keySet().stream().sorted(Currencies.BY_CODE).toList();
  }

  public Optional<Rate> rate(Currency from, Currency to) {
    var fromEntry = entries.get(from);
    var toEntry = entries.get(to);
    return fromEntry == null || toEntry == null
        ? Optional.empty()
        : Optional.of(Rate.between(from, fromEntry, to, toEntry));
  }

  /** The same rates with another currency as their base. Empty if the table lacks that currency. */
  public Map<Currency, Entry> against(Currency other) {
    var pivot = entries.get(other);
    if (pivot == null || other.equals(base)) {
      return pivot == null ? Map.of() : entries;
    }
    var rebased = new HashMap<Currency, Entry>();
    entries.forEach(
        (currency, e) ->
            rebased.put(
                currency,
                new Entry(
                    Rate.withoutTrailingZeros(e.value().divide(pivot.value(), PRECISE)),
                    e.date(),
                    e.source())));
    return rebased;
  }

  /** Whether a rate of this date is no older than this. */
  public static boolean isWithin(Duration age, LocalDate date, Instant now) {
    return now.getEpochSecond() - date.toEpochDay() * 86_400 <= age.toSeconds();
  }

  public static BigDecimal mean(List<BigDecimal> values) {
    var sum = values.stream().reduce(BigDecimal.ZERO, BigDecimal::add);
    return Rate.withoutTrailingZeros(sum.divide(BigDecimal.valueOf(values.size()), PRECISE));
  }
}
