package dev.pricefront.demo.checkout;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.pricefront.demo.api.ApiError;
import dev.pricefront.demo.api.CurrencyUnits;
import dev.pricefront.demo.api.FakeStripeStore;
import dev.pricefront.demo.api.RequestParams;
import dev.pricefront.demo.prices.Bill;
import dev.pricefront.demo.prices.BillCalculator;
import dev.pricefront.demo.prices.BillingPeriods;
import dev.pricefront.demo.prices.FakeCoupons;
import dev.pricefront.demo.prices.FakePrices;
import dev.pricefront.plumbing.Json;
import dev.pricefront.plumbing.RandomIds;
import java.util.List;

/** Checks the lines of a new Checkout Session, and works out what is due at once. */
public final class SessionLines {
  private final FakeStripeStore store;
  private final FakePrices prices;
  private final FakeCoupons coupons;
  private final BillCalculator calculator;

  /** A metered item has the quantity 0. */
  private record Item(JsonNode price, long quantity) {}

  public SessionLines(
      FakeStripeStore store, FakePrices prices, FakeCoupons coupons, BillCalculator calculator) {
    this.store = store;
    this.prices = prices;
    this.coupons = coupons;
    this.calculator = calculator;
  }

  /** Sets the Session's currency, lines, discount and totals. It needs the mode and the trial. */
  void addTo(ObjectNode session, RequestParams params) {
    var items = params.each("line_items").stream().map(this::item).toList();
    if (items.isEmpty()) {
      throw params.absent("line_items");
    }
    var sold = items.stream().map(Item::price).toList();
    checkMode(sold, session.path("mode").asText());
    var currency = currency(params, sold);
    var coupon = coupons.redeem(params, sold, currency);
    var trial = session.path("_trial_days").asLong() > 0;
    var bill =
        calculator.bill(
            items.stream().map(item -> dueAtOnce(item, currency, trial)).toList(),
            currency,
            coupon);
    CurrencyUnits.checkMinimum(bill.total(), currency);
    session
        .put("currency", currency)
        .put("amount_subtotal", bill.subtotal())
        .put("amount_total", bill.total())
        .putObject("total_details")
        .put("amount_discount", bill.discount())
        .put("amount_tax", 0);
    var discounts = session.putArray("discounts");
    coupon.ifPresent(
        given -> {
          session.set("_coupon", given);
          discounts.addObject().put("coupon", FakeStripeStore.id(given)).putNull("promotion_code");
        });
    var data =
        session
            .putObject("line_items")
            .put("object", "list")
            .put("has_more", false)
            .putArray("data");
    bill.lines().forEach(line -> data.add(json(line, currency)));
  }

  /** What {@link #addTo} found to be due. */
  public static Bill bill(JsonNode session) {
    return new Bill(
        session
            .at("/line_items/data")
            .valueStream()
            .map(
                line ->
                    new Bill.Line(
                        line.path("price"),
                        line.path("quantity").asLong(),
                        line.path("amount_subtotal").asLong(),
                        line.path("amount_discount").asLong()))
            .toList());
  }

  /** Usage is billed afterwards. A trial puts off what recurs, but not a one-time line. */
  private Bill.Line dueAtOnce(Item item, String currency, boolean trial) {
    return FakePrices.isMetered(item.price()) || (trial && FakePrices.recurs(item.price()))
        ? Bill.Line.unbilled(item.price(), item.quantity())
        : calculator.line(item.price(), currency, item.quantity());
  }

  private Item item(RequestParams item) {
    item.only("price price_data quantity").notBoth("price", "price_data");
    var price =
        item.has("price_data")
            ? prices.draft(
                RandomIds.random("price_"),
                item.in("price_data")
                    .only(
                        "product currency unit_amount unit_amount_decimal recurring tax_behavior"))
            : store.referredTo("price", item.required("price"));
    if (!price.path("active").asBoolean() || !productOf(price).path("active").asBoolean()) {
      throw ApiError.invalid(
          "The price specified is inactive. This field only accepts active prices.");
    }
    if (price.hasNonNull("custom_unit_amount")) {
      throw ApiError.invalid("The stand-in does not sell a price with `custom_unit_amount`.");
    }
    if (!FakePrices.isMetered(price)) {
      return new Item(
          price, item.number("quantity", 1, 999_999).orElseThrow(() -> item.absent("quantity")));
    }
    if (item.has("quantity")) {
      throw ApiError.invalid("Quantity should not be specified where usage_type is `metered`.");
    }
    return new Item(price, 0);
  }

  private static void checkMode(List<JsonNode> sold, String mode) {
    var recurring = sold.stream().filter(FakePrices::recurs).toList();
    var subscribing = mode.equals("subscription");
    if (subscribing == recurring.isEmpty()) {
      throw ApiError.invalid(
          subscribing
              ? "You must provide at least one recurring price in `subscription` mode."
              : "A `recurring` price cannot be sold in `payment` mode.");
    }
    if (recurring.size() > 20 || sold.size() - recurring.size() > (subscribing ? 20 : 100)) {
      throw ApiError.invalid(
          "A Session takes 100 line items in `payment` mode, and 20 recurring and 20 one-time ones"
              + " in `subscription` mode.");
    }
    if (recurring.stream().map(BillingPeriods::length).distinct().count() > 1) {
      throw ApiError.invalid(
          "Checkout does not support multiple prices with different billing intervals.");
    }
    if (recurring.stream().map(FakeStripeStore::id).distinct().count() < recurring.size()) {
      throw ApiError.invalid("A subscription cannot have two items with the same price.");
    }
  }

  private static String currency(RequestParams params, List<JsonNode> sold) {
    var usual = sold.get(0).path("currency").asText();
    var currency = params.text("currency").orElse(usual);
    for (var price : sold) {
      if (!FakeStripeStore.is(price, "currency", usual)) {
        throw ApiError.invalid("All prices in a Session must have the same default currency.");
      }
      if (!price.path("currency_options").has(currency)) {
        throw ApiError.invalid(
            "The price specified only supports `%s`. This doesn't match the expected currency: `%s`."
                .formatted(usual, currency));
      }
    }
    return currency;
  }

  private JsonNode json(Bill.Line line, String currency) {
    return Json.object()
        .put("id", RandomIds.random("li_"))
        .put("object", "item")
        .put("description", productOf(line.price()).path("name").asText())
        .put("quantity", FakePrices.isMetered(line.price()) ? null : line.quantity())
        .put("currency", currency)
        .put("amount_subtotal", line.subtotal())
        .put("amount_discount", line.discount())
        .put("amount_tax", 0)
        .put("amount_total", line.subtotal() - line.discount())
        .set("price", line.price().deepCopy());
  }

  private JsonNode productOf(JsonNode price) {
    return store.get("product", price.path("product").asText());
  }
}
