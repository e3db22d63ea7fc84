package dev.pricefront.web.render;

import dev.pricefront.catalog.Catalog;
import dev.pricefront.money.Currencies;
import dev.pricefront.visitor.Languages;
import dev.pricefront.web.view.PageUrl;
import java.util.Currency;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/**
 * What a page's path names: {@code /}, {@code /pricing}, {@code /de/pricing} or {@code
 * /de/pricing/eur}; or {@code /embed} or {@code /buy/pro}, which may also have a language.
 */
public record PagePath(String page, Optional<Locale> language, Optional<Currency> currency) {
  private static final PagePath HOME =
      new PagePath(PageRenderer.PRICING, Optional.empty(), Optional.empty());

  /** Nothing, unless the site has that page, language and currency. */
  static Optional<PagePath> of(
      String path, Set<String> pages, Languages languages, Catalog catalog) {
    var parts = path.toLowerCase(Locale.ROOT).split("/", 0);
    if (parts.length <= 1) {
      return Optional.of(HOME);
    }
    var last = parts[parts.length - 1];
    if (parts.length <= 4
        && parts[parts.length - 2].equals("buy")
        && catalog.pricing().plan(last).isPresent()) {
      var named = parts.length == 4 ? languages.find(parts[1]) : Optional.<Locale>empty();
      return parts.length == 3 || named.isPresent()
          ? Optional.of(new PagePath(PageUrl.BUY + last, named, Optional.empty()))
          : Optional.empty();
    }
    var page = parts[Math.min(2, parts.length - 1)];
    var language = parts.length > 2 ? languages.find(parts[1]) : Optional.<Locale>empty();
    var currency =
        parts.length > 3
            ? Currencies.find(parts[3]).filter(catalog.currencies()::contains)
            : Optional.<Currency>empty();
    var named = 2 + (language.isPresent() ? 1 : 0) + (currency.isPresent() ? 1 : 0);
    return named == parts.length
            && (pages.contains(page) || (page.equals(PageUrl.EMBED) && currency.isEmpty()))
        ? Optional.of(new PagePath(page, language, currency))
        : Optional.empty();
  }

  /** The plan of a page that shows only one. */
  public Optional<String> plan() {
    return page.startsWith(PageUrl.BUY)
        ? Optional.of(page.substring(PageUrl.BUY.length()))
        : Optional.empty();
  }
}
