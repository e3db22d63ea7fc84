package dev.pricefront.gateway.stripe.prices;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import com.stripe.model.Price;
import com.stripe.model.Product;
import com.stripe.param.ProductCreateParams;
import com.stripe.param.ProductUpdateParams;
import dev.pricefront.catalog.CouponSpec;
import dev.pricefront.catalog.CurrencyGaps;
import dev.pricefront.catalog.ListedPrice;
import dev.pricefront.catalog.ProductDefinitions;
import dev.pricefront.gateway.stripe.client.Permission;
import dev.pricefront.gateway.stripe.client.StripeAccount;
import dev.pricefront.site.PriceSlot;
import dev.pricefront.site.Pricing;
import dev.pricefront.site.Problems;
import dev.pricefront.site.Wish;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Works out the steps that make Stripe match {@code pricing.yml}. They come from what Stripe holds
 * now and from nothing remembered, so a run that was killed is finished by planning again.
 */
public final class StripeSync {
  /** The metadata key that marks what Pricefront made, and so may change. */
  static final String MARK = "pricefront";

  private final StripeAccount stripe;
  private final StripePrices prices;

  public StripeSync(StripeAccount stripe, Clock clock) {
    this.stripe = stripe;
    this.prices = new StripePrices(stripe, clock);
  }

  /** Reads, and changes nothing. */
  public List<SyncStep> plan(ProductDefinitions products) {
    var pricing = products.pricing();
    var held = prices.find(pricing.wishes());
    var meters =
        new StripeMeters(
            stripe,
            pricing.slots().stream()
                .anyMatch(s -> s.isMetered() && s.wish() instanceof Wish.Amounts));
    var steps = new ArrayList<SyncStep>();
    var afterwards = new HashMap<String, ListedPrice>();
    pricing.slots().stream()
        .collect(groupingBy(PriceSlot::product, LinkedHashMap::new, toList()))
        .values()
        .forEach(slots -> steps.addAll(stepsOfProduct(slots, products, held, meters, afterwards)));
    steps.addAll(couponSteps(products, afterwards));
    return steps;
  }

  /** Also notes in {@code afterwards} each Price as it will be, from which the coupons follow. */
  private List<SyncStep> stepsOfProduct(
      List<PriceSlot> slots,
      ProductDefinitions products,
      Map<String, Price> held,
      StripeMeters meters,
      Map<String, ListedPrice> afterwards) {
    var pricing = products.pricing();
    var key = slots.get(0).product();
    var id = ProductIds.of(key);
    var product =
        slots.stream().anyMatch(slot -> slot.wish() instanceof Wish.Amounts)
            ? stripe.find(Permission.READ_PRODUCTS, api -> api.products().retrieve(id))
            : Optional.<Product>empty();
    var active = product.isPresent() ? prices.activeOf(id) : List.<Price>of();
    var priceSteps = new ArrayList<SyncStep>();
    var needsProduct = false;
    for (var slot : slots) {
      var reference = slot.wish().reference();
      var holder = Optional.ofNullable(held.get(reference));
      if (slot.wish() instanceof Wish.Amounts wish) {
        var meter =
            slot.isMetered()
                ? Optional.of(meters.wanted(key.id()))
                : Optional.<StripeMeters.Wanted>empty();
        var own = new PriceSyncPlanner(stripe, pricing, slot, wish, meter).steps(holder, active);
        var onProduct =
            own.stream().anyMatch(SyncStep::makesPrice) ? id : holder.orElseThrow().getProduct();
        afterwards.put(
            reference, ListedPrice.declared(wish, onProduct, slot.interval(), pricing.tax()));
        priceSteps.addAll(own);
        needsProduct |= holder.map(PriceSyncPlanner::isOurs).orElse(true);
      } else {
        existing(slot, holder)
            .ifPresentOrElse(
                priceSteps::add,
                () -> afterwards.putIfAbsent(reference, PriceMapper.listed(holder.orElseThrow())));
      }
    }
    var steps = new ArrayList<SyncStep>();
    if (needsProduct) {
      pricing.usage().stream()
          .filter(usage -> PriceSlot.Product.of(usage).equals(key))
          .findFirst()
          .flatMap(usage -> meters.step(usage, products.name(key)))
          .ifPresent(steps::add);
      productStep(key, product, products).ifPresent(steps::add);
    }
    steps.addAll(priceSteps);
    return steps;
  }

  /** Warns of currencies that will not be offered even once Stripe matches the file. */
  public void checkCurrencies(Pricing pricing, Problems problems) {
    var held =
        prices.find(pricing.wishes().stream().filter(Wish.Existing.class::isInstance).toList());
    CurrencyGaps.check(
        pricing,
        wish ->
            wish instanceof Wish.Amounts written
                ? written.amounts().keySet()
                : Optional.ofNullable(held.get(wish.reference()))
                    .map(PriceMapper::currencies)
                    .orElse(Set.of()),
        problems);
  }

  private static Optional<SyncStep> existing(PriceSlot slot, Optional<Price> price) {
    return price
        .map(found -> PriceMapper.objectionToSelling(found, slot.isMetered()))
        .orElse(Optional.of("is missing"))
        .map(
            objection ->
                SyncStep.conflict(
                    slot.wish().reference(),
                    objection,
                    "name another active Price of an active Product"));
  }

  private Optional<SyncStep> productStep(
      PriceSlot.Product key, Optional<Product> product, ProductDefinitions products) {
    var id = ProductIds.of(key);
    var name = products.name(key);
    var taxCode = products.taxCode(key);
    if (product.isEmpty()) {
      var params =
          ProductCreateParams.builder()
              .setId(id)
              .setName(name)
              .setTaxCode(taxCode.orElse(null))
              .putMetadata(MARK, key.id())
              .build();
      return Optional.of(
          SyncStep.of(
              "create product",
              id,
              List.of(new SyncStep.Difference("name", "", name)),
              () -> stripe.call(Permission.WRITE_PRODUCTS, api -> api.products().create(params))));
    }
    var differences = new ArrayList<SyncStep.Difference>();
    if (!name.equals(product.get().getName())) {
      differences.add(new SyncStep.Difference("name", product.get().getName(), name));
    }
    var heldCode = requireNonNullElse(product.get().getTaxCode(), "");
    taxCode
        .filter(code -> !code.equals(heldCode))
        .ifPresent(code -> differences.add(new SyncStep.Difference("tax code", heldCode, code)));
    if (!product.get().getActive()) {
      differences.add(new SyncStep.Difference("state", "archived", "active"));
    }
    if (differences.isEmpty()) {
      return Optional.empty();
    }
    var params =
        ProductUpdateParams.builder()
            .setName(name)
            .setTaxCode(taxCode.orElse(null))
            .setActive(true)
            .build();
    Runnable update =
        () -> stripe.call(Permission.WRITE_PRODUCTS, api -> api.products().update(id, params));
    return Optional.of(SyncStep.of("update product", id, differences, update));
  }

  private List<SyncStep> couponSteps(
      ProductDefinitions products, Map<String, ListedPrice> afterwards) {
    var coupons = new StripeCoupons(stripe);
    var wanted = StripeCoupons.wanted(products.pricing(), afterwards);
    var held = coupons.find(wanted, () -> {});
    var steps = new ArrayList<SyncStep>();
    for (var spec : wanted) {
      var coupon = held.get(spec.id());
      if (coupon == null) {
        var subject = spec.name().isEmpty() ? spec.id() : spec.name();
        steps.add(
            SyncStep.of(
                "create coupon", subject, terms(spec), () -> coupons.create(spec, products)));
      } else if (!StripeCoupons.gives(coupon, spec)) {
        steps.add(
            SyncStep.conflict(spec.id(), "has other terms", "delete it in Stripe's Dashboard"));
      }
    }
    return steps;
  }

  private static List<SyncStep.Difference> terms(CouponSpec spec) {
    if (spec.kind() == CouponSpec.Kind.INTRO) {
      return spec.amountOff().values().stream()
          .map(
              off ->
                  new SyncStep.Difference(off.code(), "", off.decimal() + " off the first payment"))
          .toList();
    }

    return List.of(
        new SyncStep.Difference(
            "discount",
            "",
            spec.percent()
                + "%"
                + (spec.kind() == CouponSpec.Kind.SALE ? ", " + spec.lifetime() : "")));
  }
}
