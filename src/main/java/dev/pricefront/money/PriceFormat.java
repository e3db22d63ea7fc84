package dev.pricefront.money;

import com.ibm.icu.number.LocalizedNumberFormatter;
import com.ibm.icu.number.NumberFormatter;
import com.ibm.icu.number.Precision;
import com.ibm.icu.text.DateFormat;
import com.ibm.icu.text.DecimalFormat;
import com.ibm.icu.text.DecimalFormatSymbols;
import com.ibm.icu.text.NumberFormat;
import com.ibm.icu.text.RelativeDateTimeFormatter;
import com.ibm.icu.util.MeasureUnit;
import com.ibm.icu.util.TimeZone;
import com.ibm.icu.util.ULocale;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Currency;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Writes amounts for readers of one language. The decimals come from the amount, because a locale's
 * own would print USD 9.99 as "$10" in Japanese.
 *
 * @param bareDollar whether this reader is known to take "$" for the US dollar
 */
public record PriceFormat(Locale language, PriceStyle style, boolean bareDollar) {
  private static final Pattern DIRECTION_MARKS = Pattern.compile("[\u200e\u200f\u061c]");

  public static PriceFormat of(Locale language) {
    return new PriceFormat(language, PriceStyle.LOCALE, false);
  }

  /** As on a price tag: whole amounts drop their decimals. */
  public String price(Money amount) {
    return write(amount, amount.isWhole() ? 0 : amount.major().scale(), symbol(amount.currency()));
  }

  /** For someone whose own currency it is, and who knows its sign: ₦ where others would see NGN. */
  public String local(Money amount) {
    var sign = Currencies.uniqueSign(amount.currency()).orElseGet(() -> symbol(amount.currency()));
    return write(amount, amount.isWhole() ? 0 : amount.major().scale(), sign);
  }

  /** As on a receipt: always with the currency's decimals. */
  public String exact(Money amount) {
    return write(amount, amount.major().scale(), symbol(amount.currency()));
  }

  public String number(BigDecimal number) {
    return numbers()
        .precision(Precision.fixedFraction(Math.max(0, number.scale())))
        .format(number)
        .toString();
  }

  public String number(long number) {
    return number(BigDecimal.valueOf(number));
  }

  public String percent(BigDecimal percent) {
    var text = numbers().unit(MeasureUnit.PERCENT).format(percent).toString();
    return DIRECTION_MARKS.matcher(text).replaceAll("");
  }

  public String percent(int percent) {
    return percent(BigDecimal.valueOf(percent));
  }

  public String date(LocalDate date) {
    var format = DateFormat.getInstanceForSkeleton("yMMMd", language);
    format.setTimeZone(TimeZone.GMT_ZONE);
    return format.format(date.atStartOfDay(ZoneOffset.UTC).toInstant().toEpochMilli());
  }

  /** "today", "yesterday", "3 days ago". */
  public String daysAgo(long days) {
    return RelativeDateTimeFormatter.getInstance(language)
        .format((int) -days, RelativeDateTimeFormatter.RelativeDateTimeUnit.DAY);
  }

  public boolean isRightToLeft() {
    return ULocale.forLocale(language).isRightToLeft();
  }

  /** Keeps a price or a name in one piece inside a right-to-left sentence. */
  public String isolate(String text) {
    return isRightToLeft() ? '\u2068' + text + '\u2069' : text;
  }

  private LocalizedNumberFormatter numbers() {
    return NumberFormatter.withLocale(language);
  }

  private String write(Money amount, int decimals, String sign) {
    var symbols = DecimalFormatSymbols.getInstance(language);
    symbols.setCurrency(Currencies.icu(amount.currency()));
    symbols.setCurrencySymbol(sign);
    var format = (DecimalFormat) NumberFormat.getCurrencyInstance(language);
    if (style == PriceStyle.SYMBOL_FIRST) {
      format.applyPattern("¤#,##0");
    }
    format.setDecimalFormatSymbols(symbols);
    format.setMinimumFractionDigits(decimals);
    format.setMaximumFractionDigits(decimals);
    // Without its marks, an isolated "15 US$" reads in one direction and keeps its sign in place.
    return DIRECTION_MARKS.matcher(format.format(amount.major())).replaceAll("");
  }

  private String symbol(Currency currency) {
    var symbol = Currencies.symbol(currency, language);
    if (!symbol.equals("$") || (bareDollar && currency.equals(Currencies.USD))) {
      return symbol;
    }
    return Currencies.symbol(currency, Locale.ROOT);
  }
}
