package dev.pricefront.orders;

import dev.pricefront.catalog.Purchase;
import dev.pricefront.money.Money;
import dev.pricefront.plumbing.EnumNames;
import dev.pricefront.site.Interval;
import dev.pricefront.site.PriceSlot;
import java.util.List;
import java.util.Optional;

/**
 * One Price of an order or a subscription.
 *
 * @param kind empty for a Price that this site does not know
 * @param id of the plan, add-on or meter; empty if it has no kind
 * @param step empty unless it is a plan with steps
 * @param quantity 0 for usage
 * @param amount in an order's first payment, after its discount; a subscription's lines have none
 */
public record OrderLine(
    Optional<PriceSlot.Kind> kind,
    String id,
    String step,
    String priceId,
    String interval,
    int quantity,
    Optional<Money> amount) {

  public static List<OrderLine> of(Purchase purchase) {
    return purchase.lines().stream()
        .map(
            line ->
                new OrderLine(
                    Optional.of(line.kind()),
                    line.id(),
                    line.kind() == PriceSlot.Kind.PLAN ? purchase.offer().step() : "",
                    line.price().id(),
                    line.price().interval().toString(),
                    line.quantity(),
                    Optional.of(line.amount())))
        .toList();
  }

  /** The only line of an order or a subscription that was stored without lines. */
  public static OrderLine ofPlan(
      String plan, String priceId, String interval, int quantity, Optional<Money> amount) {
    var kind = plan.isEmpty() ? Optional.<PriceSlot.Kind>empty() : Optional.of(PriceSlot.Kind.PLAN);
    return new OrderLine(kind, plan, "", priceId, interval, quantity, amount);
  }

  /** The step of the plan with this Price. Empty if it has none. */
  public static String stepOf(List<OrderLine> lines, String priceId) {
    return lines.stream()
        .filter(line -> line.priceId.equals(priceId))
        .map(OrderLine::step)
        .findFirst()
        .orElse("");
  }

  public boolean recurs() {
    return !interval.equals(Interval.ONCE.toString());
  }

  public boolean isUsage() {
    return kind.equals(Optional.of(PriceSlot.Kind.USAGE));
  }

  /** "plan", "addon", "usage" or "other". */
  public String kindName() {
    return kind.map(EnumNames::of).orElse("other");
  }

  OrderLine withoutAmount() {
    return new OrderLine(kind, id, step, priceId, interval, quantity, Optional.empty());
  }
}
