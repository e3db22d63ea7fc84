package dev.pricefront.site;

import dev.pricefront.money.Money;
import java.util.Currency;
import java.util.Map;

/** What {@code pricing.yml} says about one price. Pages show the amounts that Stripe holds. */
public sealed interface Wish {
  /** The lookup key or Price id under which Stripe holds it. */
  String reference();

  Place place();

  /**
   * Amounts for {@code apply} to send.
   *
   * @param places where each amount is written
   */
  record Amounts(
      String reference, Place place, Map<Currency, Money> amounts, Map<Currency, Place> places)
      implements Wish {}

  /** A Price that is managed outside Pricefront. It is read, and never changed. */
  record Existing(String reference, Place place) implements Wish {}
}
