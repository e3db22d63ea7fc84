package dev.pricefront.web.checkout;

import dev.pricefront.catalog.Catalog;
import dev.pricefront.catalog.Choices;
import dev.pricefront.money.Currencies;
import dev.pricefront.orders.CheckoutForm;
import dev.pricefront.orders.account.SignedLink;
import dev.pricefront.orders.spi.GatewayException;
import dev.pricefront.plumbing.Threads;
import dev.pricefront.plumbing.Urls;
import dev.pricefront.site.Interval;
import dev.pricefront.storage.StorageException;
import dev.pricefront.web.http.HttpExchange;
import dev.pricefront.web.http.Router;
import dev.pricefront.web.publish.SitePublisher;
import dev.pricefront.web.render.PageRenderer;
import dev.pricefront.web.view.PageUrl;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** {@code POST /checkout}: from a buy button to Stripe's payment page, or to a quote. */
public final class CheckoutRoutes {
  private static final Logger log = LoggerFactory.getLogger(CheckoutRoutes.class);

  /** With the gateway's own limit, this keeps a buyer's wait under ten seconds. */
  private static final Duration REFRESH_TIMEOUT = Duration.ofSeconds(2);

  private final CheckoutGuard guard;
  private final CheckoutFlow flow;
  private final CheckoutErrorPages errors;
  private final QuoteStarter quoteStarter;
  private final SignedCheckout signed;
  private final SitePublisher publisher;
  private final Executor refresher =
      new ThreadPoolExecutor(
          0,
          1,
          1,
          TimeUnit.MINUTES,
          new ArrayBlockingQueue<>(64),
          Threads.named("refresh"),
          new ThreadPoolExecutor.DiscardPolicy());

  public CheckoutRoutes(
      CheckoutGuard guard,
      CheckoutFlow flow,
      CheckoutErrorPages errors,
      QuoteStarter quoteStarter,
      SignedCheckout signed,
      SitePublisher publisher) {
    this.signed = signed;
    this.guard = guard;
    this.flow = flow;
    this.errors = errors;
    this.quoteStarter = quoteStarter;
    this.publisher = publisher;
  }

  public void addTo(Router routes) {
    routes.post("/checkout", guard.guardingOpenly(this::buy));
    routes.get("/checkout", exchange -> exchange.redirect("/" + PageRenderer.PRICING));
  }

  private void buy(HttpExchange exchange, Map<String, String> fields) {
    var request = flow.read(exchange, fields, Optional.ofNullable(fields.get("lang")));
    if (!fields.containsKey("price") && guard.isFromListedOrigin(exchange)) {
      showCard(request, fields);
    } else if (!fields.getOrDefault(SignedLink.PARAMETER, "").isEmpty()) {
      signed.press(request, fields, known -> sell(known, fields));
    } else {
      sell(request, fields);
    }
  }

  private void sell(CheckoutRequest request, Map<String, String> fields) {
    if (QuoteStarter.isAskedFor(fields, request.catalog())) {
      quoteStarter.start(request, fields);
      return;
    }
    var form = CheckoutForm.of(fields);
    var review = request.review(form);
    if (review instanceof CheckoutForm.Accepted accepted) {
      pay(request, form, accepted);
    } else {
      errors.explain(request, review);
    }
  }

  /** The seller's own form may name only a plan. No price was shown then, so it is shown first. */
  private void showCard(CheckoutRequest request, Map<String, String> fields) {
    var pricing = request.catalog().pricing();
    var plan = pricing.plan(fields.getOrDefault("plan", "").strip().toLowerCase(Locale.ROOT));
    if (plan.isEmpty()) {
      errors.refuse(request, CheckoutForm.Flaw.PLAN);
      return;
    }
    var query = Choices.read(fields, pricing).parameters();
    Interval.find(fields.getOrDefault("interval", ""))
        .ifPresent(term -> query.put("interval", term.toString()));
    Currencies.find(fields.getOrDefault("currency", ""))
        .ifPresent(currency -> query.put("currency", currency.getCurrencyCode()));
    Optional.ofNullable(fields.get(SignedLink.PARAMETER))
        .ifPresent(token -> query.put(SignedLink.PARAMETER, token));
    request.redirect(
        Urls.withQuery(
            "/" + request.language().toLanguageTag() + "/" + PageUrl.BUY + plan.get().id(), query));
  }

  private void pay(CheckoutRequest request, CheckoutForm form, CheckoutForm.Accepted accepted) {
    try {
      flow.sendToPay(request, accepted, Optional.empty());
    } catch (StorageException e) {
      log.warn("A checkout could not be opened: {}", e.getMessage());
      errors.offerRetry(request, "server", accepted);
    } catch (GatewayException e) {
      log.warn("A checkout could not be opened: {}", e.getMessage());
      // A refusal often means that the Price was replaced since the catalog was last read.
      var review =
          e.isRefusal()
              ? form.review(freshCatalog(), request.visitor().provenCountry(), request.now())
              : accepted;
      if (review instanceof CheckoutForm.Accepted unchanged) {
        errors.offerRetry(request, "gateway", unchanged);
      } else {
        errors.explain(request, review);
      }
    }
  }

  private Catalog freshCatalog() {
    CompletableFuture.runAsync(publisher::refreshOnDemand, refresher)
        .completeOnTimeout(null, REFRESH_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS)
        .join();
    return publisher.live().catalog();
  }
}
