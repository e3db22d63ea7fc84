package dev.pricefront.money;

import com.ibm.icu.text.DecimalFormatSymbols;
import com.ibm.icu.util.ULocale;
import java.text.Normalizer;
import java.util.Currency;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** How people write amounts of a currency, which settles what some spellings mean. */
public final class AmountConventions {
  private AmountConventions() {}

  /** True of the yen, which has no decimals, and of the rupiah, whose decimals nobody writes. */
  public static boolean isWrittenWhole(Currency currency) {
    var decimals = currency.getDefaultFractionDigits();
    return decimals == 0
        || (decimals == 2 && Currencies.icu(currency).getDefaultFractionDigits() == 0);
  }

  /** Whether the currency's own country writes a thousand as 1,000. The euro has no one country. */
  public static boolean groupsWithComma(Currency currency) {
    return homeLanguage(currency)
        .filter(home -> DecimalFormatSymbols.getInstance(home).getGroupingSeparator() == ',')
        .isPresent();
  }

  /**
   * Whether this is the currency's code, sign or name, in English or in its country's language: ¥,
   * yen, 円.
   */
  public static boolean isMarkOf(Currency currency, String mark) {
    var typed = plain(mark);
    return Stream.concat(Stream.of(Locale.ENGLISH), homeLanguage(currency).stream())
        .flatMap(language -> Currencies.marks(currency, language).stream())
        .map(AmountConventions::plain)
        .anyMatch(known -> known.equals(typed) || known.endsWith(" " + typed));
  }

  private static Optional<Locale> homeLanguage(Currency currency) {
    return Country.find(currency.getCurrencyCode().substring(0, 2))
        .map(country -> ULocale.addLikelySubtags(new ULocale("und_" + country.code())).toLocale());
  }

  private static String plain(String mark) {
    return Normalizer.normalize(mark, Normalizer.Form.NFKC)
        .replaceFirst("(?<=\\p{L})\\.$", "")
        .toLowerCase(Locale.ROOT);
  }
}
