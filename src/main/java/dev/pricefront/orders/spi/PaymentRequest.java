package dev.pricefront.orders.spi;

import static java.util.stream.Collectors.joining;

import dev.pricefront.catalog.Choices;
import dev.pricefront.catalog.Offer;
import dev.pricefront.catalog.ProductDefinitions;
import dev.pricefront.catalog.Purchase;
import dev.pricefront.money.Money;
import dev.pricefront.orders.Buyer;
import dev.pricefront.orders.CheckoutForm;
import dev.pricefront.orders.Order;
import dev.pricefront.orders.Quote;
import dev.pricefront.plumbing.Urls;
import dev.pricefront.rates.model.Rate;
import dev.pricefront.site.PriceSlot;
import dev.pricefront.site.Website;
import java.math.RoundingMode;
import java.net.URI;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Optional;

/** A stored order, and the rest that a gateway needs to open a payment page for it. */
public record PaymentRequest(
    Order order, CheckoutForm.Accepted cart, ProductDefinitions products, URI site) {

  /** A purchase with no buyer. It tests the gateway, and is never stored. */
  public static PaymentRequest rehearsal(
      Purchase purchase, ProductDefinitions products, URI site, Instant now) {
    var shown =
        Order.Shown.of(purchase, Optional.empty(), Optional.empty(), products.pricing().language());
    return new PaymentRequest(
        Order.open(Gateways.STRIPE, false, shown, Optional.empty(), Buyer.UNKNOWN, now),
        new CheckoutForm.Accepted(purchase, ""),
        products,
        site);
  }

  public Offer offer() {
    return cart.offer();
  }

  public PaymentRequest withoutTrial() {
    return with(order.shown().withoutTrial(), order.quote());
  }

  /** The same rehearsal as a quote at this rate, rounded to what the gateway can charge. */
  public PaymentRequest convertedAt(Rate rate, Money step) {
    var total = rate.convert(order.total()).roundedTo(step, RoundingMode.HALF_EVEN);
    var conversion =
        new Quote.Conversion(rate, Optional.empty(), Optional.empty(), Optional.empty());
    var quote =
        Optional.of(
            new Quote(
                "",
                order.gateway(),
                CheckoutForm.of(cart),
                order.total(),
                total,
                Optional.of(conversion),
                order.shown().language(),
                order.createdAt()));
    return with(
        Order.Shown.of(cart.purchase(), quote, Optional.empty(), order.shown().language()), quote);
  }

  private PaymentRequest with(Order.Shown shown, Optional<Quote> quote) {
    return new PaymentRequest(
        Order.open(
            order.gateway(), order.livemode(), shown, quote, order.buyer(), order.createdAt()),
        cart,
        products,
        site);
  }

  public String description() {
    return order.shown().lines().stream()
        .map(
            line ->
                (line.quantity() > 1 ? line.quantity() + " × " : "")
                    + products.name(
                        new PriceSlot.Product(line.kind().orElseThrow(), line.id(), line.step())))
        .collect(joining(" + "));
  }

  public String returnUrl() {
    return site + "/welcome?order=" + order.id();
  }

  /** Where this site shows the form of a gateway that has no page of its own. */
  public URI formUrl() {
    return URI.create(site + "/pay/" + order.id());
  }

  /** The seller's own address for it, or else the pricing page as the buyer left it. */
  public String cancelUrl() {
    var website = products.pricing().website();
    return order
        .returns()
        .cancel()
        .or(website::cancelUrl)
        .map(URI::toString)
        .orElseGet(() -> pricingUrl(website));
  }

  private String pricingUrl(Website website) {
    var query = new LinkedHashMap<String, String>();
    var offer = cart.offer();
    query.put("currency", offer.currency().getCurrencyCode());
    if (offer.interval().recurs()) {
      query.put("interval", offer.interval().toString());
    }
    query.put(Choices.GROUP, offer.plan().group());
    query.putAll(CheckoutForm.choiceFields(cart));
    if (offer.plan().seats().isEmpty()) {
      query.remove(Choices.QUANTITY);
    }
    query.values().removeIf(String::isEmpty);
    query.putAll(order.buyer().parameters(website.refName()));
    return Urls.withQuery(
        site + "/" + order.shown().language().toLanguageTag() + "/pricing", query);
  }
}
