package dev.pricefront.web.checkout;

import dev.pricefront.orders.Cart;
import dev.pricefront.orders.spi.GatewayException;
import dev.pricefront.plumbing.Threads;
import dev.pricefront.storage.StorageException;
import dev.pricefront.web.http.Exchange;
import dev.pricefront.web.http.Routes;
import dev.pricefront.web.publish.Publisher;
import dev.pricefront.web.publish.Renderer;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** {@code POST /checkout}: from a buy button to the gateway's payment page, or to a quote. */
public final class CheckoutRoutes {
  private static final Logger log = LoggerFactory.getLogger(CheckoutRoutes.class);

  /** With the gateway's own limit, this keeps a buyer's wait under ten seconds. */
  private static final Duration REFRESH_PATIENCE = Duration.ofSeconds(2);

  private final Publisher publisher;
  private final Till till;
  private final QuoteRoutes quotes;
  private final Executor refresher =
      new ThreadPoolExecutor(
          0,
          1,
          1,
          TimeUnit.MINUTES,
          new ArrayBlockingQueue<>(64),
          Threads.named("refresh"),
          new ThreadPoolExecutor.DiscardPolicy());

  public CheckoutRoutes(Till till, QuoteRoutes quotes) {
    this.publisher = till.notices().publisher();
    this.till = till;
    this.quotes = quotes;
  }

  public void addTo(Routes routes) {
    routes.post("/checkout", till.guarding(this::buy));
    routes.get("/checkout", exchange -> exchange.redirect("/" + Renderer.PRICING));
  }

  private void buy(Exchange exchange, Map<String, String> form) {
    var edition = publisher.live();
    var pages = till.pages(exchange, form, Optional.ofNullable(form.get("lang")));
    var visitor = till.visitor(pages, edition);
    if (quotes.start(form, visitor, pages, edition)) {
      return;
    }
    var cart = Cart.of(form);
    var review = cart.review(edition.catalog(), visitor.visit().proven());
    if (review instanceof Cart.Accepted accepted) {
      try {
        till.send(pages, visitor, edition, accepted, Optional.empty());
        return;
      } catch (StorageException e) {
        log.warn("A checkout could not be opened: {}", e.getMessage());
        pages.offerRetry("error.server", accepted);
        return;
      } catch (GatewayException e) {
        log.warn("A checkout could not be opened: {}", e.getMessage());
        if (e.isRefusal()) {
          awaitFreshPrices();
          review = cart.review(publisher.live().catalog(), visitor.visit().proven());
        }
      }
    }
    pages.explain(review);
  }

  /** A refusal often means that the Price was replaced since the catalog was last read. */
  private void awaitFreshPrices() {
    CompletableFuture.runAsync(publisher::refreshOnDemand, refresher)
        .completeOnTimeout(null, REFRESH_PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
        .join();
  }
}
