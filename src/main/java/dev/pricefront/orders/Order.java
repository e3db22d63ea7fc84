package dev.pricefront.orders;

import dev.pricefront.catalog.CouponSpec;
import dev.pricefront.catalog.Purchase;
import dev.pricefront.money.Country;
import dev.pricefront.money.Money;
import dev.pricefront.plumbing.EnumNames;
import dev.pricefront.plumbing.RandomIds;
import dev.pricefront.site.Interval;
import dev.pricefront.site.Sale;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * One attempt to buy, stored before the buyer is sent to pay.
 *
 * @param reference the gateway's id for the payment page, once it has given one
 * @param flag how the gateway's amount differed from the one shown; empty if it did not
 * @param version rises with every change, so that a stale answer from a gateway can be told
 */
public record Order(
    String id,
    String gateway,
    boolean livemode,
    Optional<String> reference,
    OrderStatus status,
    Shown shown,
    Optional<Quote> quote,
    Buyer buyer,
    Returns returns,
    String subscription,
    String flag,
    boolean flagAccepted,
    Instant createdAt,
    int version) {

  /**
   * The discount that an order got.
   *
   * @param kind "regional", "sale" or "intro"
   * @param sale the sale's id; empty for another kind
   * @param duration "once", "forever", or such as "3 months"
   */
  public record Coupon(String id, String kind, String sale, String duration) {
    public static Coupon of(CouponSpec spec) {
      return new Coupon(
          spec.id(),
          EnumNames.of(spec.kind()),
          spec.kind() == CouponSpec.Kind.SALE ? spec.name() : "",
          spec.lifetime().toString());
    }

    boolean isForOnePayment() {
      return duration.equals(Sale.Lifetime.ONCE.toString());
    }
  }

  /**
   * What the buyer saw when they pressed the button.
   *
   * @param quantity of the plan, as {@code priceId} is the plan's
   * @param total of every line for the first paid period
   * @param discount the percentage off; 0 for none and for an introductory price
   * @param coupon absent also from a discounted order that was stored without it
   * @param country empty if it was not known
   */
  public record Shown(
      String plan,
      Interval interval,
      int quantity,
      String priceId,
      Money total,
      int discount,
      int trialDays,
      String country,
      Locale language,
      List<OrderLine> lines,
      Optional<Coupon> coupon) {

    public static Shown of(
        Purchase purchase, Optional<Quote> quote, Optional<Country> country, Locale language) {
      var offer = purchase.offer();
      return new Shown(
          offer.plan().id(),
          offer.interval(),
          purchase.quantity(),
          offer.priceId(),
          quote.map(Quote::total).orElseGet(purchase::total),
          purchase.percentOff(offer.price()),
          offer.trialDays(),
          country.map(Country::code).orElse(""),
          language,
          OrderLine.of(purchase),
          purchase.coupon().map(Coupon::of));
    }

    public Shown withoutTrial() {
      return new Shown(
          plan, interval, quantity, priceId, total, discount, 0, country, language, lines, coupon);
    }

    public boolean isDiscounted() {
      return discount > 0 || coupon.isPresent();
    }

    /** The total, or with a trial only the lines that are paid once. */
    public Money dueToday() {
      if (trialDays == 0) {
        return total;
      }
      return lines.stream()
          .filter(line -> !line.recurs())
          .flatMap(line -> line.amount().stream())
          .reduce(Money.zero(total.currency()), Money::plus);
    }
  }

  /**
   * The return addresses that the seller's backend gave for this order. No visitor can set them.
   */
  public record Returns(Optional<URI> success, Optional<URI> cancel) {
    public static final Returns USUAL = new Returns(Optional.empty(), Optional.empty());
  }

  /** A new order, not yet stored. */
  public static Order open(
      String gateway,
      boolean livemode,
      Shown shown,
      Optional<Quote> quote,
      Buyer buyer,
      Instant now) {
    return new Order(
        RandomIds.random("ord_"),
        gateway,
        livemode,
        Optional.empty(),
        OrderStatus.OPEN,
        shown,
        quote,
        buyer,
        Returns.USUAL,
        "",
        "",
        false,
        now,
        0);
  }

  public Order returningTo(Returns other) {
    return new Order(
        id,
        gateway,
        livemode,
        reference,
        status,
        shown,
        quote,
        buyer,
        other,
        subscription,
        flag,
        flagAccepted,
        createdAt,
        version);
  }

  public Money total() {
    return shown.total();
  }

  /** Whether a wrong amount is still waiting for someone to look at it. */
  public boolean isFlagged() {
    return !flag.isEmpty() && !flagAccepted;
  }
}
