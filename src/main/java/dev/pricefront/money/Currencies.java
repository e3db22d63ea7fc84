package dev.pricefront.money;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.toUnmodifiableMap;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.Currency;
import java.util.Date;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** ISO 4217 currencies, by code and by name. */
public final class Currencies {
  public static final Currency USD = Currency.getInstance("USD");
  public static final Currency EUR = Currency.getInstance("EUR");
  public static final Comparator<Currency> BY_CODE = comparing(Currency::getCurrencyCode);

  // Metals and test codes have no minor unit, so no amount can be held in them.
  private static final Map<String, Currency> KNOWN =
      Currency.getAvailableCurrencies().stream()
          .filter(currency -> currency.getDefaultFractionDigits() >= 0)
          .collect(toUnmodifiableMap(Currency::getCurrencyCode, currency -> currency));

  private Currencies() {}

  /** Takes a code in any letter case. */
  public static Optional<Currency> find(String code) {
    return Optional.ofNullable(KNOWN.get(code.strip().toUpperCase(Locale.ROOT)));
  }

  public static String name(Currency currency, Locale language) {
    return LanguageFormats.of(language).nameOf(currency);
  }

  public static boolean wasInUseSince(Currency currency, LocalDate day) {
    var since = Date.from(day.atStartOfDay(ZoneOffset.UTC).toInstant());
    return com.ibm.icu.util.Currency.isAvailable(currency.getCurrencyCode(), since, null);
  }

  /** Whether people write this currency with a dollar sign. */
  public static boolean isDollar(Currency currency) {
    return narrowSymbol(currency).equals("$");
  }

  /** What may stand beside a number to mean this currency: its code, signs and names. */
  public static Set<String> marks(Currency currency, Locale language) {
    var icu = icu(currency);
    var marks = new LinkedHashSet<String>();
    marks.add(currency.getCurrencyCode());
    marks.add(icu.getSymbol(language));
    marks.add(icu.getSymbol(Locale.ENGLISH));
    marks.add(icu.getSymbol(Locale.ROOT));
    marks.add(narrowSymbol(currency));
    for (var count : List.of("one", "other")) {
      marks.add(icu.getName(language, com.ibm.icu.util.Currency.PLURAL_LONG_NAME, count, null));
    }
    return marks;
  }

  static String symbol(Currency currency, Locale language) {
    return icu(currency).getSymbol(language);
  }

  static com.ibm.icu.util.Currency icu(Currency currency) {
    return com.ibm.icu.util.Currency.getInstance(currency.getCurrencyCode());
  }

  /** A sign such as ₦, which no other currency has. */
  static Optional<String> uniqueSign(Currency currency) {
    var sign = narrowSymbol(currency);
    return Optional.of(sign).filter(s -> s.matches("[\\p{Sc}&&[^$£¥₩]]"));
  }

  static String narrowSymbol(Currency currency) {
    return icu(currency)
        .getName(Locale.ENGLISH, com.ibm.icu.util.Currency.NARROW_SYMBOL_NAME, null);
  }
}
