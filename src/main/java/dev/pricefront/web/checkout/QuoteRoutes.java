package dev.pricefront.web.checkout;

import dev.pricefront.catalog.Wording;
import dev.pricefront.orders.CheckoutForm;
import dev.pricefront.orders.Quote;
import dev.pricefront.orders.checkout.QuoteService;
import dev.pricefront.orders.spi.GatewayException;
import dev.pricefront.rates.provider.RateProviders;
import dev.pricefront.web.http.CachePolicy;
import dev.pricefront.web.http.HttpError;
import dev.pricefront.web.http.HttpExchange;
import dev.pricefront.web.http.Router;
import dev.pricefront.web.view.QuoteView;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * {@code /quote/<id>}: shows an amount in another currency or with another gateway, then charges
 * it.
 */
public record QuoteRoutes(
    CheckoutGuard guard,
    CheckoutFlow flow,
    CheckoutErrorPages errors,
    QuoteOptions options,
    QuoteService quotes) {
  static final String PATH = "/quote/";
  private static final Logger log = LoggerFactory.getLogger(QuoteRoutes.class);

  /** A stored quote whose ordinary price and gateway are still on offer. It may have expired. */
  private record Checked(CheckoutRequest request, Quote quote, CheckoutForm.Accepted accepted) {}

  public void addTo(Router routes) {
    routes.get(PATH + "{id}", this::show);
    routes.post(PATH + "{id}", guard.guarding(this::confirm));
  }

  private void show(HttpExchange exchange) {
    var checked = check(exchange, exchange.queryParameters()).orElse(null);
    if (checked == null) {
      return;
    }
    if (quotes.hasExpired(checked.quote())) {
      guard.enforceLimit(exchange);
      renew(checked, 200);
    } else {
      send(checked, 200, "");
    }
  }

  private void confirm(HttpExchange exchange, Map<String, String> fields) {
    var checked = check(exchange, fields).orElse(null);
    if (checked == null) {
      return;
    }
    var request = checked.request();
    if (quotes.hasExpired(checked.quote())) {
      renew(checked, 409);
    } else if (options.optionOf(checked.quote()).needsEmail()
        && request.buyer().email().isEmpty()) {
      send(checked, 400, "email_needed");
    } else {
      try {
        flow.sendToPay(request, checked.accepted(), Optional.of(checked.quote()));
      } catch (GatewayException e) {
        log.warn("A checkout could not be opened: {}", e.getMessage());
        send(checked, 503, "failed");
      }
    }
  }

  /** If the quote no longer stands, this answers the request and returns nothing. */
  private Optional<Checked> check(HttpExchange exchange, Map<String, String> fields) {
    var quote =
        exchange
            .pathPart("id")
            .filter(id -> id.matches("\\w{1,64}"))
            .flatMap(quotes::find)
            .orElseThrow(HttpError::notFound);
    var request = flow.read(exchange, fields, Optional.of(quote.language().toLanguageTag()));
    var review = request.review(quote.cart());
    if (!(review instanceof CheckoutForm.Accepted accepted)) {
      errors.explain(request, review);
      return Optional.empty();
    }
    var gateways =
        options.gatewaysFor(accepted.offer(), quote.total().currency(), request.catalog());
    if (!gateways.contains(quote.gateway())) {
      errors.offerOrdinaryPrice(request, accepted);
      return Optional.empty();
    }
    return Optional.of(new Checked(request, quote, accepted));
  }

  private void renew(Checked expired, int status) {
    var old = expired.quote();
    options
        .firstQuote(
            expired.accepted(), List.of(old.gateway()), old.total().currency(), old.language())
        .ifPresentOrElse(
            fresh ->
                send(new Checked(expired.request(), fresh, expired.accepted()), status, "expired"),
            () -> errors.offerOrdinaryPrice(expired.request(), expired.accepted()));
  }

  /** {@code warning}: the name of a line of copy to show above the quote, or empty. */
  private void send(Checked checked, int status, String warning) {
    var request = checked.request();
    var quote = checked.quote();
    var offer = checked.accepted().offer();
    var others = options.alternativesTo(quote, offer, request.catalog());
    var credits =
        quote.conversion().map(c -> RateProviders.credits(c.rate().source())).orElse(List.of());
    Function<Wording, QuoteView> view =
        wording ->
            QuoteView.of(
                quote,
                checked.accepted(),
                options.optionOf(quote),
                others,
                request.buyer(),
                quotes.timeLeft(quote),
                warning,
                request.exchange().base(),
                wording);
    var page = request.snapshot().single("quote", request.visitor(), credits, view);
    request.exchange().send(status, page, CachePolicy.NEVER);
  }
}
