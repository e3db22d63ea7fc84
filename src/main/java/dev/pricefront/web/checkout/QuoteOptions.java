package dev.pricefront.web.checkout;

import dev.pricefront.catalog.Catalog;
import dev.pricefront.catalog.Offer;
import dev.pricefront.orders.CheckoutForm;
import dev.pricefront.orders.Quote;
import dev.pricefront.orders.checkout.QuoteService;
import dev.pricefront.orders.spi.GatewayAvailability;
import dev.pricefront.orders.spi.GatewayException;
import dev.pricefront.orders.spi.Gateways;
import dev.pricefront.web.view.QuoteView.PaymentOption;
import java.util.ArrayList;
import java.util.Currency;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Which gateways can charge an offer by a quote, and the first quote that one of them gives. */
public record QuoteOptions(
    GatewayAvailability availability, Gateways gateways, QuoteService quotes) {
  private static final Logger log = LoggerFactory.getLogger(QuoteOptions.class);

  boolean isQuoted(Currency currency, Catalog catalog) {
    return !availability.quoting(catalog, currency).isEmpty();
  }

  /** A currency that the Price has is charged at the Price's amount, and never converted into. */
  List<String> gatewaysFor(Offer offer, Currency currency, Catalog catalog) {
    var allowed =
        currency.equals(offer.unit().currency()) || !catalog.currencies().contains(currency);
    return allowed && !offer.interval().recurs()
        ? availability.quoting(catalog, currency)
        : List.of();
  }

  Optional<Quote> firstQuote(
      CheckoutForm.Accepted accepted,
      List<String> gatewayNames,
      Currency currency,
      Locale language) {
    for (var gateway : gatewayNames) {
      try {
        var quote = quotes.make(accepted, gateway, currency, language);
        if (quote.isPresent()) {
          return quote;
        }
      } catch (GatewayException e) {
        log.warn("No quote could be had: {}", e.getMessage());
      }
    }
    return Optional.empty();
  }

  PaymentOption optionOf(Quote quote) {
    return option(quote.gateway(), quote.total().currency());
  }

  /**
   * The other quoted ways to pay, in either of the quote's currencies, and then the ordinary price.
   */
  List<PaymentOption> alternativesTo(Quote quote, Offer offer, Catalog catalog) {
    var base = quote.base().currency();
    var options = new ArrayList<PaymentOption>();
    for (var currency : new LinkedHashSet<>(List.of(quote.total().currency(), base))) {
      gatewaysFor(offer, currency, catalog).forEach(name -> options.add(option(name, currency)));
    }
    options.add(
        new PaymentOption(Optional.empty(), option(Gateways.STRIPE, base).title(), base, false));
    options.remove(optionOf(quote));
    return options;
  }

  private PaymentOption option(String name, Currency currency) {
    var gateway = gateways.find(name).orElseThrow();
    return new PaymentOption(Optional.of(name), gateway.title(), currency, gateway.needsEmail());
  }
}
