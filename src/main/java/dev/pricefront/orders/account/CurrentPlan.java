package dev.pricefront.orders.account;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.pricefront.catalog.Catalog;
import dev.pricefront.catalog.Choices;
import dev.pricefront.catalog.ListedPrice;
import dev.pricefront.catalog.Offer;
import dev.pricefront.catalog.Purchase;
import dev.pricefront.orders.LiveSubscription;
import dev.pricefront.orders.OrderLine;
import dev.pricefront.orders.spi.SelfService.ItemChange;
import dev.pricefront.site.Interval;
import dev.pricefront.site.Plan;
import dev.pricefront.site.PriceSlot;
import dev.pricefront.site.Pricing;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A running subscription, in the terms of {@code pricing.yml}.
 *
 * @param lines the plan's first. Never empty
 * @param orderId empty if this site did not sell it
 */
public record CurrentPlan(
    LiveSubscription subscription, List<OrderLine> lines, Optional<String> orderId) {

  public OrderLine line() {
    return lines.get(0);
  }

  /** Empty if the file no longer has it. */
  public Optional<Plan> plan(Pricing pricing) {
    return is(line(), PriceSlot.Kind.PLAN) ? pricing.plan(line().id()) : Optional.empty();
  }

  public Optional<Interval> interval() {
    return Interval.find(line().interval());
  }

  /** With no plan or several, nothing says which line a new plan should replace. */
  public boolean canChange(Catalog catalog) {
    return subscription.isSettled()
        && catalog.currencies().contains(subscription.currency())
        && lines.stream().filter(line -> is(line, PriceSlot.Kind.PLAN)).count() == 1;
  }

  /** Whether it has this offer's plan, step and term. */
  public boolean isOn(Offer offer) {
    return is(line(), PriceSlot.Kind.PLAN)
        && line().id().equals(offer.plan().id())
        && line().step().equals(offer.step())
        && line().interval().equals(offer.interval().toString());
  }

  /** Whether it has all of this and no more, at these Prices or at earlier ones. */
  public boolean equalsPurchase(Purchase purchase) {
    return isOn(purchase.offer())
        && line().quantity() == purchase.quantity()
        && addonCounts().equals(purchase.addonCounts());
  }

  /** Whether one of its Prices has since been replaced. */
  public boolean hasEarlierPrice(Catalog catalog) {
    var listed = catalog.prices().prices().values().stream().map(ListedPrice::id).toList();
    return lines.stream()
        .anyMatch(line -> line.kind().isPresent() && !listed.contains(line.priceId()));
  }

  /** The parameters of the pricing page that show it. */
  public Map<String, String> choices(Pricing pricing) {
    var choices = new LinkedHashMap<String, String>();
    interval().ifPresent(term -> choices.put("interval", term.toString()));
    plan(pricing)
        .ifPresent(
            plan -> {
              choices.put(Choices.GROUP, plan.group());
              if (plan.step(line().step()).isPresent()) {
                choices.put(Choices.STEP + plan.picker(), line().step());
              }
              if (plan.seats().isPresent()) {
                choices.put(Choices.QUANTITY, Integer.toString(line().quantity()));
              }
            });
    addonCounts()
        .forEach(
            (id, count) ->
                pricing
                    .addon(id)
                    .ifPresent(addon -> choices.put(Choices.ADDON + id, count.toString())));
    choices.values().removeIf(String::isEmpty);
    return choices;
  }

  /** What turns it into this purchase. A line that the seller added in the Dashboard stays. */
  List<ItemChange> changesTo(Purchase purchase) {
    var changes = new ArrayList<ItemChange>();
    var left = new ArrayList<>(lines.stream().filter(line -> line.kind().isPresent()).toList());
    for (var wanted : purchase.lines()) {
      var held =
          left.stream()
              .filter(line -> is(line, wanted.kind()))
              .filter(line -> wanted.kind() == PriceSlot.Kind.PLAN || line.id().equals(wanted.id()))
              .findFirst();
      held.ifPresent(left::remove);
      var priceId = wanted.price().id();
      if (held.filter(
              line -> line.priceId().equals(priceId) && line.quantity() == wanted.quantity())
          .isEmpty()) {
        changes.add(new ItemChange(held.map(this::itemId).orElse(""), priceId, wanted.quantity()));
      }
    }
    left.forEach(line -> changes.add(new ItemChange(itemId(line), "", 0)));
    return changes;
  }

  private Map<String, Integer> addonCounts() {
    return lines.stream()
        .filter(line -> is(line, PriceSlot.Kind.ADDON))
        .collect(toMap(OrderLine::id, OrderLine::quantity, Integer::sum));
  }

  private String itemId(OrderLine line) {
    return requireNonNull(subscription.itemIds().get(line.priceId()));
  }

  private static boolean is(OrderLine line, PriceSlot.Kind kind) {
    return line.kind().equals(Optional.of(kind));
  }
}
