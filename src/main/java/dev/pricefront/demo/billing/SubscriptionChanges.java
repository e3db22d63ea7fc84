package dev.pricefront.demo.billing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.pricefront.demo.api.ApiError;
import dev.pricefront.demo.api.FakeApi;
import dev.pricefront.demo.api.FakeStripeStore;
import dev.pricefront.demo.api.RequestParams;
import dev.pricefront.demo.prices.Bill;
import dev.pricefront.demo.prices.BillingPeriods;
import dev.pricefront.demo.prices.FakePrices;
import dev.pricefront.plumbing.RandomIds;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Changes a subscription's items, and prorates by the second. A change of term begins a new period,
 * and a trial goes on with nothing to pay.
 */
public final class SubscriptionChanges {
  private static final String KIND = "subscription";
  private static final String ITEMS = "/items/data";

  private final FakeStripeStore store;
  private final FakeInvoices invoices;
  private final SubscriptionBilling billing;

  /** {@code bill}: empty if nothing is invoiced at once. */
  public record Result(ObjectNode changed, Optional<Bill> bill, boolean restarts) {}

  public SubscriptionChanges(
      FakeStripeStore store, FakeInvoices invoices, SubscriptionBilling billing) {
    this.store = store;
    this.invoices = invoices;
    this.billing = billing;
  }

  public void addTo(FakeApi api) {
    api.post(
        "/v1/invoices/create_preview",
        (id, params) -> preview(params.only("subscription subscription_details")));
  }

  /** {@code details}: the parameters {@code items} and {@code proration_date}. Changes nothing. */
  public Result work(ObjectNode subscription, RequestParams details) {
    if (FakeStripeStore.is(subscription, "status", "canceled")) {
      throw ApiError.invalid("A canceled subscription cannot be updated.");
    }
    var first = subscription.at(ITEMS + "/0");
    var start = first.path("current_period_start").asLong();
    var end = first.path("current_period_end").asLong();
    long at =
        details
            .number("proration_date", start, end)
            .orElse(Math.max(start, Math.min(end, store.now())));
    var changed = subscription.deepCopy();
    details.each("items").forEach(item -> edit(changed, item));
    var prices = changed.at(ITEMS).valueStream().map(item -> item.path("price")).toList();
    if (prices.stream().map(BillingPeriods::length).distinct().count() != 1) {
      throw ApiError.invalid("A subscription needs one or more prices with the same interval.");
    }
    if (prices.stream().map(FakeStripeStore::id).distinct().count() < prices.size()) {
      throw ApiError.invalid("A subscription cannot have two items with the same price.");
    }
    var isTrial = FakeStripeStore.is(subscription, "status", "trialing");
    var restarts =
        !isTrial
            && !BillingPeriods.length(prices.get(0))
                .equals(BillingPeriods.length(first.path("price")));
    for (var item : changed.at(ITEMS)) {
      ((ObjectNode) item)
          .put("current_period_start", restarts ? at : start)
          .put("current_period_end", restarts ? BillingPeriods.end(prices.get(0), at, at) : end);
    }
    if (restarts) {
      changed.put("billing_cycle_anchor", at);
    }
    var lines = new ArrayList<Bill.Line>();
    if (!isTrial) {
      lines.addAll(prorated(subscription, changed, at - end, end - start));
      lines.addAll(prorated(changed, subscription, restarts ? end - start : end - at, end - start));
      lines.addAll(billing.usageSoFar(subscription, price -> restarts || !hasMeter(prices, price)));
    }
    return new Result(
        changed, lines.isEmpty() ? Optional.empty() : Optional.of(new Bill(lines)), restarts);
  }

  /** With a card that is declined, nothing changes. */
  public void make(ObjectNode subscription, RequestParams details) {
    var result = work(subscription, details);
    var due =
        result
            .bill()
            .map(bill -> invoices.preview(subscription, bill).path("amount_due").asLong())
            .orElse(0L);
    if (due > 0 && subscription.path("_declines").asBoolean()) {
      throw new ApiError(402, "card_error", "Your card was declined.").withCode("card_declined");
    }
    subscription.setAll(result.changed());
    if (result.restarts()) {
      billing.markUsageBilled(subscription);
    }
    store.emit("customer.subscription.updated", subscription);
    result
        .bill()
        .ifPresent(
            bill ->
                invoices.collect(invoices.draft(subscription, bill, "subscription_update"), true));
  }

  /** The invoice that the change causes, or else the next period's. */
  private JsonNode preview(RequestParams params) {
    var subscription = store.referredTo(KIND, params.required(KIND));
    var details = params.in("subscription_details").only("items proration_behavior proration_date");
    details.require("proration_behavior", "always_invoice");
    var result = work(subscription, details);
    var invoice =
        invoices.preview(
            subscription, result.bill().orElseGet(() -> billing.ahead(result.changed())));
    var end = result.changed().at(ITEMS + "/0/current_period_end").asLong();
    var start =
        result.bill().isPresent()
            ? details.number("proration_date", 0, end).orElse(store.now())
            : end;
    invoice
        .at("/lines/data")
        .forEach(line -> line.withObject("/period").put("start", start).put("end", end));
    return invoice;
  }

  private void edit(ObjectNode subscription, RequestParams change) {
    change.only("id price quantity deleted");
    var items = subscription.withArray(ITEMS);
    var id = change.text("id");
    var item =
        id.isEmpty()
            ? items
                .addObject()
                .put("id", RandomIds.random("si_"))
                .put("object", "subscription_item")
            : itemOf(subscription, id.get());
    if (change.flag("deleted").orElse(false)) {
      items.removeIf(item::equals);
      return;
    }
    if (id.isEmpty() || change.has("price")) {
      // A new Price resets the quantity.
      item.put("quantity", 1)
          .set("price", sellable(change.required("price"), subscription).deepCopy());
    }
    change.number("quantity", 0, 999_999).ifPresent(count -> item.put("quantity", count));
    if (FakePrices.isMetered(item.path("price"))) {
      if (change.has("quantity")) {
        throw ApiError.invalid("Quantity should not be specified where usage_type is `metered`.");
      }
      item.remove("quantity");
    }
  }

  private ObjectNode sellable(String priceId, JsonNode subscription) {
    var price = store.referredTo("price", priceId);
    if (!price.path("active").asBoolean() || !FakePrices.recurs(price)) {
      throw ApiError.invalid("This field only accepts active, recurring prices.");
    }
    if (!price.path("currency_options").has(subscription.path("currency").asText())) {
      throw ApiError.invalid("The price does not support the subscription's currency.");
    }
    return price;
  }

  private static ObjectNode itemOf(JsonNode subscription, String id) {
    return (ObjectNode)
        subscription
            .at(ITEMS)
            .valueStream()
            .filter(item -> FakeStripeStore.id(item).equals(id))
            .findAny()
            .orElseThrow(() -> ApiError.missing(400, "subscription item", id));
  }

  /**
   * The part of each line's amount that falls in these seconds, for the lines that {@code other}
   * does not have. A proration's amount is after its discount.
   */
  private List<Bill.Line> prorated(
      JsonNode subscription, JsonNode other, long seconds, long period) {
    var kept = billing.ahead(other).lines();
    return billing.ahead(subscription).lines().stream()
        .filter(line -> kept.stream().noneMatch(same -> isSame(line, same)))
        .map(
            line -> {
              var amount =
                  BigDecimal.valueOf(line.subtotal() - line.discount())
                      .multiply(BigDecimal.valueOf(seconds))
                      .divide(BigDecimal.valueOf(period), 0, RoundingMode.HALF_UP);
              return new Bill.Line(line.price(), line.quantity(), amount.longValueExact(), 0);
            })
        .toList();
  }

  private static boolean isSame(Bill.Line one, Bill.Line other) {
    return FakeStripeStore.id(one.price()).equals(FakeStripeStore.id(other.price()))
        && one.quantity() == other.quantity();
  }

  private static boolean hasMeter(List<JsonNode> prices, JsonNode metered) {
    return prices.stream()
        .anyMatch(price -> price.at("/recurring/meter").equals(metered.at("/recurring/meter")));
  }
}
