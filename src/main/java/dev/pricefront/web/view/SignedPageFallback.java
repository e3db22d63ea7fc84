package dev.pricefront.web.view;

import gg.jte.html.escape.Escape;
import gg.jte.output.StringOutput;
import java.util.Optional;

/**
 * Shows a signed page's message on a site whose own templates predate signed links. It goes in the
 * place of the sentence about a regional discount, which the templates of every release show above
 * the cards.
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
