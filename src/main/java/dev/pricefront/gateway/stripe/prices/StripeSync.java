package dev.pricefront.gateway.stripe.prices;

import com.stripe.model.Price;
import com.stripe.model.Product;
import com.stripe.param.CouponCreateParams;
import com.stripe.param.ProductCreateParams;
import com.stripe.param.ProductUpdateParams;
import dev.pricefront.catalog.CurrencyGaps;
import dev.pricefront.catalog.ProductDefinitions;
import dev.pricefront.gateway.stripe.client.Permission;
import dev.pricefront.gateway.stripe.client.StripeAccount;
import dev.pricefront.site.Plan;
import dev.pricefront.site.Pricing;
import dev.pricefront.site.Problems;
import dev.pricefront.site.Wish;
import java.math.BigDecimal;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Works out the steps that make Stripe match {@code pricing.yml}. They come from what Stripe holds
 * now and from nothing remembered, so a run that was killed is finished by planning again.
 */
public final class StripeSync {
  /** The metadata key that marks what Pricefront made, and so may change. */
  static final String MARK = "pricefront";

  private static final String PRODUCT_PREFIX = "pricefront_";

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
    var steps = new ArrayList<SyncStep>();
    for (var plan : pricing.plans()) {
      var priceSteps = new ArrayList<SyncStep>();
      var product = product(plan);
      var active = product.map(Product::getId).map(prices::activeOf).orElse(List.of());
      var needsProduct = false;
      for (var entry : plan.prices().entrySet()) {
        var holder = Optional.ofNullable(held.get(entry.getValue().reference()));
        if (entry.getValue() instanceof Wish.Amounts wish) {
          var price = new PriceSyncPlanner(stripe, pricing, productId(plan), entry.getKey(), wish);
          priceSteps.addAll(price.steps(holder, active));
          needsProduct |= holder.map(PriceSyncPlanner::isOurs).orElse(true);
        } else {
          existing(entry.getValue(), holder).ifPresent(priceSteps::add);
        }
      }
      if (needsProduct) {
        productStep(plan, product, products.name(plan)).ifPresent(steps::add);
      }
      steps.addAll(priceSteps);
    }
    pricing.discounts().forEach(discount -> couponStep(discount.percent()).ifPresent(steps::add));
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

  private Optional<Product> product(Plan plan) {
    return plan.prices().values().stream().anyMatch(Wish.Amounts.class::isInstance)
        ? stripe.find(Permission.READ_PRODUCTS, api -> api.products().retrieve(productId(plan)))
        : Optional.empty();
  }

  /** A chosen id, so that no retry can make a second Product. */
  private static String productId(Plan plan) {
    return PRODUCT_PREFIX + plan.id();
  }

  /** The plan that {@code apply} made this Product for. Empty if it did not make it. */
  public static String planOfProduct(String productId) {
    return productId.startsWith(PRODUCT_PREFIX) ? productId.substring(PRODUCT_PREFIX.length()) : "";
  }

  private static Optional<SyncStep> existing(Wish wish, Optional<Price> price) {
    return price
        .map(PriceMapper::objectionToSelling)
        .orElse(Optional.of("is missing"))
        .map(
            objection ->
                SyncStep.conflict(
                    wish.reference(),
                    objection,
                    "name an active, flat Price of an active Product"));
  }

  private Optional<SyncStep> productStep(Plan plan, Optional<Product> product, String name) {
    var id = productId(plan);
    if (product.isEmpty()) {
      var params =
          ProductCreateParams.builder()
              .setId(id)
              .setName(name)
              .putMetadata(MARK, plan.id())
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
    if (!product.get().getActive()) {
      differences.add(new SyncStep.Difference("state", "archived", "active"));
    }
    if (differences.isEmpty()) {
      return Optional.empty();
    }
    var params = ProductUpdateParams.builder().setName(name).setActive(true).build();
    Runnable update =
        () -> stripe.call(Permission.WRITE_PRODUCTS, api -> api.products().update(id, params));
    return Optional.of(SyncStep.of("update product", id, differences, update));
  }

  private Optional<SyncStep> couponStep(int percent) {
    var id = StripePrices.couponId(percent);
    var coupon = prices.coupon(percent);
    if (coupon.isPresent()) {
      return coupon
          .filter(c -> !StripePrices.gives(c, percent))
          .map(c -> SyncStep.conflict(id, "has other terms", "delete it in Stripe's Dashboard"));
    }
    var params =
        CouponCreateParams.builder()
            .setId(id)
            .setName("Regional price")
            .setPercentOff(BigDecimal.valueOf(percent))
            .setDuration(CouponCreateParams.Duration.FOREVER)
            .putMetadata(MARK, "discount")
            .build();
    return Optional.of(
        SyncStep.of(
            "create coupon",
            id,
            List.of(new SyncStep.Difference("discount", "", percent + "%")),
            () -> stripe.call(Permission.WRITE_COUPONS, api -> api.coupons().create(params))));
  }
}
