package dev.pricefront.web.checkout;

import dev.pricefront.web.http.HttpExchange;
import dev.pricefront.web.pages.NoticePages;
import dev.pricefront.web.security.RateLimit;
import dev.pricefront.web.security.SecurityPolicy;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Refuses a form that can open a payment if it comes from another site, or too often. */
public record CheckoutGuard(SecurityPolicy security, RateLimit limit, NoticePages notices) {
  Consumer<HttpExchange> guarding(BiConsumer<HttpExchange, Map<String, String>> handler) {
    return guarding(handler, exchange -> false);
  }

  /** The same, but a page of one of {@code site.origins} may post it too. */
  Consumer<HttpExchange> guardingOpenly(BiConsumer<HttpExchange, Map<String, String>> handler) {
    return guarding(handler, this::isFromListedOrigin);
  }

  boolean isFromListedOrigin(HttpExchange exchange) {
    return security.isFromListedOrigin(exchange);
  }

  private Consumer<HttpExchange> guarding(
      BiConsumer<HttpExchange, Map<String, String>> handler, Predicate<HttpExchange> isExcused) {
    return exchange -> {
      var form = exchange.form();
      var language = Optional.ofNullable(form.get("lang"));
      if (security.isCrossSite(exchange) && !isExcused.test(exchange)) {
        notices.error(exchange, 403, language, "cross_site");
      } else if (!limit.admits(exchange)) {
        notices.error(exchange, 429, language, "too_many");
      } else {
        handler.accept(exchange, form);
      }
    };
  }

  /** For a GET that does as much work as a form. */
  void enforceLimit(HttpExchange exchange) {
    limit.enforce(exchange);
  }
}
