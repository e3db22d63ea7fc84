package dev.pricefront.web.view;

import dev.pricefront.orders.Buyer;
import dev.pricefront.plumbing.Urls;
import dev.pricefront.site.Interval;
import java.util.Currency;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * A page's URL in parts. Links to another language, interval or currency are made from it.
 *
 * @param shared whether the currency is in the path, which makes the page the same for everyone
 */
public record PageUrl(
    String page,
    Locale language,
    Currency currency,
    Interval interval,
    Optional<Integer> seats,
    boolean shared,
    Buyer buyer) {

  /** With no seat count and no buyer. */
  public static PageUrl of(
      String page, Locale language, Currency currency, Interval interval, boolean shared) {
    return new PageUrl(page, language, currency, interval, Optional.empty(), shared, Buyer.UNKNOWN);
  }

  /** Whether many visitors ask for this very page, so that it is worth caching. */
  public boolean isCommon() {
    return seats.isEmpty() && buyer.equals(Buyer.UNKNOWN);
  }

  public String path() {
    return path(language);
  }

  public String path(Locale other) {
    var suffix = shared ? "/" + currency.getCurrencyCode().toLowerCase(Locale.ROOT) : "";
    return "/" + other.toLanguageTag() + "/" + page + suffix;
  }

  public String url() {
    return path() + query();
  }

  /** With its question mark; empty if there are no parameters. */
  public String query() {
    var query = new LinkedHashMap<String, String>();
    if (!shared) {
      query.put("currency", currency.getCurrencyCode());
    }
    query.putAll(choices());
    return Urls.withQuery("", query);
  }

  /** The parameters that a change of currency keeps. */
  Map<String, String> choices() {
    var query = new LinkedHashMap<String, String>();
    if (interval != Interval.MONTH) {
      query.put("interval", interval.toString());
    }
    seats.ifPresent(count -> query.put("quantity", count.toString()));
    query.putAll(buyer.parameters());
    return query;
  }

  /**
   * The URL without the currency in its path. Pickers use it, because a shared page cannot set the
   * cookie that remembers a choice.
   */
  public PageUrl personal(Locale other) {
    return new PageUrl(page, other, currency, interval, seats, false, buyer);
  }

  PageUrl with(Interval other) {
    return new PageUrl(page, language, currency, other, seats, shared, buyer);
  }

  PageUrl withoutSeats() {
    return new PageUrl(page, language, currency, interval, Optional.empty(), shared, buyer);
  }
}
