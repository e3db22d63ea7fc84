package dev.pricefront.gateway.stripe.prices;

import static java.util.Objects.requireNonNull;

import com.stripe.model.Coupon;
import com.stripe.model.Price;
import com.stripe.param.PriceListParams;
import com.stripe.param.PriceRetrieveParams;
import dev.pricefront.catalog.ListedPrice;
import dev.pricefront.catalog.PriceList;
import dev.pricefront.catalog.PriceSource;
import dev.pricefront.catalog.ProductDefinitions;
import dev.pricefront.gateway.stripe.client.Permission;
import dev.pricefront.gateway.stripe.client.StripeAccount;
import dev.pricefront.orders.spi.GatewayException;
import dev.pricefront.site.Problems;
import dev.pricefront.site.Wish;
import java.math.BigDecimal;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/** Reads Prices and coupons from Stripe. */
public final class StripePrices implements PriceSource {
  private static final int KEYS_PER_LIST = 10;

  private final StripeAccount stripe;
  private final Clock clock;

  public StripePrices(StripeAccount stripe, Clock clock) {
    this.stripe = stripe;
    this.clock = clock;
  }

  @Override
  public PriceList fetch(ProductDefinitions products) {
    var pricing = products.pricing();
    var found = find(pricing.wishes());
    var problems = new Problems();
    var prices = new HashMap<String, ListedPrice>();
    for (var wish : pricing.wishes()) {
      var price = found.get(wish.reference());
      var objection =
          price == null
              ? Optional.of("is missing from Stripe (" + stripe.mode() + " mode)")
              : PriceMapper.objectionToSelling(price);
      if (objection.isPresent()) {
        var mend =
            wish instanceof Wish.Amounts
                ? "Run \"apply\"."
                : "Name an active, flat Price of an active Product.";
        problems.error(
            wish.place(), "The Price " + wish.reference() + " " + objection.get() + ". " + mend);
      } else {
        prices.put(wish.reference(), PriceMapper.listed(requireNonNull(price)));
      }
    }
    problems.throwIfErrors();
    var coupons = new HashMap<Integer, String>();
    for (var discount : pricing.discounts()) {
      coupon(discount.percent())
          .filter(coupon -> gives(coupon, discount.percent()))
          .ifPresent(coupon -> coupons.put(discount.percent(), coupon.getId()));
    }
    return new PriceList(prices, coupons, clock.instant());
  }

  /** By reference. Archived Prices are found too, as they keep their lookup keys. */
  Map<String, Price> find(List<? extends Wish> wishes) {
    var found = new HashMap<String, Price>();
    var keys = new ArrayList<String>();

    for (var wish : wishes) {
      var reference = wish.reference();
      if (wish instanceof Wish.Existing && reference.matches("(price|plan)_\\w+")) {
        expanding(
                "",
                (needed, expand) ->
                    stripe.find(
                        needed,
                        api ->
                            api.prices()
                                .retrieve(
                                    reference,
                                    PriceRetrieveParams.builder().addAllExpand(expand).build())))
            .ifPresent(price -> found.put(reference, price));
      }
      if (!keys.contains(reference)) {
        keys.add(reference);
      }
    }
    for (var active : List.of(true, false)) {
      keys.removeAll(found.keySet());
      for (var from = 0; from < keys.size(); from += KEYS_PER_LIST) {
        var batch = keys.subList(from, Math.min(from + KEYS_PER_LIST, keys.size()));
        expanding(
                "data.",
                (needed, expand) ->
                    list(
                        needed,
                        PriceListParams.builder()
                            .addAllLookupKey(batch)
                            .setActive(active)
                            .addAllExpand(expand)))
            .forEach(price -> found.put(price.getLookupKey(), price));
      }
    }
    return found;
  }

  List<Price> activeOf(String productId) {
    return list(
        Permission.READ_PRICES, PriceListParams.builder().setProduct(productId).setActive(true));
  }

  private List<Price> list(Permission needed, PriceListParams.Builder filter) {
    var params = filter.setLimit(100L).build();
    return stripe.call(needed, api -> StripeAccount.all(api.prices().list(params)));
  }

  /**
   * Reads with each Price's Product, which costs no further read. A key that may not read Products
   * still gets the Prices.
   */
  private <T> T expanding(String prefix, BiFunction<Permission, List<String>, T> read) {
    var options = prefix + "currency_options";
    try {
      return read.apply(Permission.READ_PRODUCTS, List.of(options, prefix + "product"));
    } catch (GatewayException e) {
      if (!e.isRefusal()) {
        throw e;
      }
      return read.apply(Permission.READ_PRICES, List.of(options));
    }
  }

  Optional<Coupon> coupon(int percent) {
    return stripe.find(Permission.READ_COUPONS, api -> api.coupons().retrieve(couponId(percent)));
  }

  static String couponId(int percent) {
    return "pricefront_" + percent + "_off";
  }

  /** Whether the coupon takes this much off every payment, as the page will say. */
  static boolean gives(Coupon coupon, int percent) {
    return Boolean.TRUE.equals(coupon.getValid())
        && "forever".equals(coupon.getDuration())
        && coupon.getPercentOff() != null
        && coupon.getPercentOff().compareTo(BigDecimal.valueOf(percent)) == 0;
  }
}
