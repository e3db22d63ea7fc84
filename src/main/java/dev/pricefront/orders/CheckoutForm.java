package dev.pricefront.orders;

import dev.pricefront.catalog.Catalog;
import dev.pricefront.catalog.Offer;
import dev.pricefront.money.Country;
import dev.pricefront.money.Currencies;
import dev.pricefront.site.Interval;
import dev.pricefront.site.Plan;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * A buy form as it arrived. Its amounts are only compared with the catalog, which sets the charge.
 *
 * @param priceId the Price that the page showed
 * @param amount the amount for one that the page showed
 * @param discount the percentage off that the page showed; blank for none
 */
public record CheckoutForm(
    String plan,
    String interval,
    String currency,
    String priceId,
    String quantity,
    String amount,
    String discount) {

  /** Why a cart cannot be bought. */
  public enum Flaw {
    PLAN,
    CURRENCY,
    QUANTITY,
    INCOMPLETE
  }

  /** Why the buyer must look again before paying. */
  public enum Change {
    PRICE,
    DISCOUNT_LOST,
    DISCOUNT_GAINED,
    CURRENCY_RESTRICTED
  }

  public sealed interface Review {}

  public record Accepted(Offer offer, int quantity) implements Review {}

  public record Changed(Change change, Offer offer, int quantity) implements Review {}

  public record Refused(Flaw flaw) implements Review {}

  public static CheckoutForm of(Map<String, String> form) {
    UnaryOperator<String> field = name -> form.getOrDefault(name, "").strip();
    return new CheckoutForm(
        field.apply("plan"),
        field.apply("interval"),
        field.apply("currency"),
        field.apply("price"),
        field.apply("quantity"),
        field.apply("amount"),
        field.apply("discount"));
  }

  /** The form that gives this result again, as long as the catalog does not change. */
  public static CheckoutForm of(Accepted accepted) {
    var offer = accepted.offer();
    return new CheckoutForm(
        offer.plan().id(),
        offer.interval().toString(),
        offer.unit().code(),
        offer.priceId(),
        Integer.toString(accepted.quantity()),
        offer.unit().decimal(),
        Integer.toString(offer.discount()));
  }

  /** Checks the form against the current catalog. {@code proven} is the buyer's trusted country. */
  public Review review(Catalog catalog, Optional<Country> proven) {
    var chosen = catalog.pricing().plan(plan.toLowerCase(Locale.ROOT)).orElse(null);
    var period = Interval.find(interval).orElse(null);
    if (chosen == null || period == null || !chosen.prices().containsKey(period)) {
      return new Refused(Flaw.PLAN);
    }
    var shown = Currencies.find(currency).filter(catalog.currencies()::contains).orElse(null);
    if (shown == null) {
      return new Refused(Flaw.CURRENCY);
    }
    var count = count(chosen.quantities()).orElse(null);
    if (count == null) {
      return new Refused(Flaw.QUANTITY);
    }
    if (priceId.isEmpty()) {
      return new Refused(Flaw.INCOMPLETE);
    }
    var allowed = catalog.pricing().currencies().allows(shown, proven);
    var terms = catalog.terms(allowed ? shown : catalog.defaultCurrency(), proven);
    var offer = catalog.offer(chosen, period, terms).orElseThrow();
    return (allowed ? changeTo(offer) : Optional.of(Change.CURRENCY_RESTRICTED))
        .<Review>map(change -> new Changed(change, offer, count))
        .orElseGet(() -> new Accepted(offer, count));
  }

  private Optional<Integer> count(Plan.Seats range) {
    var digits = quantity.isEmpty() ? Integer.toString(range.min()) : quantity;
    if (!digits.matches("[0-9]{1,7}")) {
      return Optional.empty();
    }
    var count = Integer.parseInt(digits);
    return count == range.clamp(count) ? Optional.of(count) : Optional.empty();
  }

  private Optional<Change> changeTo(Offer offer) {
    var shownDiscount = discount.matches("[0-9]{1,2}") ? Integer.parseInt(discount) : 0;
    if (shownDiscount != offer.discount()) {
      return Optional.of(
          shownDiscount > offer.discount() ? Change.DISCOUNT_LOST : Change.DISCOUNT_GAINED);
    }
    var same =
        priceId.equals(offer.priceId())
            && (amount.isEmpty() || amount.equals(offer.unit().decimal()));
    return same ? Optional.empty() : Optional.of(Change.PRICE);
  }
}
