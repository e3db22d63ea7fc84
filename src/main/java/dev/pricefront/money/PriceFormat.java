package dev.pricefront.money;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import com.ibm.icu.number.LocalizedNumberFormatter;
import com.ibm.icu.text.DateFormat;
import com.ibm.icu.text.DecimalFormat;
import com.ibm.icu.text.DecimalFormatSymbols;
import com.ibm.icu.text.NumberFormat;
import com.ibm.icu.text.RelativeDateTimeFormatter;
import com.ibm.icu.util.MeasureUnit;
import com.ibm.icu.util.TimeZone;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Period;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Currency;
import java.util.Locale;
import java.util.function.Function;

/**
 * Writes amounts for readers of one language. The decimals come from the amount, because a locale's
 * own would print USD 9.99 as "$10" in Japanese.
 *
 * @param bareDollar whether this reader is known to take "$" for the US dollar
 */
public record PriceFormat(Locale language, PriceStyle style, boolean bareDollar) {
  // Building an ICU formatter costs far more than using one. Its number formatters are immutable,
  // so they are shared. Its date formatters are not thread-safe, so only their results are kept.
  private static final LoadingCache<MoneyStyle, LocalizedNumberFormatter> MONEY =
      cache(style -> style.format().formatter(style));
  private static final LoadingCache<Day, String> DATES = cache(Day::write);
  private static final LoadingCache<Age, String> AGES = cache(Age::write);

  private record MoneyStyle(PriceFormat format, Currency currency, int decimals, boolean isLocal) {}

  private record Day(Locale language, LocalDate date) {
    String write() {
      var format = DateFormat.getInstanceForSkeleton("yMMMd", language);
      format.setTimeZone(TimeZone.GMT_ZONE);
      return format.format(date.atStartOfDay(ZoneOffset.UTC).toInstant().toEpochMilli());
    }
  }

  private record Age(Locale language, long days) {
    String write() {
      return RelativeDateTimeFormatter.getInstance(language)
          .format((int) -days, RelativeDateTimeFormatter.RelativeDateTimeUnit.DAY);
    }
  }

  public static PriceFormat of(Locale language) {
    return new PriceFormat(language, PriceStyle.LOCALE, false);
  }

  /** As on a price tag: whole amounts drop their decimals. */
  public String price(Money amount) {
    return write(amount, amount.isWhole() ? 0 : amount.major().scale(), false);
  }

  /** For a reader in the currency's own country: ₦ where others would see NGN. */
  public String local(Money amount) {
    return write(amount, amount.isWhole() ? 0 : amount.major().scale(), true);
  }

  /** As on a receipt: always with the currency's decimals. */
  public String exact(Money amount) {
    return write(amount, amount.major().scale(), false);
  }

  /** A price that may have more decimals than its currency, such as $0.00325. */
  public String rate(BigDecimal amount, Currency currency) {
    var scale = amount.stripTrailingZeros().scale();
    var decimals = scale <= 0 ? 0 : Math.max(scale, currency.getDefaultFractionDigits());
    return write(amount, currency, decimals, false);
  }

  /** Such as "100K". No digit is rounded away. */
  public String compact(BigDecimal number) {
    return LanguageFormats.of(language).compact().format(number).toString();
  }

  /** Such as "3 months" or "2 years". */
  public String duration(Period length) {
    var months = length.toTotalMonths();
    var formats = LanguageFormats.of(language);
    if (months == 0) {
      return formats.measure(length.get(ChronoUnit.DAYS) / 7, MeasureUnit.WEEK);
    }
    return months % 12 == 0
        ? formats.measure(months / 12, MeasureUnit.YEAR)
        : formats.measure(months, MeasureUnit.MONTH);
  }

  /** To the minute, in UTC. */
  public String dateAndTime(Instant moment) {
    var format = DateFormat.getInstanceForSkeleton("yMMMdjm", language);
    format.setTimeZone(TimeZone.GMT_ZONE);
    return format.format(moment.toEpochMilli()) + " UTC";
  }

  public String number(BigDecimal number) {
    return LanguageFormats.of(language)
        .number(Math.max(0, number.scale()))
        .format(number)
        .toString();
  }

  public String number(long number) {
    return number(BigDecimal.valueOf(number));
  }

  public String percent(BigDecimal percent) {
    return withoutDirectionMarks(LanguageFormats.of(language).percent().format(percent).toString());
  }

  public String percent(int percent) {
    return percent(BigDecimal.valueOf(percent));
  }

  public String date(LocalDate date) {
    return DATES.get(new Day(language, date));
  }

  /** "today", "yesterday", "3 days ago". */
  public String daysAgo(long days) {
    return AGES.get(new Age(language, days));
  }

  public boolean isRightToLeft() {
    return LanguageFormats.of(language).isRightToLeft();
  }

  /** Keeps a price or a name in one piece inside a right-to-left sentence. */
  public String isolate(String text) {
    return isRightToLeft() ? '\u2068' + text + '\u2069' : text;
  }

  private String write(Money amount, int decimals, boolean isLocal) {
    return write(amount.major(), amount.currency(), decimals, isLocal);
  }

  private String write(BigDecimal amount, Currency currency, int decimals, boolean isLocal) {
    var formatter = MONEY.get(new MoneyStyle(this, currency, decimals, isLocal));
    return withoutDirectionMarks(formatter.format(amount).toString());
  }

  private LocalizedNumberFormatter formatter(MoneyStyle money) {
    var currency = money.currency();
    var usual = symbol(currency);
    var symbols = DecimalFormatSymbols.getInstance(language);
    symbols.setCurrency(Currencies.icu(currency));
    symbols.setCurrencySymbol(
        money.isLocal() ? Currencies.uniqueSign(currency).orElse(usual) : usual);
    var format = (DecimalFormat) NumberFormat.getCurrencyInstance(language);
    if (style == PriceStyle.SYMBOL_FIRST) {
      format.applyPattern("¤#,##0");
    }
    format.setDecimalFormatSymbols(symbols);
    format.setMinimumFractionDigits(money.decimals());
    format.setMaximumFractionDigits(money.decimals());
    return format.toNumberFormatter();
  }

  private String symbol(Currency currency) {
    var symbol = Currencies.symbol(currency, language);
    if (!symbol.equals("$") || (bareDollar && currency.equals(Currencies.USD))) {
      return symbol;
    }
    return Currencies.symbol(currency, Locale.ROOT);
  }

  /**
   * Without these marks, an isolated "15 US$" reads in one direction and keeps its sign in place.
   */
  private static String withoutDirectionMarks(String text) {
    return text.replace("\u200e", "").replace("\u200f", "").replace("\u061c", "");
  }

  private static <K, V> LoadingCache<K, V> cache(Function<K, V> make) {
    return Caffeine.newBuilder().maximumSize(1_000).executor(Runnable::run).build(make::apply);
  }
}
