package dev.pricefront.gateway.stripe.prices;

import static java.util.Objects.requireNonNullElse;

import com.stripe.model.Coupon;
import com.stripe.param.CouponCreateParams;
import com.stripe.param.CouponListParams;
import dev.pricefront.catalog.CouponSpec;
import dev.pricefront.catalog.ListedPrice;
import dev.pricefront.catalog.ProductDefinitions;
import dev.pricefront.gateway.stripe.client.Permission;
import dev.pricefront.gateway.stripe.client.StripeAccount;
import dev.pricefront.gateway.stripe.client.StripeUnits;
import dev.pricefront.orders.spi.GatewayException;
import dev.pricefront.site.Pricing;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads and makes the coupons for regional discounts, sales and introductory prices. */
public final class StripeCoupons {
  private static final int MAX_NAME = 40;

  /** More than this are first looked for in one page of the list, which is a single read. */
  private static final int FEW = 2;

  private final StripeAccount stripe;

  public StripeCoupons(StripeAccount stripe) {
    this.stripe = stripe;
  }

  /** Every coupon that the file needs, given its Prices by reference. */
  static List<CouponSpec> wanted(Pricing pricing, Map<String, ListedPrice> prices) {
    var specs = new LinkedHashMap<String, CouponSpec>();
    Stream.concat(
            pricing.discounts().stream()
                .map(d -> CouponSpec.regional("pricefront_" + d.percent() + "_off", d)),
            CouponSpec.allOf(pricing, prices).stream())
        .forEach(spec -> specs.putIfAbsent(spec.id(), spec));
    return List.copyOf(specs.values());
  }

  /** By id. {@code onRead} runs for each request. */
  Map<String, Coupon> find(List<CouponSpec> specs, Runnable onRead) {
    var found = new HashMap<String, Coupon>();
    if (specs.size() > FEW) {
      onRead.run();
      var params = CouponListParams.builder().setLimit(100L).build();
      var page = stripe.call(Permission.READ_COUPONS, api -> api.coupons().list(params));
      page.getData().forEach(coupon -> found.put(coupon.getId(), coupon));
      if (!page.getHasMore()) {
        return found;
      }
    }
    for (var spec : specs) {
      if (!found.containsKey(spec.id())) {
        onRead.run();
        retrieve(spec).ifPresent(coupon -> found.put(spec.id(), coupon));
      }
    }
    return found;
  }

  /** Whether the coupon takes off what the page will say, and for as long. */
  static boolean gives(Coupon coupon, CouponSpec spec) {
    var percent = requireNonNullElse(coupon.getPercentOff(), BigDecimal.ZERO);
    return Boolean.TRUE.equals(coupon.getValid())
        && spec.lifetime().kind().equals(coupon.getDuration())
        && percent.compareTo(BigDecimal.valueOf(spec.percent())) == 0;
  }

  /** For an introductory price on several seats, whose coupon is made when it is first needed. */
  public void createIfMissing(CouponSpec spec, ProductDefinitions products) {
    if (retrieve(spec).isPresent()) {
      return;
    }
    try {
      create(spec, products);
    } catch (GatewayException e) {
      // Another buyer's checkout may have made it meanwhile.
      if (!e.isRefusal() || e.isForbidden() || retrieve(spec).isEmpty()) {
        throw e;
      }
    }
  }

  void create(CouponSpec spec, ProductDefinitions products) {
    var name =
        switch (spec.kind()) {
          case REGIONAL -> "Regional price";
          case SALE -> products.saleName(spec.name());
          case INTRO -> "Introductory price";
        };
    var lifetime = spec.lifetime();
    var params =
        CouponCreateParams.builder()
            .setId(spec.id())
            .setName(
                name.substring(
                    0,
                    name.offsetByCodePoints(
                        0, Math.min(MAX_NAME, name.codePointCount(0, name.length())))))
            .setDuration(
                CouponCreateParams.Duration.valueOf(lifetime.kind().toUpperCase(Locale.ROOT)))
            .putMetadata(StripeSync.MARK, spec.name().isEmpty() ? "discount" : spec.name());
    if (lifetime.isForMonths()) {
      params.setDurationInMonths((long) lifetime.months());
    }
    if (!spec.products().isEmpty()) {
      params.setAppliesTo(
          CouponCreateParams.AppliesTo.builder()
              .addAllProduct(List.copyOf(spec.products()))
              .build());
    }
    if (spec.percent() > 0) {
      params.setPercentOff(BigDecimal.valueOf(spec.percent()));
    }
    for (var off : spec.amountOff().values()) {
      var code = StripeUnits.code(off.currency());
      if (off.currency().equals(products.pricing().currencies().fallback())) {
        params.setCurrency(code).setAmountOff(StripeUnits.of(off));
      } else {
        params.putCurrencyOption(
            code,
            CouponCreateParams.CurrencyOption.builder().setAmountOff(StripeUnits.of(off)).build());
      }
    }
    stripe.call(Permission.WRITE_COUPONS, api -> api.coupons().create(params.build()));
  }

  private Optional<Coupon> retrieve(CouponSpec spec) {
    return stripe.find(Permission.READ_COUPONS, api -> api.coupons().retrieve(spec.id()));
  }
}
