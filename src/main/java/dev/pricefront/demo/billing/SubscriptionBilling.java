package dev.pricefront.demo.billing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.pricefront.demo.api.FakeStripeStore;
import dev.pricefront.demo.api.RequestParams;
import dev.pricefront.demo.checkout.SessionLines;
import dev.pricefront.demo.prices.Bill;
import dev.pricefront.demo.prices.BillCalculator;
import dev.pricefront.demo.prices.FakeCoupons;
import dev.pricefront.demo.prices.FakeMeters;
import dev.pricefront.demo.prices.FakePrices;
import dev.pricefront.plumbing.RandomIds;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Works out each invoice of a subscription: its items ahead, its usage in arrears, and its discount
 * while that lasts. Time is the subscription's own, so a test can renew without moving the clock.
 */
public final class SubscriptionBilling {
  private final FakeStripeStore store;
  private final FakeCoupons coupons;
  private final FakeMeters meters;
  private final BillCalculator calculator;

  public SubscriptionBilling(
      FakeStripeStore store, FakeCoupons coupons, FakeMeters meters, BillCalculator calculator) {
    this.store = store;
    this.coupons = coupons;
    this.meters = meters;
    this.calculator = calculator;
  }

  /** Takes over the Session's discount, and returns the first bill, which is the Session's. */
  Bill first(ObjectNode subscription, JsonNode session) {
    var bill = SessionLines.bill(session);
    setDiscount(subscription, Optional.ofNullable(session.get("_coupon")));
    finish(subscription, bill);
    return bill;
  }

  /** The bill for the period that has just begun. Usage during a trial is free. */
  Bill renewal(ObjectNode subscription, boolean afterTrial) {
    var currency = subscription.path("currency").asText();
    var lines = new ArrayList<Bill.Line>();
    for (var item : subscription.at("/items/data")) {
      var price = item.path("price");
      if (!FakePrices.isMetered(price)) {
        lines.add(calculator.line(price, currency, item.path("quantity").asLong()));
      } else if (!afterTrial) {
        lines.add(calculator.line(price, currency, usage(subscription, price)));
      }
    }
    var ended =
        discount(subscription)
            .filter(discount -> discount.hasNonNull("end"))
            .filter(discount -> discount.path("end").asLong() <= periodStart(subscription));
    if (ended.isPresent()) {
      subscription.putArray("discounts");
    }
    var bill = calculator.bill(lines, currency, coupon(subscription));
    finish(subscription, bill);
    return bill;
  }

  /** What a whole period of its items costs, without usage. Uses nothing up. */
  public Bill ahead(JsonNode subscription) {
    var currency = subscription.path("currency").asText();
    var lines =
        subscription
            .at("/items/data")
            .valueStream()
            .filter(item -> !FakePrices.isMetered(item.path("price")))
            .map(
                item ->
                    calculator.line(item.path("price"), currency, item.path("quantity").asLong()))
            .toList();
    return calculator.bill(lines, currency, coupon(subscription));
  }

  /** The usage that has not been billed, for those of its metered Prices that are asked for. */
  List<Bill.Line> usageSoFar(JsonNode subscription, Predicate<JsonNode> asked) {
    var currency = subscription.path("currency").asText();
    var lines =
        subscription
            .at("/items/data")
            .valueStream()
            .map(item -> item.path("price"))
            .filter(FakePrices::isMetered)
            .filter(asked)
            .map(price -> calculator.line(price, currency, usage(subscription, price)))
            .toList();
    return calculator.bill(lines, currency, coupon(subscription)).lines();
  }

  void markUsageBilled(ObjectNode subscription) {
    subscription.put("_events_billed", meters.eventCount(subscription.path("customer").asText()));
  }

  /** Replaces the discount by the one that the parameter {@code discounts} names, or by none. */
  void changeDiscount(ObjectNode subscription, RequestParams params) {
    var prices = subscription.at("/items/data").valueStream().map(item -> item.path("price"));
    setDiscount(
        subscription,
        coupons.redeem(params, prices.toList(), subscription.path("currency").asText()));
  }

  private void setDiscount(ObjectNode subscription, Optional<JsonNode> coupon) {
    var ids = subscription.putArray("discounts");
    if (coupon.isEmpty()) {
      return;
    }
    var start = Math.max(store.now(), periodStart(subscription));
    var discount =
        store
            .draft("discount", RandomIds.random("di_"))
            .put("customer", subscription.path("customer").asText())
            .put("subscription", FakeStripeStore.id(subscription))
            .put("start", start)
            .put("end", FakeCoupons.end(coupon.get(), start).orElse(null))
            .<ObjectNode>set("_coupon", coupon.get());
    discount
        .putObject("source")
        .put("type", "coupon")
        .put("coupon", FakeStripeStore.id(coupon.get()));
    ids.add(FakeStripeStore.id(store.add(discount)));
  }

  /** Notes what the bill has used up: the usage so far, and a coupon for one payment. */
  private void finish(ObjectNode subscription, Bill bill) {
    markUsageBilled(subscription);
    if (coupon(subscription)
        .filter(given -> coupons.isUsedUp(given, bill.subtotal()))
        .isPresent()) {
      subscription.putArray("discounts");
    }
  }

  private long usage(JsonNode subscription, JsonNode price) {
    return meters.usage(
        price.at("/recurring/meter").asText(),
        subscription.path("customer").asText(),
        subscription.path("_events_billed").asLong());
  }

  private Optional<ObjectNode> discount(JsonNode subscription) {
    return store.find("discount", subscription.at("/discounts/0").asText());
  }

  private Optional<JsonNode> coupon(JsonNode subscription) {
    return discount(subscription).map(discount -> discount.path("_coupon"));
  }

  private static long periodStart(JsonNode subscription) {
    return subscription.at("/items/data/0/current_period_start").asLong();
  }
}
