package dev.pricefront.web.view;

import dev.pricefront.catalog.Choices;
import dev.pricefront.orders.Buyer;
import dev.pricefront.orders.Campaign;
import dev.pricefront.plumbing.BasePath;
import dev.pricefront.plumbing.Urls;
import dev.pricefront.site.Interval;
import java.util.Collection;
import java.util.Currency;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * A page's URL in parts. Links to another language, term, step or currency are made from it.
 *
 * @param interval empty for the site's default
 * @param refName the parameter that carries the buyer's id
 * @param shared whether the currency is in the path, which makes the page the same for everyone
 */
public record PageUrl(
    BasePath base,
    String page,
    Locale language,
    Currency currency,
    Optional<Interval> interval,
    Choices choices,
    boolean shared,
    Buyer buyer,
    String refName,
    LinkStatus linkStatus) {

  /** The page that is only the table, for a frame on another site. */
  public static final String EMBED = "embed";

  /** With a plan's id after it, the page that is only that plan's card. */
  public static final String BUY = "buy/";

  static final String INTERVAL = "interval";

  /** With no buyer and no token, as for a preview. */
  public static PageUrl anonymous(
      BasePath base,
      String page,
      Locale language,
      Currency currency,
      Optional<Interval> interval,
      Choices choices) {
    return new PageUrl(
        base,
        page,
        language,
        currency,
        interval,
        choices,
        false,
        Buyer.UNKNOWN,
        Buyer.ID,
        LinkStatus.NONE);
  }

  /** With nothing chosen and no buyer. */
  public static PageUrl of(
      BasePath base, String page, Locale language, Currency currency, boolean shared) {
    return new PageUrl(
        base,
        page,
        language,
        currency,
        Optional.empty(),
        Choices.NONE,
        shared,
        Buyer.UNKNOWN,
        Buyer.ID,
        LinkStatus.NONE);
  }

  /** Whether many visitors ask for this very page, so that it is worth caching. */
  public boolean isCommon() {
    return choices.isCommon() && !isPersonal();
  }

  /** Whether it names a buyer or has a token, so that nobody may keep the page. */
  public boolean isPersonal() {
    return buyer.isKnown() || linkStatus.hasToken();
  }

  public boolean isEmbed() {
    return page.equals(EMBED);
  }

  public PageUrl with(Campaign campaign) {
    return new PageUrl(
        base,
        page,
        language,
        currency,
        interval,
        choices,
        shared,
        buyer.with(campaign),
        refName,
        linkStatus);
  }

  /** With the token, so only for links and forms that stay on this site. */
  Map<String, String> buyerParameters() {
    var parameters = buyer.parameters(refName);
    parameters.putAll(linkStatus.parameters());
    return parameters;
  }

  public String path() {
    return path(language);
  }

  public String path(Locale other) {
    var suffix = shared ? "/" + currency.getCurrencyCode().toLowerCase(Locale.ROOT) : "";
    return base.to("/" + other.toLanguageTag() + "/" + page + suffix);
  }

  /** With its question mark; empty if there are no parameters. */
  public String query() {
    return Urls.withQuery("", parameters());
  }

  /**
   * The URL without the currency in its path. Pickers use it, because a shared page cannot set the
   * cookie that remembers a choice.
   */
  public PageUrl personal(Locale other) {
    return new PageUrl(
        base, page, other, currency, interval, choices, false, buyer, refName, linkStatus);
  }

  /** The parameters that a change of currency keeps. */
  Map<String, String> state() {
    var query = new LinkedHashMap<String, String>();
    interval.ifPresent(term -> query.put(INTERVAL, term.toString()));
    query.putAll(choices.parameters());
    query.putAll(buyerParameters());
    return query;
  }

  Map<String, String> parameters() {
    var query = new LinkedHashMap<String, String>();
    if (!shared) {
      query.put("currency", currency.getCurrencyCode());
    }
    query.putAll(state());
    return query;
  }

  /** The URL with another value for one parameter. It is left out if that is its default. */
  String with(String name, String value, String usual) {
    var query = new LinkedHashMap<String, String>();
    query.put("currency", shared ? "" : currency.getCurrencyCode());
    query.put(INTERVAL, interval.map(Interval::toString).orElse(""));
    query.putAll(choices.parameters());
    query.put(name, value.equals(usual) ? "" : value);
    query.putAll(buyerParameters());
    query.values().removeIf(String::isEmpty);
    return Urls.withQuery(path(), query);
  }

  String onPricingPage() {
    var query = parameters();
    query.remove(Choices.PLANS);
    return Urls.withQuery(base.to("/" + language.toLanguageTag() + "/pricing"), query);
  }

  String without(Collection<String> names) {
    var query = parameters();
    names.forEach(query::remove);
    return Urls.withQuery(path(), query);
  }
}
