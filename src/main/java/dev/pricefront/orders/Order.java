package dev.pricefront.orders;

import dev.pricefront.money.Country;
import dev.pricefront.money.Money;
import dev.pricefront.plumbing.RandomIds;
import dev.pricefront.site.Interval;
import java.time.Instant;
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
    String subscription,
    String flag,
    boolean flagAccepted,
    Instant createdAt,
    int version) {

  /** What the buyer saw when they pressed the button. The country is empty if it was not known. */
  public record Shown(
      String plan,
      Interval interval,
      int quantity,
      String priceId,
      Money total,
      int discount,
      int trialDays,
      String country,
      Locale language) {

    public static Shown of(
        CheckoutForm.Accepted cart,
        Optional<Quote> quote,
        Optional<Country> country,
        Locale language) {
      var offer = cart.offer();
      var quantity = cart.quantity();
      return new Shown(
          offer.plan().id(),
          offer.interval(),
          quantity,
          offer.priceId(),
          quote.map(Quote::total).orElseGet(() -> offer.total(quantity)),
          offer.discount(),
          offer.trialDays(),
          country.map(Country::code).orElse(""),
          language);
    }

    public Shown withoutTrial() {
      return new Shown(plan, interval, quantity, priceId, total, discount, 0, country, language);
    }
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
        "",
        "",
        false,
        now,
        0);
  }

  public Money total() {
    return shown.total();
  }

  /** Whether a wrong amount is still waiting for someone to look at it. */
  public boolean isFlagged() {
    return !flag.isEmpty() && !flagAccepted;
  }
}
