package dev.pricefront.web;

import dev.pricefront.catalog.Offer;
import dev.pricefront.catalog.Wording;
import dev.pricefront.orders.Buyer;
import dev.pricefront.orders.Cart;
import dev.pricefront.orders.Checkout;
import dev.pricefront.orders.GatewayException;
import dev.pricefront.orders.Order;
import dev.pricefront.plumbing.Threads;
import dev.pricefront.plumbing.Words;
import dev.pricefront.storage.StorageException;
import dev.pricefront.web.view.Notice;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** {@code POST /checkout}: from a buy button to the gateway's payment page. */
final class CheckoutRoutes {
  private static final Logger log = LoggerFactory.getLogger(CheckoutRoutes.class);

  /** With the gateway's own limit, this keeps a buyer's wait under ten seconds. */
  private static final Duration REFRESH_PATIENCE = Duration.ofSeconds(2);

  private final Publisher publisher;
  private final Notices notices;
  private final Security security;
  private final RateLimit limit;
  private final Checkout checkout;
  private final Deployment deployment;
  private final Executor refresher =
      new ThreadPoolExecutor(
          0,
          1,
          1,
          TimeUnit.MINUTES,
          new ArrayBlockingQueue<>(64),
          Threads.named("refresh"),
          new ThreadPoolExecutor.DiscardPolicy());

  CheckoutRoutes(
      Notices notices,
      Security security,
      RateLimit limit,
      Checkout checkout,
      Deployment deployment) {
    this.publisher = notices.publisher();
    this.notices = notices;
    this.security = security;
    this.limit = limit;
    this.checkout = checkout;
    this.deployment = deployment;
  }

  void addTo(Routes routes) {
    routes.post("/checkout", this::buy);
    routes.get("/checkout", exchange -> exchange.redirect("/" + Renderer.PRICING));
  }

  private void buy(Exchange exchange) {
    var form = exchange.form();
    var language = Optional.ofNullable(form.get("lang"));
    if (security.isCrossSite(exchange)) {
      notices.error(exchange, 403, language, "cross_site");
      return;
    }
    if (!limit.admits(exchange)) {
      notices.error(exchange, 429, language, "too_many");
      return;
    }
    var cart = Cart.of(form);
    var buyer =
        Buyer.of(form.getOrDefault("ref", ""), form.getOrDefault("email", ""))
            .orElseThrow(() -> new Refusal(400, "ref is too long."));
    var edition = publisher.live();
    var visitor =
        notices
            .visitors()
            .of(exchange, edition)
            .speaking(language.flatMap(edition.languages()::find));
    var review = cart.review(edition.catalog(), visitor.visit().proven());
    if (review instanceof Cart.Accepted accepted) {
      var shown =
          Order.Shown.of(
              accepted.offer(), accepted.quantity(), visitor.visit().country(), visitor.language());
      try {
        exchange.redirect(
            local(checkout.open(shown, accepted.offer(), buyer, edition.draft().offering()).url()));
        return;
      } catch (GatewayException | StorageException e) {
        log.warn("A checkout could not be opened: {}", e.getMessage());
        if (e instanceof GatewayException failure && failure.isRefusal()) {
          awaitFreshPrices();
          review = cart.review(publisher.live().catalog(), visitor.visit().proven());
        }
      }
    }
    explain(exchange, language, review, buyer);
  }

  /** A cart that is still accepted here is one that the gateway failed. */
  private void explain(
      Exchange exchange, Optional<String> language, Cart.Review review, Buyer buyer) {
    if (review instanceof Cart.Refused refused) {
      notices.error(exchange, 400, language, Words.of(refused.flaw()));
    } else if (review instanceof Cart.Changed changed) {
      var name = "changed." + Words.of(changed.change());
      notices.send(
          exchange,
          409,
          language,
          offer("neutral", name, "ui.continue", changed.offer(), changed.quantity(), buyer));
    } else if (review instanceof Cart.Accepted failed) {
      notices.send(
          exchange,
          503,
          language,
          offer("bad", "error.gateway", "ui.retry", failed.offer(), failed.quantity(), buyer));
    }
  }

  private static Function<Wording, Notice> offer(
      String tone, String name, String button, Offer offer, int quantity, Buyer buyer) {
    return wording ->
        Notices.withWayBack(Notice.of(tone, name, Map.of(), wording), buyer, wording)
            .offering(offer, quantity, buyer, wording.text(button), wording);
  }

  /** A refusal often means that the Price was replaced since the catalog was last read. */
  private void awaitFreshPrices() {
    CompletableFuture.runAsync(publisher::refreshOnDemand, refresher)
        .completeOnTimeout(null, REFRESH_PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
        .join();
  }

  /** The demo's checkout is a path, so that it works by whatever name the site was reached. */
  private String local(URI url) {
    return url.toString().startsWith(deployment.url() + "/") ? url.getRawPath() : url.toString();
  }
}
