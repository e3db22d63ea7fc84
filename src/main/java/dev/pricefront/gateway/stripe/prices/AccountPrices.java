package dev.pricefront.gateway.stripe.prices;

import com.stripe.model.Price;
import com.stripe.param.PriceListParams;
import com.stripe.param.PriceRetrieveParams;
import dev.pricefront.catalog.ListedPrice;
import dev.pricefront.gateway.stripe.client.Permission;
import dev.pricefront.gateway.stripe.client.StripeAccount;
import dev.pricefront.gateway.stripe.client.StripeUnits;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Every Price of an account, judged by the same rules as one that {@code pricing.yml} names. */
public final class AccountPrices {
  private AccountPrices() {}

  /** The active ones and then the archived, each newest first. */
  public static List<Price> read(StripeAccount stripe) {
    var all = new ArrayList<Price>();
    for (var active : List.of(true, false)) {
      var params =
          PriceListParams.builder()
              .setActive(active)
              .setLimit(100L)
              .addExpand("data.currency_options")
              .build();
      all.addAll(
          stripe.call(Permission.READ_PRICES, api -> StripeAccount.all(api.prices().list(params))));
    }
    all.replaceAll(
        price ->
            price.getActive() && PriceMapper.isTiered(price) ? withTiers(stripe, price) : price);
    return all;
  }

  public static boolean isMetered(Price price) {
    return price.getRecurring() != null && "metered".equals(price.getRecurring().getUsageType());
  }

  /** Why no page can show this Price, if none can. */
  public static Optional<String> objection(Price price) {
    return PriceMapper.objection(price, isMetered(price));
  }

  /** For a Price with no {@link #objection}. */
  public static ListedPrice listed(Price price) {
    return PriceMapper.listed(price);
  }

  private static Price withTiers(StripeAccount stripe, Price price) {
    var params = PriceRetrieveParams.builder().addExpand("tiers").addExpand("currency_options");
    PriceMapper.currencies(price).stream()
        .map(StripeUnits::code)
        .filter(code -> !code.equals(price.getCurrency()))
        .forEach(code -> params.addExpand("currency_options." + code + ".tiers"));
    return stripe.call(
        Permission.READ_PRICES, api -> api.prices().retrieve(price.getId(), params.build()));
  }
}
