package dev.pricefront.web.view;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.pricefront.catalog.CouponSpec;
import dev.pricefront.catalog.LocalPrice;
import dev.pricefront.catalog.Offer;
import dev.pricefront.catalog.Purchase;
import dev.pricefront.catalog.Wording;
import dev.pricefront.money.Money;
import dev.pricefront.plumbing.Json;
import dev.pricefront.site.TaxBehavior;
import dev.pricefront.site.WrittenAmounts;
import gg.jte.Content;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;

/** The schema.org description of what a page offers. */
final class StructuredData {
  private StructuredData() {}

  static Content of(List<Offer> offers, Wording wording, String url) {
    var product =
        Json.object()
            .put("@context", "https://schema.org")
            .put("@type", "Product")
            .put("name", wording.catalog().pricing().name());
    product
        .putArray("offers")
        .addAll(offers.stream().map(offer -> offer(offer, wording).put("url", url)).toList());
    // With < escaped, no copy can close the script element.
    var json = Json.write(product).replace("<", "\\u003c");
    return new Markup("<script type=\"application/ld+json\">" + json + "</script>");
  }

  private static ObjectNode offer(Offer offer, Wording wording) {
    var plan = offer.plan();
    var purchase = offer.smallest();
    var line = purchase.headline();
    var step = offer.step().isEmpty() ? "" : " " + wording.stepLabel(plan.picker(), offer.step());
    var node = node(wording.name(plan) + step, line.amount());
    var details = new ArrayList<>(List.of(details(offer.price(), line.amount().decimal())));
    if (offer.price().tariff().isTiered()) {
      quantity(details.get(0), line.quantity());
    }
    if (purchase.isTemporary()) {
      details.add(
          details(offer.price(), line.listed().decimal())
              .put("priceType", "https://schema.org/ListPrice"));
    }
    offer.usage().forEach(metered -> details.add(usage(metered, purchase, wording)));
    node.set("priceSpecification", details.size() == 1 ? details.get(0) : Json.tree(details));
    wording.catalog().pricing().sales().stream()
        .filter(
            sale ->
                purchase
                    .coupon()
                    .filter(c -> c.kind() == CouponSpec.Kind.SALE && c.name().equals(sale.id()))
                    .isPresent())
        .flatMap(sale -> sale.until().stream())
        .forEach(
            until ->
                node.put(
                    "priceValidUntil",
                    LocalDate.ofInstant(until.minusSeconds(1), ZoneOffset.UTC).toString()));
    for (var extra : offer.addons()) {
      node.withArrayProperty("addOn")
          .add(node(wording.name(extra.addon()), purchase.priceOfOne(extra.price())));
    }
    return node;
  }

  private static ObjectNode node(String name, Money price) {
    return Json.object()
        .put("@type", "Offer")
        .put("name", name)
        .put("price", price.decimal())
        .put("priceCurrency", price.code());
  }

  private static ObjectNode usage(Offer.UsagePrice metered, Purchase purchase, Wording wording) {
    var price = metered.price();
    var per = metered.usage().per();
    var rate = price.tariff().firstPaidTier().rateFor(per, purchase.lastingPercentOff(price));
    var details =
        details(price, WrittenAmounts.decimal(rate, price.tariff().currency()))
            .put("name", wording.name(metered.usage()));
    quantity(details, per);
    return details;
  }

  private static ObjectNode details(LocalPrice price, String amount) {
    var details =
        Json.object()
            .put("@type", "UnitPriceSpecification")
            .put("price", amount)
            .put("priceCurrency", price.tariff().currency().getCurrencyCode());
    if (price.interval().recurs()) {
      details.put("billingDuration", price.interval().length().toString());
    }
    if (price.tax() != TaxBehavior.UNSPECIFIED) {
      details.put("valueAddedTaxIncluded", price.tax() == TaxBehavior.INCLUSIVE);
    }
    return details;
  }

  private static void quantity(ObjectNode details, long units) {
    details.putObject("referenceQuantity").put("@type", "QuantitativeValue").put("value", units);
  }
}
