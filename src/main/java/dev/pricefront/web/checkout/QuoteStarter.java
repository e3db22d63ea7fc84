package dev.pricefront.web.checkout;

import dev.pricefront.catalog.Catalog;
import dev.pricefront.money.Currencies;
import dev.pricefront.orders.CheckoutForm;
import java.util.Currency;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Answers a buy form that asks to pay in another currency or with another gateway. */
public record QuoteStarter(QuoteOptions options, CheckoutErrorPages errors) {
  /** The form has {@code pay_in}, or a {@code currency} that the Prices lack. */
  static boolean isAskedFor(Map<String, String> fields, Catalog catalog) {
    return fields.containsKey("pay_in") || unlistedCurrency(fields, catalog).isPresent();
  }

  /** Makes the quote and redirects to it, or tells the buyer why there is none. */
  void start(CheckoutRequest request, Map<String, String> fields) {
    var catalog = request.catalog();
    var unlisted = unlistedCurrency(fields, catalog);
    var payIn = Currencies.find(fields.getOrDefault("pay_in", "")).or(() -> unlisted).orElse(null);
    if (payIn == null || (unlisted.isPresent() && !options.isQuoted(payIn, catalog))) {
      errors.refuse(request, CheckoutForm.Flaw.CURRENCY);
      return;
    }
    var ordinary = new HashMap<>(fields);
    if (unlisted.isPresent()) {
      ordinary.put("currency", catalog.defaultCurrency().getCurrencyCode());
      ordinary.remove("amount");
    }
    var review = request.review(CheckoutForm.of(ordinary));
    if (!(review instanceof CheckoutForm.Accepted accepted)) {
      errors.explain(request, review);
      return;
    }
    var named = fields.get("gateway");
    var gateways =
        options.gatewaysFor(accepted.offer(), payIn, catalog).stream()
            .filter(name -> named == null || named.equals(name))
            .toList();
    if (gateways.isEmpty()) {
      errors.refuse(request, CheckoutForm.Flaw.CURRENCY);
      return;
    }
    options
        .firstQuote(accepted, gateways, payIn, request.language())
        .ifPresentOrElse(
            quote -> request.redirect(QuoteRoutes.PATH + quote.id()),
            () -> errors.offerOrdinaryPrice(request, accepted));
  }

  private static Optional<Currency> unlistedCurrency(Map<String, String> fields, Catalog catalog) {
    return Currencies.find(fields.getOrDefault("currency", ""))
        .filter(currency -> !catalog.currencies().contains(currency));
  }
}
