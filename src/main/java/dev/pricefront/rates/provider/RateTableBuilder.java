package dev.pricefront.rates.provider;

import com.fasterxml.jackson.databind.JsonNode;
import dev.pricefront.money.Currencies;
import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.plumbing.Spelling;
import dev.pricefront.plumbing.WebClient;
import dev.pricefront.rates.model.Rate;
import dev.pricefront.rates.model.RateTable;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.Comparator;
import java.util.Currency;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Gathers one provider's reply into a table. Codes that are no currency, such as BTC, are skipped,
 * and so are long-withdrawn ones.
 */
final class RateTableBuilder {
  private static final Pattern NUMBER =
      Pattern.compile("-?\\d{1,20}(\\.\\d{1,40})?([eE][-+]?\\d{1,2})?");

  private final String source;
  private final Instant now;
  private final Map<Currency, RateTable.Entry> entries = new HashMap<>();
  private Optional<Currency> base = Optional.empty();

  RateTableBuilder(String source, Instant now) {
    this.source = source;
    this.now = now;
  }

  /** The reply's JSON, unless the status or one of these fields says that it is an error. */
  static JsonNode json(WebClient.Answer answer, String... errorPointers) {
    var json = answer.json();
    var error = Stream.of(errorPointers).map(json::at).filter(JsonNode::isTextual).findFirst();
    if (error.isPresent() || !answer.isSuccess()) {
      throw new OperatorException(
          "it answered "
              + answer.status()
              + error.map(text -> " " + Spelling.quote(text.asText())).orElse(""));
    }
    return json;
  }

  void base(String code) {
    var named =
        Currencies.find(code)
            .orElseThrow(() -> new OperatorException("its reply names no base currency"));
    if (base.filter(other -> !other.equals(named)).isPresent()) {
      throw new OperatorException("its reply mixes base currencies");
    }
    base = Optional.of(named);
  }

  /** From an object of codes and numbers. */
  void addAll(JsonNode rates, LocalDate date) {
    rates.forEachEntry((code, value) -> add(code, value.asText(), date));
  }

  void add(String code, String value, LocalDate date) {
    if (NUMBER.matcher(value).matches()) {
      var entry =
          new RateTable.Entry(Rate.withoutTrailingZeros(new BigDecimal(value)), date, source);
      Currencies.find(code)
          .filter(currency -> Currencies.wasInUseSince(currency, date.minusYears(2)))
          .ifPresent(currency -> entries.put(currency, entry));
    }
  }

  LocalDate today() {
    return LocalDate.ofInstant(now, ZoneOffset.UTC);
  }

  /** From seconds since 1970, or from text that begins with an ISO date. Never after today. */
  LocalDate day(JsonNode value) {
    return value.isIntegralNumber() && value.asLong() > 0
        ? notAfterToday(LocalDate.EPOCH.plusDays(Math.min(value.asLong() / 86_400, 99_999)))
        : day(value.asText());
  }

  LocalDate day(String text) {
    try {
      return notAfterToday(LocalDate.parse(text.substring(0, Math.min(10, text.length()))));
    } catch (DateTimeParseException e) {
      throw new OperatorException("its reply has no date", e);
    }
  }

  RateTable table() {
    var newest =
        entries.values().stream().map(RateTable.Entry::date).max(Comparator.naturalOrder());
    var named = base.orElse(null);
    if (named == null || newest.isEmpty() || entries.keySet().equals(Set.of(named))) {
      throw new OperatorException("its reply holds no rates");
    }
    var own = entries.put(named, new RateTable.Entry(BigDecimal.ONE, newest.get(), source));
    if (own != null && own.value().compareTo(BigDecimal.ONE) != 0) {
      throw new OperatorException("its rates are not against " + named + ", as they should be");
    }
    return new RateTable(named, Map.copyOf(entries), now);
  }

  private LocalDate notAfterToday(LocalDate date) {
    return date.isAfter(today()) ? today() : date;
  }
}
