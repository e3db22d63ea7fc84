package dev.pricefront.orders;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import dev.pricefront.catalog.Catalog;
import dev.pricefront.site.PriceSlot;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * What a gateway says of a subscription.
 *
 * @param orderStatus what its status means for its order, leaving invoices aside
 * @param discounted whether it has a coupon
 */
public record SubscriptionReport(
    String id,
    String status,
    OrderStatus orderStatus,
    List<PricedItem> items,
    Optional<Instant> periodEnd,
    Optional<Instant> cancelAt,
    boolean hadTrial,
    boolean discounted) {

  /**
   * One Price of the subscription.
   *
   * @param lookupKey empty if it has none
   * @param madeFor what {@code apply} made the Price for, if it did
   */
  public record PricedItem(
      String priceId,
      String lookupKey,
      String interval,
      int quantity,
      Optional<PriceSlot.Product> madeFor) {

    /** What has this Price in pricing.yml, or else what it was made for. */
    private Optional<PriceSlot.Product> product(Catalog catalog) {
      var listed = catalog.prices().prices();
      for (var slot : catalog.pricing().slots()) {
        var reference = slot.wish().reference();
        if (requireNonNull(listed.get(reference)).id().equals(priceId)
            || reference.equals(lookupKey)) {
          return Optional.of(slot.product());
        }
      }
      return madeFor;
    }

    /**
     * The order line for this Price. If the subscription already had the Price, it stays the same
     * plan or add-on, whatever {@code pricing.yml} says now.
     */
    private OrderLine line(List<OrderLine> before, Catalog catalog) {
      var product =
          before.stream()
              .filter(line -> line.priceId().equals(priceId))
              .flatMap(
                  line ->
                      line
                          .kind()
                          .map(kind -> new PriceSlot.Product(kind, line.id(), line.step()))
                          .stream())
              .findFirst()
              .or(() -> product(catalog));
      var kind = product.map(PriceSlot.Product::kind);
      return new OrderLine(
          kind,
          product.map(PriceSlot.Product::id).orElse(""),
          product.map(PriceSlot.Product::step).orElse(""),
          priceId,
          interval,
          kind.equals(Optional.of(PriceSlot.Kind.USAGE)) ? 0 : quantity,
          Optional.empty());
    }
  }

  /**
   * Whether the discount that the page promised for the first payment is gone before that payment.
   * Stripe does not document whether a trial's invoice uses it up.
   */
  public boolean hasLostCoupon(Order order) {
    return status.equals("trialing")
        && !discounted
        && order.shown().coupon().filter(Order.Coupon::isForOnePayment).isPresent();
  }

  /** Whether it is to one of this site's plans, and not to something else on the same account. */
  public boolean isOfAPlan(Catalog catalog) {
    return items.stream()
        .flatMap(item -> item.product(catalog).stream())
        .anyMatch(product -> product.kind() == PriceSlot.Kind.PLAN);
  }

  /**
   * The subscription's lines, plans first. Known lines keep their earlier order, because the
   * gateway's order may vary.
   */
  List<OrderLine> lines(List<OrderLine> before, Catalog catalog) {
    var earlier = before.stream().map(OrderLine::priceId).toList();
    return items.stream()
        .map(item -> item.line(before, catalog))
        .sorted(
            comparing((OrderLine line) -> line.kind().isEmpty())
                .thenComparing(line -> line.kind().orElse(PriceSlot.Kind.USAGE))
                .thenComparing(line -> earlier.indexOf(line.priceId()))
                .thenComparing(OrderLine::priceId))
        .toList();
  }
}
