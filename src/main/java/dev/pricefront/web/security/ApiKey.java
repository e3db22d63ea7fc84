package dev.pricefront.web.security;

import dev.pricefront.plumbing.Digests;
import dev.pricefront.web.http.HttpError;
import dev.pricefront.web.http.HttpExchange;
import java.util.Optional;
import java.util.function.Consumer;

/** Guards the routes for the seller's own backend. With no key set they are closed. */
public record ApiKey(Optional<String> key) {
  public Consumer<HttpExchange> guarding(Consumer<HttpExchange> handler) {
    return exchange -> {
      require(exchange.header("X-API-Key"));
      handler.accept(exchange);
    };
  }

  public boolean isIn(HttpExchange exchange) {
    return key.filter(secret -> Digests.same(secret, exchange.header("X-API-Key").orElse("")))
        .isPresent();
  }

  public void require(Optional<String> offered) {
    if (key.isEmpty()) {
      throw new HttpError(401, "This route is closed: API_KEY is not set on the server.");
    }
    if (!Digests.same(key.get(), offered.orElse(""))) {
      throw new HttpError(401, "Send the site's API key in the X-API-Key header.");
    }
  }
}
