package dev.pricefront.web.api;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.failsafe.Bulkhead;
import dev.pricefront.money.Currencies;
import dev.pricefront.plumbing.Json;
import dev.pricefront.rates.Rates;
import dev.pricefront.rates.model.Rate;
import dev.pricefront.rates.model.RateTable;
import dev.pricefront.rates.refresh.RateSchedule;
import dev.pricefront.rates.store.RateHistory;
import dev.pricefront.web.http.HttpError;
import dev.pricefront.web.http.HttpExchange;
import dev.pricefront.web.http.RequestHead;
import dev.pricefront.web.publish.SitePublisher;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/** Answers questions about rates in JSON, from the sources that the caller is {@code allowed}. */
final class RateQueries {
  private static final Duration FIRST_TABLE_WAIT = Duration.ofSeconds(3);
  private static final int MAX_HISTORY_DAYS = 3660;
  private static final List<String> PERIODS = List.of("1h", "6h", "12h", "24h", "7d", "30d");

  private final Rates rates;
  private final RateSchedule schedule;
  private final SitePublisher publisher;
  private final Clock clock;
  private final Bulkhead<Object> waiting = Bulkhead.of(16);

  RateQueries(Rates rates, RateSchedule schedule, SitePublisher publisher, Clock clock) {
    this.rates = rates;
    this.schedule = schedule;
    this.publisher = publisher;
    this.clock = clock;
  }

  ObjectNode latest(HttpExchange exchange, Predicate<String> allowed) {
    var base =
        currency(exchange, "base").orElseGet(() -> publisher.live().catalog().defaultCurrency());
    var table = table(exchange);
    var all =
        table.currencies().stream()
            .map(to -> table.rate(base, to).orElseThrow(() -> noRate(base, to)))
            .toList();
    var given = permitted(all, allowed);
    var date = Collections.max(given.stream().map(Rate::date).toList());
    var json =
        about(Rate.joinSources(given.stream().map(Rate::source)), date)
            .put("base", base.getCurrencyCode());
    var values = json.putObject("rates");
    var older = json.putObject("older");
    for (var rate : given) {
      values.put(rate.to().getCurrencyCode(), rate.value().toPlainString());
      if (rate.date().isBefore(date)) {
        older.put(rate.to().getCurrencyCode(), rate.date().toString());
      }
    }
    return json;
  }

  ObjectNode convert(HttpExchange exchange, Predicate<String> allowed) {
    var from = required(exchange, "from");
    var to = required(exchange, "to");
    var amount =
        exchange
            .parameter(
                "amount",
                text -> Optional.of(text).filter(t -> t.matches("-?\\d{1,15}(\\.\\d{1,8})?")),
                "a decimal such as 1234.56")
            .map(BigDecimal::new)
            .orElseThrow(() -> new HttpError(400, "amount is required."));
    var day = day(exchange, "date");
    var found = day.isPresent() ? rates.on(day.get(), from, to) : table(exchange).rate(from, to);
    var rate = permitted(List.of(found.orElseThrow(() -> noRate(from, to))), allowed).get(0);
    var json =
        about(rate.source(), rate.date())
            .put("from", from.getCurrencyCode())
            .put("to", to.getCurrencyCode())
            .put("amount", amount.toPlainString())
            .put("rate", rate.value().toPlainString())
            .put("result", rate.convert(amount).toPlainString());
    day.ifPresent(
        asked -> {
          json.put("requested_date", asked.toString());
          json.put("stale", rates.wasStaleOn(asked, rate.date()));
          if (!asked.equals(rate.date())) {
            json.put(
                "note",
                "There is no rate for "
                    + asked
                    + ", so the last earlier one, of "
                    + rate.date()
                    + ", was used.");
          }
        });
    return json;
  }

  ObjectNode average(HttpExchange exchange, Predicate<String> allowed) {
    var base = required(exchange, "base");
    var target = required(exchange, "target");
    var period =
        exchange
            .parameter(
                "period",
                text -> Optional.of(text).filter(PERIODS::contains),
                "one of " + String.join(", ", PERIODS))
            .orElse("24h");
    var length = Duration.parse(period.endsWith("d") ? "P" + period : "PT" + period);
    var samples = rates.history().since(clock.instant().minus(length), base, target);
    if (samples.isEmpty()) {
      samples = List.of(table(exchange).rate(base, target).orElseThrow(() -> noRate(base, target)));
    }
    var average = RateHistory.Average.of(permitted(samples, allowed));
    return about(average.source(), average.date())
        .put("base", base.getCurrencyCode())
        .put("target", target.getCurrencyCode())
        .put("period", period)
        .put("average", average.mean().toPlainString())
        .put("min", average.min().toPlainString())
        .put("max", average.max().toPlainString())
        .put("samples", average.samples());
  }

  ObjectNode history(HttpExchange exchange, Predicate<String> allowed) {
    var base = required(exchange, "base");
    var target = required(exchange, "target");
    var last = day(exchange, "end").orElseGet(this::today);
    var first = day(exchange, "start").orElse(last.minusDays(30));
    if (first.isAfter(last) || first.plusDays(MAX_HISTORY_DAYS).isBefore(last)) {
      throw new HttpError(
          400, "start must be before end, by at most " + MAX_HISTORY_DAYS + " days.");
    }
    var days = permitted(rates.history().daily(base, target, first, last), allowed);
    var newest = days.isEmpty() ? last : days.get(days.size() - 1).date();
    var json =
        about(Rate.joinSources(days.stream().map(Rate::source)), newest)
            .put("stale", days.isEmpty() || rates.wasStaleOn(last, newest))
            .put("base", base.getCurrencyCode())
            .put("target", target.getCurrencyCode());
    var points = json.putArray("rates");
    days.forEach(
        rate ->
            points
                .addObject()
                .put("date", rate.date().toString())
                .put("rate", rate.value().toPlainString()));
    return json;
  }

  ObjectNode currencies(HttpExchange exchange, Predicate<String> allowed) {
    var table = table(exchange);
    var json = about(table.source(), table.date());
    var list = json.putArray("currencies");
    for (var currency : table.currencies()) {
      if (allowed.test(requireNonNull(table.entries().get(currency)).source())) {
        list.addObject()
            .put("code", currency.getCurrencyCode())
            .put("name", Currencies.name(currency, Locale.ENGLISH))
            .put("decimals", currency.getDefaultFractionDigits());
      }
    }
    return json;
  }

  ObjectNode about(String source, LocalDate date) {
    var midnight = date.atStartOfDay(ZoneOffset.UTC).toInstant();
    var checked =
        rates.table().filter(table -> !date.isBefore(table.date())).map(RateTable::checkedAt);
    return Json.object()
        .put("source", source)
        .put("date", date.toString())
        .put("timestamp", checked.orElse(midnight).truncatedTo(ChronoUnit.SECONDS).toString())
        .put("stale", rates.isStale(date));
  }

  /**
   * Until the first rates have arrived, a few API calls wait briefly for them. Pages never wait.
   */
  private RateTable table(HttpExchange exchange) {
    if (rates.table().isEmpty() && waiting.tryAcquirePermit()) {
      try {
        schedule
            .refreshIfDue()
            .copy()
            .completeOnTimeout(null, FIRST_TABLE_WAIT.toMillis(), TimeUnit.MILLISECONDS)
            .join();
      } finally {
        waiting.releasePermit();
      }
    }
    return rates
        .table()
        .orElseThrow(
            () -> {
              exchange.setHeader("Retry-After", "5");
              return new HttpError(
                  503,
                  rates.isOff()
                      ? "Rates are turned off on this site."
                      : "No provider has given rates yet.");
            });
  }

  private static List<Rate> permitted(List<Rate> rates, Predicate<String> allowed) {
    var given = rates.stream().filter(rate -> allowed.test(rate.source())).toList();
    if (given.isEmpty() && !rates.isEmpty()) {
      throw new HttpError(403, "These rates may not be redistributed, so they need the API key.");
    }
    return given;
  }

  private Optional<LocalDate> day(HttpExchange exchange, String name) {
    return exchange.parameter(
        name,
        text -> RequestHead.date(text).filter(day -> !day.isAfter(today().plusDays(1))),
        "a date such as 2024-01-31, and not in the future");
  }

  private LocalDate today() {
    return LocalDate.ofInstant(clock.instant(), ZoneOffset.UTC);
  }

  private static Optional<Currency> currency(HttpExchange exchange, String name) {
    return exchange.parameter(name, Currencies::find, "a currency code such as USD");
  }

  private static Currency required(HttpExchange exchange, String name) {
    return currency(exchange, name).orElseThrow(() -> new HttpError(400, name + " is required."));
  }

  private static HttpError noRate(Currency from, Currency to) {
    return new HttpError(404, "There is no rate from " + from + " to " + to + ".");
  }
}
