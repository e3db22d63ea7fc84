package dev.pricefront.web.checkout;

import dev.pricefront.catalog.Offer;
import dev.pricefront.money.Currencies;
import dev.pricefront.orders.CheckoutForm;
import dev.pricefront.orders.Quote;
import dev.pricefront.orders.spi.GatewayException;
import dev.pricefront.orders.spi.Gateways;
import dev.pricefront.plumbing.Urls;
import dev.pricefront.rates.provider.RateProviders;
import dev.pricefront.web.http.CachePolicy;
import dev.pricefront.web.http.HttpError;
import dev.pricefront.web.http.HttpExchange;
import dev.pricefront.web.http.Router;
import dev.pricefront.web.publish.SiteSnapshot;
import dev.pricefront.web.publish.Visitor;
import dev.pricefront.web.view.QuoteView;
import java.util.Currency;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * {@code /quote/<id>}: an amount in another currency or with another gateway, shown before it is
 * charged.
 */
public record QuoteRoutes(CheckoutFlow checkoutFlow) {
  private static final Logger log = LoggerFactory.getLogger(QuoteRoutes.class);
  private static final String PATH = "/quote/";

  public void addTo(Router routes) {
    routes.get(
        PATH + "{id}",
        exchange -> {
          var given = new HashMap<String, String>();
          Stream.of("ref", "email")
              .forEach(name -> exchange.query(name).ifPresent(value -> given.put(name, value)));
          visit(exchange, given, false);
        });
    routes.post(
        PATH + "{id}", checkoutFlow.guarding((exchange, form) -> visit(exchange, form, true)));
  }

  /**
   * Answers a buy form that asks for a quote. Returns false, having done nothing, for any other.
   */
  boolean start(
      Map<String, String> form, Visitor visitor, CheckoutErrorPages pages, SiteSnapshot snapshot) {
    var catalog = snapshot.catalog();
    var lacking =
        Currencies.find(form.getOrDefault("currency", ""))
            .filter(c -> !catalog.currencies().contains(c));
    var currency = Currencies.find(form.getOrDefault("pay_in", "")).or(() -> lacking).orElse(null);
    if (currency == null && !form.containsKey("pay_in")) {
      return false;
    }
    var base = new HashMap<>(form);
    lacking.ifPresent(
        c ->
            base.putAll(
                Map.of("currency", catalog.defaultCurrency().getCurrencyCode(), "amount", "")));
    var review = CheckoutForm.of(base).review(catalog, visitor.provenCountry());
    var ways =
        review instanceof CheckoutForm.Accepted accepted && currency != null
            ? ways(snapshot, accepted.offer(), currency)
            : List.<String>of();
    var named = Optional.ofNullable(form.get("gateway"));
    var candidates = ways.stream().filter(name -> named.map(name::equals).orElse(true)).toList();
    if (currency == null
        || (lacking.isPresent()
            && checkoutFlow.deployment().availability().quoting(catalog, currency).isEmpty())) {
      pages.explain(new CheckoutForm.Refused(CheckoutForm.Flaw.CURRENCY));
    } else if (review instanceof CheckoutForm.Accepted accepted && !candidates.isEmpty()) {
      make(accepted, candidates, currency, visitor.language())
          .ifPresentOrElse(
              quote ->
                  pages
                      .exchange()
                      .redirect(Urls.withQuery(PATH + quote.id(), pages.buyer().parameters())),
              () -> pages.offerOrdinaryPrice(accepted));
    } else {
      pages.explain(
          review instanceof CheckoutForm.Accepted
              ? new CheckoutForm.Refused(CheckoutForm.Flaw.CURRENCY)
              : review);
    }
    return true;
  }

  /** All is checked again, whether the quote is only looked at or confirmed. */
  private void visit(HttpExchange exchange, Map<String, String> given, boolean confirming) {
    var quotes = checkoutFlow.orders().quotes();
    var quote =
        exchange
            .pathPart("id")
            .filter(id -> id.matches("\\w{1,64}"))
            .flatMap(quotes::find)
            .orElseThrow(HttpError::notFound);
    var snapshot = checkoutFlow.notices().publisher().live();
    var pages = checkoutFlow.pages(exchange, given, Optional.of(quote.language().toLanguageTag()));
    var visitor = checkoutFlow.visitor(pages, snapshot);
    var review = quote.cart().review(snapshot.catalog(), visitor.provenCountry());
    if (!(review instanceof CheckoutForm.Accepted cart)) {
      pages.explain(review);
    } else if (!ways(snapshot, cart.offer(), quote.total().currency()).contains(quote.gateway())) {
      pages.offerOrdinaryPrice(cart);
    } else if (quotes.hasExpired(quote)) {
      if (!confirming) {
        checkoutFlow.limit().enforce(exchange);
      }
      make(cart, List.of(quote.gateway()), quote.total().currency(), quote.language())
          .ifPresentOrElse(
              fresh -> show(confirming ? 409 : 200, "expired", fresh, cart, pages, snapshot),
              () -> pages.offerOrdinaryPrice(cart));
    } else if (!confirming) {
      show(200, "", quote, cart, pages, snapshot);
    } else if (way(quote.gateway(), quote.total().currency()).needsEmail()
        && pages.buyer().email().isEmpty()) {
      show(400, "email_needed", quote, cart, pages, snapshot);
    } else {
      try {
        checkoutFlow.send(pages, visitor, snapshot, cart, Optional.of(quote));
      } catch (GatewayException e) {
        log.warn("A checkout could not be opened: {}", e.getMessage());
        show(503, "failed", quote, cart, pages, snapshot);
      }
    }
  }

  /** From the first gateway that can give one. */
  private Optional<Quote> make(
      CheckoutForm.Accepted cart, List<String> gateways, Currency currency, Locale language) {
    for (var gateway : gateways) {
      try {
        var quote = checkoutFlow.orders().quotes().make(cart, gateway, currency, language);
        if (quote.isPresent()) {
          return quote;
        }
      } catch (GatewayException e) {
        log.warn("No quote could be had: {}", e.getMessage());
      }
    }
    return Optional.empty();
  }

  /**
   * A currency that the Price has is charged at that amount or not at all, never converted from
   * another.
   */
  private List<String> ways(SiteSnapshot snapshot, Offer offer, Currency currency) {
    var open =
        currency.equals(offer.unit().currency())
            || !snapshot.catalog().currencies().contains(currency);
    return open && !offer.interval().recurs()
        ? checkoutFlow.deployment().availability().quoting(snapshot.catalog(), currency)
        : List.of();
  }

  private QuoteView.PaymentOption way(String name, Currency currency) {
    var gateway = checkoutFlow.orders().gateways().find(name).orElseThrow();
    return new QuoteView.PaymentOption(
        Optional.of(name), gateway.title(), currency, gateway.needsEmail());
  }

  private void show(
      int status,
      String warning,
      Quote quote,
      CheckoutForm.Accepted cart,
      CheckoutErrorPages pages,
      SiteSnapshot snapshot) {
    var current = way(quote.gateway(), quote.total().currency());
    var base = quote.base().currency();
    var others =
        Stream.concat(
                Stream.of(current.currency(), base)
                    .distinct()
                    .flatMap(
                        c -> ways(snapshot, cart.offer(), c).stream().map(name -> way(name, c))),
                Stream.of(
                    new QuoteView.PaymentOption(
                        Optional.empty(), way(Gateways.STRIPE, base).title(), base, false)))
            .filter(other -> !other.equals(current))
            .toList();
    var timeLeft = checkoutFlow.orders().quotes().timeLeft(quote);
    var credits =
        quote.conversion().map(c -> RateProviders.credits(c.rate().source())).orElse(List.of());
    var visitor = checkoutFlow.visitor(pages, snapshot);
    var body =
        snapshot.single(
            "quote",
            visitor,
            credits,
            w ->
                QuoteView.of(
                    quote, cart.offer(), current, others, pages.buyer(), timeLeft, warning, w));
    pages.exchange().send(status, body, CachePolicy.NEVER);
  }
}
