package dev.pricefront.web.pages;

import dev.pricefront.orders.account.AccountLookup;
import dev.pricefront.orders.account.LinkSigner;
import dev.pricefront.orders.spi.GatewayException;
import dev.pricefront.plumbing.Urls;
import dev.pricefront.storage.StorageException;
import dev.pricefront.web.http.HttpExchange;
import dev.pricefront.web.render.PagePath;
import dev.pricefront.web.security.RateLimit;
import dev.pricefront.web.security.SecurityPolicy;
import dev.pricefront.web.view.LinkStatus;
import dev.pricefront.web.view.Notice;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finds out who a page with a token is for. That takes the database and Stripe, so it is never on
 * the fast path.
 */
public record SignedPages(
    LinkSigner signer,
    AccountLookup accounts,
    RateLimit limit,
    NoticePages notices,
    SecurityPolicy security) {
  private static final Logger log = LoggerFactory.getLogger(SignedPages.class);

  /**
   * Empty if the account cannot be read, in which case the request has been answered. The ordinary
   * page would offer a subscriber a second subscription.
   */
  Optional<LinkStatus> check(HttpExchange exchange, PagePath path, String token) {
    security.protectToken(exchange);
    var link = signer.verify(token).orElse(null);
    if (link == null) {
      return Optional.of(LinkStatus.REFUSED);
    }
    try {
      var isRedraw = exchange.header("HX-Request").isPresent();
      if (!isRedraw) {
        // Each load is a read of Stripe, which rations them.
        limit.enforce(exchange);
      }
      return Optional.of(
          LinkStatus.of(
              link, isRedraw ? accounts.recall(link.buyer()) : accounts.read(link.buyer())));
    } catch (GatewayException | StorageException e) {
      log.warn("A signed page could not be shown: {}", e.getMessage());
      var again = exchange.base().to(Urls.withQuery(exchange.path(), exchange.queryParameters()));
      notices.send(
          exchange,
          503,
          path.language().map(Locale::toLanguageTag).or(() -> exchange.query("lang")),
          wording ->
              Notice.of("bad", "account.unavailable", Map.of(), wording)
                  .leadingTo(again, wording.text("ui.retry")));
      return Optional.empty();
    }
  }
}
