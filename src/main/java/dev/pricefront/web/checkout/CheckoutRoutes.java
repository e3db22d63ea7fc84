package dev.pricefront.web.checkout;

import dev.pricefront.orders.CheckoutForm;
import dev.pricefront.orders.spi.GatewayException;
import dev.pricefront.plumbing.Threads;
import dev.pricefront.storage.StorageException;
import dev.pricefront.web.http.HttpExchange;
import dev.pricefront.web.http.Router;
import dev.pricefront.web.publish.PageRenderer;
import dev.pricefront.web.publish.SitePublisher;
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
  private static final Duration REFRESH_TIMEOUT = Duration.ofSeconds(2);

  private final SitePublisher publisher;
  private final CheckoutFlow checkoutFlow;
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

  public CheckoutRoutes(CheckoutFlow checkoutFlow, QuoteRoutes quotes) {
    this.publisher = checkoutFlow.notices().publisher();
    this.checkoutFlow = checkoutFlow;
    this.quotes = quotes;
  }

  public void addTo(Router routes) {
    routes.post("/checkout", checkoutFlow.guarding(this::buy));
    routes.get("/checkout", exchange -> exchange.redirect("/" + PageRenderer.PRICING));
  }

  private void buy(HttpExchange exchange, Map<String, String> form) {
    var snapshot = publisher.live();
    var pages = checkoutFlow.pages(exchange, form, Optional.ofNullable(form.get("lang")));
    var visitor = checkoutFlow.visitor(pages, snapshot);
    if (quotes.start(form, visitor, pages, snapshot)) {
      return;
    }
    var cart = CheckoutForm.of(form);
    var review = cart.review(snapshot.catalog(), visitor.provenCountry());
    if (review instanceof CheckoutForm.Accepted accepted) {
      try {
        checkoutFlow.send(pages, visitor, snapshot, accepted, Optional.empty());
        return;
      } catch (StorageException e) {
        log.warn("A checkout could not be opened: {}", e.getMessage());
        pages.offerRetry("error.server", accepted);
        return;
      } catch (GatewayException e) {
        log.warn("A checkout could not be opened: {}", e.getMessage());
        if (e.isRefusal()) {
          awaitFreshPrices();
          review = cart.review(publisher.live().catalog(), visitor.provenCountry());
        }
      }
    }
    pages.explain(review);
  }

  /** A refusal often means that the Price was replaced since the catalog was last read. */
  private void awaitFreshPrices() {
    CompletableFuture.runAsync(publisher::refreshOnDemand, refresher)
        .completeOnTimeout(null, REFRESH_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS)
        .join();
  }
}
