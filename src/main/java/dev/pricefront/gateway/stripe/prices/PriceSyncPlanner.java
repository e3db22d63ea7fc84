package dev.pricefront.gateway.stripe.prices;

import com.stripe.model.Price;
import dev.pricefront.catalog.ListedPrice;
import dev.pricefront.gateway.stripe.client.StripeAccount;
import dev.pricefront.gateway.stripe.client.StripeUnits;
import dev.pricefront.money.Currencies;
import dev.pricefront.money.Tariff;
import dev.pricefront.site.Interval;
import dev.pricefront.site.PriceSlot;
import dev.pricefront.site.Pricing;
import dev.pricefront.site.TaxBehavior;
import dev.pricefront.site.Wish;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;

/**
 * The steps for one lookup key. Stripe lets a Price gain a currency or a first tax behavior; any
 * other change takes a new Price, which takes over the key before the old one is archived.
 */
final class PriceSyncPlanner {
  static final String CREATE = "create price";
  static final String REPLACE = "replace price";

  private final PriceWriter writer;
  private final Pricing pricing;

  private final Interval interval;
  private final Wish.Amounts wish;
  private final Optional<StripeMeters.Wanted> meter;

  PriceSyncPlanner(
      StripeAccount stripe,
      Pricing pricing,
      PriceSlot slot,
      Wish.Amounts wish,
      Optional<StripeMeters.Wanted> meter) {
    this.meter = meter;
    this.writer = new PriceWriter(stripe, pricing, slot, wish, meter);
    this.pricing = pricing;
    this.interval = slot.interval();
    this.wish = wish;
  }

  /**
   * Whether {@code apply} made this Price. A copy made in the Dashboard has our metadata too, but
   * another lookup key.
   */
  static boolean isOurs(Price price) {
    var mark = price.getMetadata() == null ? null : price.getMetadata().get(StripeSync.MARK);
    return mark != null && (price.getLookupKey() == null || mark.equals(price.getLookupKey()));
  }

  /**
   * {@code holder}: the Price that has the lookup key now. {@code active}: the Product's active
   * Prices.
   */
  List<SyncStep> steps(Optional<Price> holder, List<Price> active) {
    var steps = new ArrayList<SyncStep>();
    if (holder.isEmpty()) {
      steps.add(SyncStep.of(CREATE, key(), differences(Map.of()), writer::create));
    } else {
      change(holder.get()).ifPresent(steps::add);
    }
    var replacing = steps.stream().anyMatch(SyncStep::replacesPrice);
    active.stream()
        .filter(price -> isOurs(price) && key().equals(price.getMetadata().get(StripeSync.MARK)))
        .filter(price -> replacing || price.getLookupKey() == null)
        .filter(
            price -> pricing.wishes().stream().noneMatch(w -> w.reference().equals(price.getId())))
        .map(
            price ->
                SyncStep.of(
                    "archive price",
                    key(),
                    List.of(new SyncStep.Difference(price.getId(), "active", "archived")),
                    () -> writer.archive(price)))
        .forEach(steps::add);
    return steps;
  }

  private String key() {
    return wish.reference();
  }

  private Optional<SyncStep> change(Price holder) {
    var objection = PriceMapper.objection(holder, meter.isPresent());
    var held =
        objection.isEmpty()
            ? PriceMapper.listed(holder).options()
            : Map.<Currency, ListedPrice.Option>of();
    var differences = differences(held);
    var sameKind = objection.isEmpty() && PriceMapper.listed(holder).interval() == interval;
    if (!isOurs(holder)) {
      var unsellable = PriceMapper.objectionToSelling(holder, meter.isPresent());
      if (objection.isEmpty() && unsellable.isPresent()) {
        return Optional.of(SyncStep.conflict(key(), unsellable.get(), "unarchive the Product"));
      }
      return sameKind && differences.isEmpty()
          ? Optional.empty()
          : Optional.of(
              SyncStep.conflict(
                  key(),
                  holder.getId() + " has this lookup key, differs, and was not made by Pricefront",
                  "write \"" + interval + ": " + key() + "\" to use it, or take the key off it"));
    }
    // Prices and coupons in one Session must share a default currency, so that must match too.
    var sameDefault = holder.getCurrency().equals(StripeUnits.code(home()));
    if (!sameDefault) {
      var was = holder.getCurrency().toUpperCase(Locale.ROOT);
      differences.add(new SyncStep.Difference("default", was, home().getCurrencyCode()));
    }
    var sameMeter = objection.isPresent() || meter.map(m -> m.isOf(holder)).orElse(true);
    if (!sameMeter) {
      differences.add(new SyncStep.Difference("meter", "another", meter.orElseThrow().eventName()));
    }
    if (objection.isEmpty() && !sameKind) {
      var was = PriceMapper.listed(holder).interval().toString();
      differences.add(new SyncStep.Difference("interval", was, interval.toString()));
    }
    if (!sameKind
        || !sameDefault
        || !sameMeter
        || !held.values().stream().allMatch(this::canStay)) {
      return Optional.of(SyncStep.of(REPLACE, key(), differences, writer::create));
    }
    if (differences.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        SyncStep.of(
            "extend price",
            key(),
            differences,
            () -> writer.extend(holder, currency -> !isUpToDate(currency, held))));
  }

  private boolean canStay(ListedPrice.Option held) {
    return held.tariff().equals(wish.tariffs().get(held.tariff().currency()))
        && (held.tax() == TaxBehavior.UNSPECIFIED || hasWantedTax(held));
  }

  /** If the file says nothing about tax, any behavior in Stripe is accepted. */
  private boolean hasWantedTax(ListedPrice.Option held) {
    var wanted = tax(held.tariff().currency());
    return wanted == TaxBehavior.UNSPECIFIED || wanted == held.tax();
  }

  private boolean isUpToDate(Currency currency, Map<Currency, ListedPrice.Option> held) {
    var option = held.get(currency);
    return option != null
        && option.tariff().equals(wish.tariffs().get(currency))
        && hasWantedTax(option);
  }

  private List<SyncStep.Difference> differences(Map<Currency, ListedPrice.Option> held) {
    var currencies = new TreeSet<>(Currencies.BY_CODE);
    currencies.addAll(held.keySet());
    currencies.addAll(wish.tariffs().keySet());
    var differences = new ArrayList<SyncStep.Difference>();
    for (var currency : currencies) {
      if (!isUpToDate(currency, held)) {
        var was = Optional.ofNullable(held.get(currency)).map(o -> describe(o.tariff(), o.tax()));
        var now =
            Optional.ofNullable(wish.tariffs().get(currency)).map(a -> describe(a, tax(currency)));
        differences.add(
            new SyncStep.Difference(currency.getCurrencyCode(), was.orElse(""), now.orElse("")));
      }
    }
    return differences;
  }

  private static String describe(Tariff tariff, TaxBehavior tax) {
    return TariffParams.describe(tariff) + (tax == TaxBehavior.UNSPECIFIED ? "" : " tax " + tax);
  }

  private Currency home() {
    return pricing.currencies().fallback();
  }

  private TaxBehavior tax(Currency currency) {
    return pricing.tax().behavior(currency);
  }
}
