package dev.pricefront.visitor;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNullElse;

import dev.pricefront.money.Country;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A browser's languages, best first. Malformed parts are skipped and the rest kept. */
public record AcceptLanguage(List<Locale> locales) {
  private static final int MAX_LENGTH = 512;
  private static final Pattern PART =
      Pattern.compile(
          "\\s*([a-z]{2,3}(?:[-_][a-z0-9]{1,8}){0,4})\\s*(?:;\\s*(?:q\\s*=\\s*(0|0?\\.\\d{1,4}|1(?:\\.0{0,4})?))?\\s*)?",
          Pattern.CASE_INSENSITIVE);

  public static AcceptLanguage of(RequestHeaders request) {
    return parse(request.header("Accept-Language").orElse(""));
  }

  static AcceptLanguage parse(String header) {
    var cut = header.length() > MAX_LENGTH ? header.lastIndexOf(',', MAX_LENGTH) : header.length();
    return new AcceptLanguage(
        Stream.of(header.substring(0, Math.max(cut, 0)).split(",", -1))
            .map(PART::matcher)
            .filter(Matcher::matches)
            .filter(part -> weight(part).signum() > 0)
            .sorted(comparing(AcceptLanguage::weight).reversed())
            .map(part -> Locale.forLanguageTag(part.group(1).replace('_', '-')))
            .toList());
  }

  Optional<Country> region() {
    return locales.stream()
        .flatMap(locale -> Country.find(locale.getCountry()).stream())
        .findFirst();
  }

  private static BigDecimal weight(Matcher part) {
    return new BigDecimal(requireNonNullElse(part.group(2), "1"));
  }
}
