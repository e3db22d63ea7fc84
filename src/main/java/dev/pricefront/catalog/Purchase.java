package dev.pricefront.catalog;

import dev.pricefront.money.Money;
import dev.pricefront.site.PriceSlot;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * What a buyer gets and pays, as priced lines. This is the one calculation: the page, the JSON, the
 * order and the check of the Session's total all read it.
 *
 * @param lines the plan's first, then the add-ons', then those for usage
 * @param coupon the one discount that is applied
 */
public record Purchase(Offer offer, List<Line> lines, Optional<CouponSpec> coupon) {

  /**
   * One Price of a purchase. A line for usage has no quantity and no amount, as it is billed later.
   *
   * @param id of the plan, add-on or meter
   * @param listed its amount before the discount
   * @param amount its amount in the first payment
   */
  public record Line(
      PriceSlot.Kind kind, String id, LocalPrice price, int quantity, Money listed, Money amount) {
    public boolean recurs() {
      return price.interval().recurs();
    }
  }

  /**
   * A Session takes one discount. The best has the lowest first payment, and then lasts longest.
   */
  static Purchase best(Offer offer, int quantity, Map<String, Integer> addonCounts) {
    var best = of(offer, quantity, addonCounts, Optional.empty());
    for (var coupon : offer.coupons()) {
      var other = of(offer, quantity, addonCounts, Optional.of(coupon.forUnits(quantity)));
      var dearer = other.total().compareTo(best.total());
      if (dearer < 0
          || (dearer == 0
              && coupon.lifetime().months()
                  > best.coupon.map(c -> c.lifetime().months()).orElse(0))) {
        best = other;
      }
    }
    return best;
  }

  private static Purchase of(
      Offer offer, int quantity, Map<String, Integer> addonCounts, Optional<CouponSpec> coupon) {
    var lines = new ArrayList<Line>();
    lines.add(line(PriceSlot.Kind.PLAN, offer.plan().id(), offer.price(), quantity, coupon));
    for (var extra : offer.addons()) {
      var addon = extra.addon();
      var count = addon.count(addonCounts.getOrDefault(addon.id(), 0), quantity);
      if (count > 0) {
        lines.add(line(PriceSlot.Kind.ADDON, addon.id(), extra.price(), count, coupon));
      }
    }
    var zero = Money.zero(offer.currency());
    for (var metered : offer.usage()) {
      lines.add(
          new Line(PriceSlot.Kind.USAGE, metered.usage().meter(), metered.price(), 0, zero, zero));
    }
    return new Purchase(offer, List.copyOf(lines), coupon);
  }

  /** A percentage is taken from each whole line and rounded once. An amount comes off the plan. */
  private static Line line(
      PriceSlot.Kind kind, String id, LocalPrice price, int quantity, Optional<CouponSpec> coupon) {
    var listed = price.tariff().cost(quantity);
    var amount = listed;
    if (coupon.isPresent() && coupon.get().covers(price)) {
      var off =
          kind == PriceSlot.Kind.PLAN ? coupon.get().amountOff().get(listed.currency()) : null;
      amount =
          off != null
              ? listed.minus(off)
              : listed.lessPercent(coupon.get().percent(), RoundingMode.HALF_UP);
    }
    return new Line(kind, id, price, quantity, listed, amount);
  }

  public Line planLine() {
    return lines.get(0);
  }

  public int quantity() {
    return planLine().quantity();
  }

  /** How many of each add-on are bought, by its id. */
  public Map<String, Integer> addonCounts() {
    var counts = new LinkedHashMap<String, Integer>();
    lines.stream()
        .filter(line -> line.kind() == PriceSlot.Kind.ADDON)
        .forEach(line -> counts.put(line.id(), line.quantity()));
    return counts;
  }

  /** What the first paid period costs, before usage and added tax. */
  public Money total() {
    return sum(Line::amount);
  }

  /** The part of the total that does not recur. It is due at once, even with a trial. */
  public Money oneTime() {
    return sum(line -> line.recurs() ? zero() : line.amount());
  }

  /** What each period costs once any temporary discount is over. */
  public Money renewal() {
    return sum(line -> line.recurs() ? lasting(line) : zero());
  }

  /**
   * {@link #renewal} plus the cost of this usage, which is by meter. The result is in major units
   * and is not a {@link Money}, because a visitor may type more than that could hold.
   */
  public BigDecimal renewalWith(Map<String, Long> used) {
    var decimals = offer.currency().getDefaultFractionDigits();
    var sum = renewal().major();
    for (var metered : offer.usage()) {
      var units = used.getOrDefault(metered.usage().meter(), 0L);
      var cost = metered.price().tariff().exactCost(units).setScale(decimals, RoundingMode.HALF_UP);
      var off = cost.multiply(BigDecimal.valueOf(lastingPercentOff(metered.price()), 2));
      sum = sum.add(cost).subtract(off.setScale(decimals, RoundingMode.HALF_UP));
    }
    return sum;
  }

  /** What this line costs once any temporary discount is over. */
  public Money lasting(Line line) {
    return isTemporary() ? line.listed() : line.amount();
  }

  /** Whether later payments will be higher, because the discount ends. */
  public boolean isTemporary() {
    return offer.interval().recurs() && coupon.isPresent() && !coupon.get().lifetime().isForever();
  }

  /** The percentage off this Price in the first payment. */
  public int percentOff(LocalPrice price) {
    return coupon.filter(c -> c.covers(price)).map(CouponSpec::percent).orElse(0);
  }

  /** The percentage off this Price in every payment. */
  public int lastingPercentOff(LocalPrice price) {
    return isTemporary() ? 0 : percentOff(price);
  }

  /** What one of an add-on costs, with the discount that it would keep. */
  public Money priceOfOne(LocalPrice addon) {
    var percent = addon.interval().recurs() ? lastingPercentOff(addon) : percentOff(addon);
    return addon.tariff().cost(1).lessPercent(percent, RoundingMode.HALF_UP);
  }

  /**
   * The plan's line as a page states it: for one unit, with this purchase's discount. With tiers no
   * one unit has a price, so it is for all of them.
   */
  public Line headline() {
    if (offer.price().tariff().isTiered()) {
      return planLine();
    }
    var single =
        coupon.flatMap(
            used ->
                offer.coupons().stream()
                    .filter(c -> c.kind() == used.kind() && c.name().equals(used.name()))
                    .findAny());
    return line(PriceSlot.Kind.PLAN, offer.plan().id(), offer.price(), 1, single);
  }

  private Money zero() {
    return Money.zero(offer.currency());
  }

  private Money sum(Function<Line, Money> amount) {
    var sum = zero();
    for (var line : lines) {
      sum = sum.plus(amount.apply(line));
    }
    return sum;
  }
}
