package dev.pricefront.web.view;

import gg.jte.html.escape.Escape;
import gg.jte.output.StringOutput;
import java.util.Optional;

/**
 * Lets templates from before signed links say what a signed page must. The sentence about a
 * regional discount is the one line above the cards that every release has.
 */
public final class SignedPageFallback {
  private SignedPageFallback() {}

  /**
   * The prices to render again, if this page has left out the account or the warning about its
   * link.
   */
  public static Optional<Prices> withMessage(String html, Prices prices, LinkStatus linkStatus) {
    var message =
        linkStatus.isRefused()
            ? prices.warning()
            : prices.account().map(AccountBar::text).orElse("");
    var escaped = new StringOutput();
    Escape.htmlContent(prices.account().map(AccountBar::status).orElse(message), escaped);
    return html.contains(escaped.toString())
        ? Optional.empty()
        : Optional.of(prices.withDiscount((message + " " + prices.discount()).strip()));
  }
}
