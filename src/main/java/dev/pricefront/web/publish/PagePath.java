package dev.pricefront.web.publish;

import dev.pricefront.money.Currencies;
import dev.pricefront.visitor.Languages;
import java.util.Currency;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/**
 * What a page's path names: {@code /}, {@code /pricing}, {@code /de/pricing} or {@code
 * /de/pricing/eur}.
 */
public record PagePath(String page, Optional<Locale> language, Optional<Currency> currency) {
  private static final PagePath HOME =
      new PagePath(PageRenderer.PRICING, Optional.empty(), Optional.empty());

  /** Nothing, unless the site has that page, language and currency. */
  static Optional<PagePath> of(
      String path, Set<String> pages, Languages languages, Set<Currency> currencies) {
    var parts = path.toLowerCase(Locale.ROOT).split("/", 0);
    if (parts.length <= 1) {
      return Optional.of(HOME);
    }
    var page = parts[Math.min(2, parts.length - 1)];
    var language = parts.length > 2 ? languages.find(parts[1]) : Optional.<Locale>empty();
    var currency =
        parts.length > 3
            ? Currencies.find(parts[3]).filter(currencies::contains)
            : Optional.<Currency>empty();
    var named = 2 + (language.isPresent() ? 1 : 0) + (currency.isPresent() ? 1 : 0);
    return named == parts.length && pages.contains(page)
        ? Optional.of(new PagePath(page, language, currency))
        : Optional.empty();
  }
}
