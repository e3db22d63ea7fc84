package dev.pricefront.web.view;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import com.ibm.icu.text.DisplayContext;
import com.ibm.icu.text.LocaleDisplayNames;
import dev.pricefront.catalog.Wording;
import dev.pricefront.plumbing.BasePath;
import dev.pricefront.site.Credit;
import gg.jte.Content;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * What every template is given: the copy, the static files and the page's surroundings.
 *
 * @param canonical empty on a page that search engines should leave alone
 * @param alternates the same page in each language, for search engines
 * @param languages the language picker; empty where there is nothing to pick
 * @param preview whether the page is shown inside the admin
 * @param scripts the script elements for the page's events and for {@code site.scripts}
 */
public record Page(
    Wording wording,
    UnaryOperator<String> assets,
    String canonical,
    List<Link> alternates,
    List<Link> languages,
    List<Credit> credits,
    Optional<Demo> demo,
    boolean preview,
    BasePath base,
    Content scripts) {
  private static final LoadingCache<Locale, String> LANGUAGE_NAMES =
      Caffeine.newBuilder().maximumSize(200).executor(Runnable::run).build(Page::lookUpName);

  /**
   * The "view as country" form.
   *
   * @param back the path to return to
   */
  public record Demo(List<Link> countries, String back) {}

  /**
   * The copy for a key, with prices filled in. A key that no language has fails the render check.
   */
  public String text(String key) {
    return wording.text(key.toLowerCase(Locale.ROOT));
  }

  /** The copy for the first key, or if there is none, for the second. */
  public String text(String key, String otherwise) {
    return text(has(key) ? key : otherwise);
  }

  /**
   * The copy for a key with its links, bold and lists. It is HTML, so it cannot be an attribute.
   */
  public Prose rich(String key) {
    return new Prose(wording.richText(key.toLowerCase(Locale.ROOT)));
  }

  public Prose rich(String key, String otherwise) {
    return rich(has(key) ? key : otherwise);
  }

  public BrandView brand() {
    return new BrandView(this);
  }

  public boolean has(String key) {
    return wording.copy().find(wording.language(), key.toLowerCase(Locale.ROOT)).isPresent();
  }

  /** The content-hashed URL of a file in {@code static/}. */
  public String asset(String name) {
    return assets.apply(name);
  }

  public String siteName() {
    return wording.catalog().pricing().name();
  }

  public String language() {
    return wording.language().toLanguageTag();
  }

  public String languageName() {
    return nameOf(wording.language());
  }

  /** "ltr" or "rtl". */
  public String direction() {
    return wording.format().isRightToLeft() ? "rtl" : "ltr";
  }

  /** The address of one of the site's pages, in this language. */
  public String url(String page) {
    return path("/" + language() + "/" + page);
  }

  /** The address of one of the site's routes, such as "/checkout". */
  public String path(String route) {
    return base.to(route);
  }

  public boolean hasConverter() {
    var pricing = wording.catalog().pricing();
    return pricing.converter() && !pricing.rates().isOff();
  }

  /** A language's name in that language, as a menu shows it. */
  public static String nameOf(Locale language) {
    return LANGUAGE_NAMES.get(language);
  }

  private static String lookUpName(Locale language) {
    return LocaleDisplayNames.getInstance(
            language, DisplayContext.CAPITALIZATION_FOR_UI_LIST_OR_MENU)
        .localeDisplayName(language);
  }
}
