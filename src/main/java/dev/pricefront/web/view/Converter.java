package dev.pricefront.web.view;

import static java.util.stream.Collectors.joining;

import dev.pricefront.catalog.Wording;
import dev.pricefront.money.LanguageFormats;
import dev.pricefront.plumbing.Json;
import dev.pricefront.rates.model.Rate;
import dev.pricefront.rates.provider.RateProviders;
import dev.pricefront.site.Credit;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The converter's form and its answer.
 *
 * @param error why there is no result; empty if there is one
 * @param script what the offline converter needs to know of the language, as JSON
 */
public record Converter(
    String amount,
    CurrencyOptions fromOptions,
    CurrencyOptions toOptions,
    String date,
    String today,
    List<Link> ranges,
    Optional<Result> result,
    String error,
    Optional<Chart> chart,
    String script) {

  private static final List<String> SCRIPT_TEXTS =
      List.of("unreadable", "no_rate", "offline", "offline_date");

  /** What was asked, already validated. The range is in months. */
  public record Request(
      String amount,
      Currency from,
      Currency to,
      Optional<LocalDate> date,
      int months,
      LocalDate today) {}

  /**
   * A conversion.
   *
   * @param understood the amount as it was read, with its currency
   * @param tidy that amount as the field should show it once the visitor leaves it
   * @param decimal the result for a program: 1234.56
   * @param about the rate's date, age and source
   */
  public record Result(
      String understood, String tidy, String text, String decimal, String rate, String about) {
    public static Result of(BigDecimal amount, Rate rate, Request request, Wording wording) {
      var format = wording.format();
      var given = amount.stripTrailingZeros();
      var tidy =
          format.number(
              given.setScale(
                  given.scale() <= 0
                      ? 0
                      : Math.max(given.scale(), rate.from().getDefaultFractionDigits())));
      var converted = rate.convert(amount);
      var sources =
          RateProviders.credits(rate.source()).stream().map(Credit::text).collect(joining(", "));
      var about =
          wording.text(
              "ui.converter.about",
              Map.of(
                  "date",
                  format.date(rate.date()),
                  "age",
                  format.daysAgo(ChronoUnit.DAYS.between(rate.date(), request.today())),
                  "source",
                  format.isolate(sources)));
      var earlier =
          request
              .date()
              .filter(day -> !day.equals(rate.date()))
              .map(
                  day ->
                      wording.text("ui.converter.earlier", Map.of("date", format.date(day))) + " ");
      return new Result(
          tidy + " " + rate.from(),
          tidy,
          format.number(converted) + " " + rate.to(),
          converted.toPlainString(),
          "1 " + rate.from() + " = " + format.number(rate.displayValue()) + " " + rate.to(),
          earlier.orElse("") + about);
    }
  }

  /** {@code error} is the last part of a copy key, or empty. */
  public static Converter of(
      Request request,
      List<Currency> currencies,
      Optional<Result> result,
      String error,
      Optional<RateCurve> curve,
      Wording wording) {
    var formats = LanguageFormats.of(wording.language());
    var script =
        Json.object()
            .put("point", String.valueOf(formats.decimalPoint()))
            .put("digits", formats.digits());
    SCRIPT_TEXTS.forEach(key -> script.put(key, wording.text("ui.converter." + key)));
    return new Converter(
        request.amount(),
        new CurrencyOptions(currencies, request.from(), wording.language()),
        new CurrencyOptions(currencies, request.to(), wording.language()),
        request.date().map(LocalDate::toString).orElse(""),
        request.today().toString(),
        Stream.of(1, 12, 60)
            .map(
                months ->
                    new Link(
                        months.toString(),
                        wording.text("ui.converter.months_" + months),
                        "",
                        months == request.months()))
            .toList(),
        result,
        error.isEmpty() ? "" : wording.text("ui.converter." + error),
        curve.map(c -> Chart.of(c, wording)),
        Json.write(script));
  }

  /** For a template that writes the options itself. */
  public List<Link> from() {
    return fromOptions.links();
  }

  public List<Link> to() {
    return toOptions.links();
  }
}
