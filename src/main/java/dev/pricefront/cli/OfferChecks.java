package dev.pricefront.cli;

import dev.pricefront.catalog.Catalog;
import dev.pricefront.catalog.Offer;
import dev.pricefront.catalog.Offering;
import dev.pricefront.catalog.Terms;
import dev.pricefront.gateway.stripe.StripeGateway;
import dev.pricefront.orders.spi.GatewayException;
import dev.pricefront.orders.spi.Purchase;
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
    Offering offering,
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
      var purchase = purchase(offer);
      rehearse(purchase.withoutTrial());
      if (offer.trialDays() > 0) {
        rehearse(purchase);
      }
    }
    catalog.currencies().stream()
        .filter(currency -> !currency.equals(home.currency()))
        .forEach(
            currency -> rehearse(purchase(offers(Terms.plain(currency)).get(0)).withoutTrial()));
    for (var percent : new TreeSet<>(catalog.prices().coupons().keySet())) {
      offers(new Terms(home.currency(), percent))
          .forEach(offer -> rehearse(purchase(offer).withoutTrial()));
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
                rate -> rehearse(purchase(once).convertedAt(rate, stripe.step(currency))),
                () ->
                    list.warn(
                        "There is no rate for a quote in " + currency + ". Run \"rates fetch\"."));
      }
    }
  }

  private void rehearse(Purchase purchase) {
    var shown = purchase.order().shown();
    var name =
        (shown.quantity() > 1 ? shown.quantity() + " × " : "")
            + shown.plan()
            + " / "
            + shown.interval()
            + (shown.discount() > 0 ? " at " + shown.discount() + "% off" : "")
            + (shown.trialDays() > 0 ? " with its trial" : "")
            + (purchase.order().quote().isPresent() ? " by a quote" : "");
    try {
      stripe.rehearse(purchase);
      list.ok(
          name + " opens for " + (shown.trialDays() > 0 ? "nothing now." : shown.total() + "."));
    } catch (GatewayException e) {
      list.fail(name + " in " + shown.total().code() + ": " + e.getMessage());
    }
  }

  private List<Offer> offers(Terms terms) {
    return catalog.plans().stream().flatMap(plan -> catalog.offers(plan, terms).stream()).toList();
  }

  private Purchase purchase(Offer offer) {
    return Purchase.rehearsal(offer, offering, site, clock.instant());
  }
}
