package dev.pricefront.gateway.stripe.prices;

import static java.util.Objects.requireNonNull;

import com.stripe.model.Price;
import com.stripe.param.PriceCreateParams;
import com.stripe.param.PriceUpdateParams;
import com.stripe.param.ProductUpdateParams;
import com.stripe.param.common.EmptyParam;
import dev.pricefront.gateway.stripe.client.Permission;
import dev.pricefront.gateway.stripe.client.StripeAccount;
import dev.pricefront.gateway.stripe.client.StripeUnits;
import dev.pricefront.site.PriceSlot;
import dev.pricefront.site.Pricing;
import dev.pricefront.site.TaxBehavior;
import dev.pricefront.site.Wish;
import java.util.Currency;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** Creates, extends or archives the Price of one lookup key. */
record PriceWriter(
    StripeAccount stripe,
    Pricing pricing,
    PriceSlot slot,
    Wish.Amounts wish,
    Optional<StripeMeters.Wanted> meter) {
  /**
   * Creates the Price. It sends no fixed idempotency key, because Stripe would answer that with an
   * earlier Price or an earlier 500.
   */
  void create() {
    var params =
        PriceCreateParams.builder()
            .setProduct(product())
            .setLookupKey(wish.reference())
            .setTransferLookupKey(true)
            .putMetadata(StripeSync.MARK, wish.reference())
            .putAllMetadata(ProductIds.metadata(slot.product()))
            .setCurrency(StripeUnits.code(home()))
            .putAllExtraParam(option(home()));
    var tariff = requireNonNull(wish.tariffs().get(home()));
    if (tariff.isTiered()) {
      params
          .setBillingScheme(PriceCreateParams.BillingScheme.TIERED)
          .setTiersMode(PriceCreateParams.TiersMode.valueOf(tariff.mode().name()));
    }
    if (slot.interval().recurs()) {
      var recurring = new HashMap<>(StripeIntervals.parameters(slot.interval()));
      meter.ifPresent(m -> recurring.putAll(Map.of("usage_type", "metered", "meter", m.id())));
      params.putExtraParam("recurring", recurring);
    }
    for (var currency : foreignCurrencies()) {
      params.putCurrencyOption(
          StripeUnits.code(currency),
          PriceCreateParams.CurrencyOption.builder().putAllExtraParam(option(currency)).build());
    }
    stripe.call(Permission.WRITE_PRICES, api -> api.prices().create(params.build()));
  }

  /** {@code outdated}: the currencies that the Price lacks, or has with no tax behavior. */
  void extend(Price price, Predicate<Currency> outdated) {
    var params = PriceUpdateParams.builder();
    if (outdated.test(home())) {
      params.setTaxBehavior(PriceUpdateParams.TaxBehavior.valueOf(tax(home()).name()));
    }
    for (var currency : foreignCurrencies()) {
      if (outdated.test(currency)) {
        params.putCurrencyOption(
            StripeUnits.code(currency),
            PriceUpdateParams.CurrencyOption.builder().putAllExtraParam(option(currency)).build());
      }
    }
    stripe.call(Permission.WRITE_PRICES, api -> api.prices().update(price.getId(), params.build()));
  }

  /** Stripe will not archive a Product's default Price, which the Dashboard may have set. */
  void archive(Price price) {
    if (price
        .getId()
        .equals(
            stripe
                .call(Permission.READ_PRODUCTS, api -> api.products().retrieve(product()))
                .getDefaultPrice())) {
      var noDefault =
          ProductUpdateParams.builder().putExtraParam("default_price", EmptyParam.EMPTY.getValue());
      stripe.call(
          Permission.WRITE_PRODUCTS, api -> api.products().update(product(), noDefault.build()));
    }
    var archived = PriceUpdateParams.builder().setActive(false).build();
    stripe.call(Permission.WRITE_PRICES, api -> api.prices().update(price.getId(), archived));
  }

  private String product() {
    return ProductIds.of(slot.product());
  }

  private Currency home() {
    return pricing.currencies().fallback();
  }

  /** Stripe refuses the default currency among the options. */
  private List<Currency> foreignCurrencies() {
    return wish.tariffs().keySet().stream().filter(currency -> !currency.equals(home())).toList();
  }

  private Map<String, Object> option(Currency currency) {
    return TariffParams.of(requireNonNull(wish.tariffs().get(currency)), tax(currency));
  }

  private TaxBehavior tax(Currency currency) {
    return pricing.tax().behavior(currency);
  }
}
