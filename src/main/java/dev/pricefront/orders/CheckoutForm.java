package dev.pricefront.orders;

import dev.pricefront.catalog.Catalog;
import dev.pricefront.catalog.Choices;
import dev.pricefront.catalog.Eligibility;
import dev.pricefront.catalog.Offer;
import dev.pricefront.catalog.Purchase;
import dev.pricefront.money.Country;
import dev.pricefront.money.Currencies;
import dev.pricefront.site.Addon;
import dev.pricefront.site.Interval;
import dev.pricefront.site.Layout;
import dev.pricefront.site.Plan;
import dev.pricefront.site.Sale;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * A buy form as it arrived. Its amounts are only compared with the catalog, which sets the charge.
 *
 * @param priceId the Price that the page showed
 * @param amount the amount for one that the page showed
 * @param discount the regional percentage off that the page showed; blank for none
 * @param extras the step, add-ons and code that were chosen, and the offer's fingerprint, by field
 */
public record CheckoutForm(
    String plan,
    String interval,
    String currency,
    String priceId,
    String quantity,
    String amount,
    String discount,
    Map<String, String> extras) {

  private static final String FINGERPRINT = "offer";

  /** The part of a form that is wrong or missing. */
  public enum Flaw {
    PLAN,
    CURRENCY,
    QUANTITY,
    STEP,
    ADDON,
    CODE,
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

  /** {@code code}: the sale's code that the buyer gave; empty for none. */
  public record Accepted(Purchase purchase, String code) implements Review {
    public Offer offer() {
      return purchase.offer();
    }
  }

  /** {@code current}: what can be bought in its place. */
  public record Changed(Change change, Accepted current) implements Review {}

  public record Refused(Flaw flaw) implements Review {}

  public static CheckoutForm of(Map<String, String> form) {
    UnaryOperator<String> field = name -> form.getOrDefault(name, "").strip();
    var extras = new TreeMap<String, String>();
    form.keySet().stream()
        .filter(name -> isChoice(name) || name.equals(FINGERPRINT))
        .forEach(name -> extras.put(name.toLowerCase(Locale.ROOT), field.apply(name)));
    extras.values().removeIf(String::isEmpty);
    return new CheckoutForm(
        field.apply("plan"),
        field.apply("interval"),
        field.apply("currency"),
        field.apply("price"),
        field.apply(Choices.QUANTITY),
        field.apply("amount"),
        field.apply("discount"),
        extras);
  }

  /** The form that gives this result again, as long as the catalog does not change. */
  public static CheckoutForm of(Accepted accepted) {
    var fields = new HashMap<>(shownFields(accepted.offer()));
    fields.putAll(choiceFields(accepted));
    fields.putIfAbsent("discount", "0");
    return of(fields);
  }

  /** Whether a field names a step, an add-on or a code. */
  private static boolean isChoice(String field) {
    return field.startsWith(Choices.STEP)
        || field.startsWith(Choices.ADDON)
        || field.equals(Choices.CODE);
  }

  /** The fields that say which offer a page showed. None depends on a count. */
  public static Map<String, String> shownFields(Offer offer) {
    var fields = new LinkedHashMap<String, String>();
    fields.put("plan", offer.plan().id());
    fields.put("interval", offer.interval().toString());
    fields.put("currency", offer.currency().getCurrencyCode());
    fields.put("price", offer.priceId());
    fields.put("amount", offer.unit().decimal());
    offer.coupon().ifPresent(coupon -> fields.put("discount", Integer.toString(coupon.percent())));
    fields.put(Choices.STEP + offer.plan().picker(), offer.step());
    fields.put(FINGERPRINT, offer.fingerprint());
    fields.values().removeIf(String::isEmpty);
    return fields;
  }

  /** The fields that say what the buyer chose. A page's URL takes the same. */
  public static Map<String, String> choiceFields(Accepted accepted) {
    var purchase = accepted.purchase();
    var fields = new LinkedHashMap<String, String>();
    fields.put(Choices.STEP + purchase.offer().plan().picker(), purchase.offer().step());
    fields.put(Choices.QUANTITY, Integer.toString(purchase.quantity()));
    purchase.addonCounts().forEach((id, count) -> fields.put(Choices.ADDON + id, count.toString()));
    fields.put(Choices.CODE, accepted.code());
    fields.values().removeIf(String::isEmpty);
    return fields;
  }

  /** Checks the form against the current catalog. {@code proven} is the buyer's trusted country. */
  public Review review(Catalog catalog, Optional<Country> proven, Instant now) {
    return review(catalog, proven, now, Eligibility.NEWCOMER);
  }

  /** The same for a signed-in user. A subscriber keeps their currency wherever they are. */
  public Review review(
      Catalog catalog, Optional<Country> proven, Instant now, Eligibility eligibility) {
    var pricing = catalog.pricing();
    var chosen = pricing.plan(plan.toLowerCase(Locale.ROOT)).orElse(null);
    var period = Interval.find(interval).orElse(null);
    if (chosen == null || period == null || chosen.kind() != Plan.Kind.PAID) {
      return new Refused(Flaw.PLAN);
    }
    var step = step(chosen, pricing.layout()).orElse(null);
    if (step == null) {
      return new Refused(Flaw.STEP);
    }
    if (!step.prices().containsKey(period)) {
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
    var addons = addons(pricing.addonsOf(chosen), count).orElse(null);
    if (addons == null) {
      return new Refused(Flaw.ADDON);
    }
    if (priceId.isEmpty()) {
      return new Refused(Flaw.INCOMPLETE);
    }

    var given = extras.getOrDefault(Choices.CODE, "");
    var code =
        pricing.sales().stream()
            .map(Sale::code)
            .filter(given::equalsIgnoreCase)
            .findAny()
            .orElse("");
    var allowed = eligibility.changesTo(period) || pricing.currencies().allows(shown, proven);
    var terms = catalog.terms(allowed ? shown : catalog.defaultCurrency(), proven, now, code);
    var offer =
        catalog.offer(chosen, step, period, terms.withEligibility(eligibility)).orElseThrow();
    var current = new Accepted(offer.purchase(count, addons), code);
    var change = allowed ? changeTo(offer) : Optional.of(Change.CURRENCY_RESTRICTED);
    if (change.isPresent()) {
      return new Changed(change.get(), current);
    }
    return given.equalsIgnoreCase(code) ? current : new Refused(Flaw.CODE);
  }

  private Optional<Plan.Step> step(Plan chosen, Layout layout) {
    var usual = Choices.NONE.stepOf(chosen, layout);
    var id =
        chosen.picker().isEmpty() ? "" : extras.getOrDefault(Choices.STEP + chosen.picker(), usual);
    return chosen.step(id.toLowerCase(Locale.ROOT));
  }

  private Optional<Integer> count(Plan.Seats range) {
    return quantity.isEmpty()
        ? Optional.of(range.min())
        : Choices.count(quantity).filter(n -> n == range.clamp(n));
  }

  /** Empty if one is not offered with the plan, or not in that number. */
  private Optional<Map<String, Integer>> addons(List<Addon> offered, int seats) {
    var counts = new HashMap<String, Integer>();
    for (var field : extras.entrySet()) {
      if (!field.getKey().startsWith(Choices.ADDON)) {
        continue;
      }
      var id = field.getKey().substring(Choices.ADDON.length());
      var addon = offered.stream().filter(known -> known.id().equals(id)).findAny();
      var count =
          Choices.count(field.getValue())
              .filter(n -> addon.map(a -> a.allows(n, seats)).orElse(n == 0));
      if (count.isEmpty()) {
        return Optional.empty();
      }
      counts.put(id, count.get());
    }
    return Optional.of(counts);
  }

  private Optional<Change> changeTo(Offer offer) {
    var shownDiscount = discount.matches("[0-9]{1,2}") ? Integer.parseInt(discount) : 0;
    if (shownDiscount != offer.discount()) {
      return Optional.of(
          shownDiscount > offer.discount() ? Change.DISCOUNT_LOST : Change.DISCOUNT_GAINED);
    }
    var same =
        priceId.equals(offer.priceId())
            && (amount.isEmpty() || amount.equals(offer.unit().decimal()))
            && extras.getOrDefault(FINGERPRINT, "").equals(offer.fingerprint());
    return same ? Optional.empty() : Optional.of(Change.PRICE);
  }
}
