package dev.pricefront.cli;

import static java.util.stream.Collectors.toMap;

import dev.pricefront.catalog.Catalog;
import dev.pricefront.catalog.Offer;
import dev.pricefront.catalog.ProductDefinitions;
import dev.pricefront.catalog.Purchase;
import dev.pricefront.catalog.Terms;
import dev.pricefront.gateway.stripe.StripeGateway;
import dev.pricefront.orders.OrderLine;
import dev.pricefront.orders.spi.GatewayException;
import dev.pricefront.orders.spi.PaymentRequest;
import dev.pricefront.plumbing.Checklist;
import dev.pricefront.rates.Rates;
import java.net.URI;
import java.time.Clock;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The part of {@code doctor} that opens a Session for each kind of offer, and expires it again. */
record OfferChecks(
    StripeGateway stripe,
    Catalog catalog,
    ProductDefinitions products,
    URI site,
    Clock clock,
    Checklist list) {
  /**
   * Every plan and term in the default currency, at its first and last step and with all its
   * add-ons too. Then every other currency, discount, sale and quote.
   */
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
      var large = large(offer);
      if (!large.equals(offer.smallest())) {
        rehearse(paymentRequest(large).withoutTrial());
      }
    }
    catalog.currencies().stream()
        .filter(currency -> !currency.equals(home.currency()))
        .forEach(
            currency ->
                rehearse(paymentRequest(offers(Terms.plain(currency)).get(0)).withoutTrial()));
    for (var percent : new TreeSet<>(catalog.prices().coupons().keySet())) {
      offers(new Terms(home.currency(), percent))
          .forEach(offer -> rehearse(paymentRequest(large(offer)).withoutTrial()));
    }
    for (var sale : catalog.pricing().sales()) {
      offers(home.withSales(Set.of(sale.id()))).stream()
          .map(OfferChecks::large)
          .filter(
              purchase ->
                  purchase.coupon().filter(coupon -> coupon.name().equals(sale.id())).isPresent())
          .forEach(purchase -> rehearse(paymentRequest(purchase).withoutTrial()));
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
            + (shown.plan() + " " + OrderLine.stepOf(shown.lines(), shown.priceId())).strip()
            + (shown.lines().size() > 1 ? " in " + shown.lines().size() + " lines" : "")
            + " / "
            + shown.interval()
            + (shown.discount() > 0 ? " at " + shown.discount() + "% off" : "")
            + (shown.trialDays() > 0 ? " with its trial" : "")
            + (paymentRequest.order().quote().isPresent() ? " by a quote" : "");
    try {
      stripe.rehearse(paymentRequest);
      list.ok(
          name
              + " opens for "
              + (shown.trialDays() == 0
                  ? shown.total() + "."
                  : (shown.dueToday().minor() == 0 ? "nothing" : shown.dueToday()) + " now."));
    } catch (GatewayException e) {
      list.fail(name + " in " + shown.total().code() + ": " + e.getMessage());
    }
  }

  private List<Offer> offers(Terms terms) {
    return catalog.allOffers(terms).stream().filter(OfferChecks::isAtAnEnd).toList();
  }

  private static boolean isAtAnEnd(Offer offer) {
    var steps = offer.plan().steps();
    return Stream.of(0, steps.size() - 1).anyMatch(i -> steps.get(i).id().equals(offer.step()));
  }

  /** With one of every add-on, and enough seats to reach the second tier if there is one. */
  private static Purchase large(Offer offer) {
    var tariff = offer.price().tariff();
    var seats =
        tariff.isTiered() ? (int) Math.min(Integer.MAX_VALUE, tariff.tiers().get(0).upTo() + 1) : 0;
    var addons = offer.addons().stream().collect(toMap(extra -> extra.addon().id(), extra -> 1));
    return offer.purchase(offer.plan().quantities().clamp(seats), addons);
  }

  private PaymentRequest paymentRequest(Offer offer) {
    return paymentRequest(offer.smallest());
  }

  private PaymentRequest paymentRequest(Purchase purchase) {
    return PaymentRequest.rehearsal(purchase, products, site, clock.instant());
  }
}
