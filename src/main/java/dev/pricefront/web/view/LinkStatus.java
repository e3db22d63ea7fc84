package dev.pricefront.web.view;

import dev.pricefront.orders.account.Account;
import dev.pricefront.orders.account.CurrentPlan;
import dev.pricefront.orders.account.SignedLink;
import dev.pricefront.site.Pricing;
import dev.pricefront.web.http.RequestHead;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * What the token in a page's URL proved.
 *
 * @param token empty unless it is valid, so that a refused one is never passed on
 */
public record LinkStatus(String token, Optional<Account> account, boolean isRefused) {
  /**
   * Says which kind of offers a page showed. A URL without it comes from the application, and the
   * page then opens on what the user has.
   */
  public static final String SHOWN_TO = "shown_to";

  public static final LinkStatus NONE = new LinkStatus("", Optional.empty(), false);
  public static final LinkStatus REFUSED = new LinkStatus("", Optional.empty(), true);

  private static final Pattern PAYPAL_ORDER = Pattern.compile("(EC-)?[A-Z0-9]{17}");

  public static LinkStatus of(SignedLink link, Account account) {
    return new LinkStatus(link.token(), Optional.of(account), false);
  }

  /** The token in a URL. PayPal adds one of its own to the address that a buyer returns to. */
  public static Optional<String> tokenOf(RequestHead request) {
    return request
        .query(SignedLink.PARAMETER)
        .filter(token -> !token.isEmpty() && !PAYPAL_ORDER.matcher(token).matches());
  }

  /** The value of {@link #SHOWN_TO} for this user. */
  public static String kindOf(Account account) {
    return account.plan().isPresent() ? "subscriber" : account.hadTrial() ? "returning" : "new";
  }

  /** Whether the browser's address has a token, valid or not. */
  public boolean hasToken() {
    return isRefused || account.isPresent();
  }

  /** A URL's parameters, with the subscriber's own choices for those that it leaves open. */
  public Map<String, String> completing(Map<String, String> parameters, Pricing pricing) {
    if (plan().isEmpty() || kindOf(account.orElseThrow()).equals(parameters.get(SHOWN_TO))) {
      return parameters;
    }
    var completed = plan().orElseThrow().choices(pricing);
    completed.putAll(parameters);
    return completed;
  }

  Optional<CurrentPlan> plan() {
    return account.flatMap(Account::plan);
  }

  /** What links and forms must pass on. */
  Map<String, String> parameters() {
    var parameters = new LinkedHashMap<String, String>();
    account.ifPresent(
        known -> {
          parameters.put(SHOWN_TO, kindOf(known));
          parameters.put(SignedLink.PARAMETER, token);
        });
    return parameters;
  }

  /** Keeps the token out of logs. */
  @Override
  public String toString() {
    return "LinkStatus";
  }
}
