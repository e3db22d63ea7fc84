package dev.pricefront.site;

import dev.pricefront.money.Money;
import dev.pricefront.money.Tariff;
import java.util.Currency;
import java.util.LinkedHashMap;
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
      String reference, Place place, Map<Currency, Tariff> tariffs, Map<Currency, Place> places)
      implements Wish {

    /** What one unit costs. */
    public Map<Currency, Money> amounts() {
      var amounts = new LinkedHashMap<Currency, Money>();
      tariffs.forEach((currency, tariff) -> amounts.put(currency, tariff.cost(1)));
      return amounts;
    }
  }

  /** A Price that is managed outside Pricefront. It is read, and never changed. */
  record Existing(String reference, Place place) implements Wish {}
}
