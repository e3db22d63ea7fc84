package dev.pricefront.cli;

import dev.pricefront.catalog.Catalog;
import dev.pricefront.catalog.Offer;
import dev.pricefront.catalog.ProductDefinitions;
import dev.pricefront.catalog.Terms;
import dev.pricefront.gateway.stripe.StripeGateway;
import dev.pricefront.orders.spi.GatewayException;
import dev.pricefront.orders.spi.PaymentRequest;
import dev.pricefront.plumbing.Checklist;
import dev.pricefront.rates.Rates;
import java.net.URI;
import java.time.Clock;
import java.util.List;
import java.util.TreeSet;

/** The part of {@code doctor} that opens a Session for each kind of offer, and expires it again. */
record OfferChecks(
    StripeGateway stripe,
    Catalog catalog,
    ProductDefinitions products,
    URI site,
    Clock clock,
    Checklist list) {
  /** Every Price in the default currency, then every other currency, discount and quote once. */
  void run(Rates rates) {
    var home = Terms.plain(catalog.defaultCurrency());
    var offers = offers(home);
    if (offers.isEmpty()) {
      list.warn("No plan has a price, so there is nothing to open.");
      return;
    }
    for (var offer : offers) {
      var paymentRequest = paymentRequest(offer);
      rehearse(paymentRequest.withoutTrial());
      if (offer.trialDays() > 0) {
        rehearse(paymentRequest);
      }
    }
    catalog.currencies().stream()
        .filter(currency -> !currency.equals(home.currency()))
        .forEach(
            currency ->
                rehearse(paymentRequest(offers(Terms.plain(currency)).get(0)).withoutTrial()));
    for (var percent : new TreeSet<>(catalog.prices().coupons().keySet())) {
      offers(new Terms(home.currency(), percent))
          .forEach(offer -> rehearse(paymentRequest(offer).withoutTrial()));
    }
    offers.stream()
        .filter(offer -> !offer.interval().recurs())
        .findFirst()
        .ifPresent(once -> quotes(once, rates));
  }

  private void quotes(Offer once, Rates rates) {
    for (var currency : catalog.pricing().quotes().currencies().keySet()) {
      if (stripe.takes(currency) && !catalog.currencies().contains(currency)) {
        rates
            .usable(catalog.defaultCurrency(), currency)
            .ifPresentOrElse(
                rate -> rehearse(paymentRequest(once).convertedAt(rate, stripe.step(currency))),
                () ->
                    list.warn(
                        "There is no rate for a quote in " + currency + ". Run \"rates fetch\"."));
      }
    }
  }

  private void rehearse(PaymentRequest paymentRequest) {
    var shown = paymentRequest.order().shown();
    var name =
        (shown.quantity() > 1 ? shown.quantity() + " × " : "")
            + shown.plan()
            + " / "
            + shown.interval()
            + (shown.discount() > 0 ? " at " + shown.discount() + "% off" : "")
            + (shown.trialDays() > 0 ? " with its trial" : "")
            + (paymentRequest.order().quote().isPresent() ? " by a quote" : "");
    try {
      stripe.rehearse(paymentRequest);
      list.ok(
          name + " opens for " + (shown.trialDays() > 0 ? "nothing now." : shown.total() + "."));
    } catch (GatewayException e) {
      list.fail(name + " in " + shown.total().code() + ": " + e.getMessage());
    }
  }

  private List<Offer> offers(Terms terms) {
    return catalog.plans().stream().flatMap(plan -> catalog.offers(plan, terms).stream()).toList();
  }

  private PaymentRequest paymentRequest(Offer offer) {
    return PaymentRequest.rehearsal(offer, products, site, clock.instant());
  }
}
