package dev.pricefront.money;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import com.ibm.icu.number.LocalizedNumberFormatter;
import com.ibm.icu.number.Notation;
import com.ibm.icu.number.NumberFormatter;
import com.ibm.icu.number.Precision;
import com.ibm.icu.text.DecimalFormatSymbols;
import com.ibm.icu.text.NumberingSystem;
import com.ibm.icu.util.MeasureUnit;
import com.ibm.icu.util.ULocale;
import java.util.Currency;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** What ICU knows of one language, looked up once and shared between threads. */
public final class LanguageFormats {
  private static final LoadingCache<Locale, LanguageFormats> KNOWN =
      Caffeine.newBuilder().maximumSize(200).executor(Runnable::run).build(LanguageFormats::new);

  private final Locale language;
  private final boolean isRightToLeft;
  private final char decimalPoint;
  private final String digits;
  private final LocalizedNumberFormatter percent;
  private final LocalizedNumberFormatter compact;
  private final Map<MeasureUnit, LocalizedNumberFormatter> measures = new ConcurrentHashMap<>();

  /** By number of decimals. ICU refuses more than 999, which bounds this map. */
  private final Map<Integer, LocalizedNumberFormatter> numbers = new ConcurrentHashMap<>();

  private final Map<Currency, String> currencyNames = new ConcurrentHashMap<>();

  private LanguageFormats(Locale language) {
    this.language = language;
    this.isRightToLeft = ULocale.forLocale(language).isRightToLeft();
    this.decimalPoint = DecimalFormatSymbols.getInstance(language).getDecimalSeparator();
    this.digits = NumberingSystem.getInstance(language).getName();
    this.percent = NumberFormatter.withLocale(language).unit(MeasureUnit.PERCENT);
    this.compact =
        NumberFormatter.withLocale(language)
            .notation(Notation.compactShort())
            .precision(Precision.unlimited());
  }

  public static LanguageFormats of(Locale language) {
    return KNOWN.get(language);
  }

  public char decimalPoint() {
    return decimalPoint;
  }

  /** The name of the numbering system, such as "latn" or "arab". */
  public String digits() {
    return digits;
  }

  public String nameOf(Currency currency) {
    return currencyNames.computeIfAbsent(currency, c -> Currencies.icu(c).getDisplayName(language));
  }

  boolean isRightToLeft() {
    return isRightToLeft;
  }

  LocalizedNumberFormatter compact() {
    return compact;
  }

  String measure(long count, MeasureUnit unit) {
    return measures
        .computeIfAbsent(
            unit,
            u ->
                NumberFormatter.withLocale(language)
                    .unit(u)
                    .unitWidth(NumberFormatter.UnitWidth.FULL_NAME))
        .format(count)
        .toString();
  }

  LocalizedNumberFormatter percent() {
    return percent;
  }

  LocalizedNumberFormatter number(int decimals) {
    return numbers.computeIfAbsent(
        decimals, d -> NumberFormatter.withLocale(language).precision(Precision.fixedFraction(d)));
  }
}
