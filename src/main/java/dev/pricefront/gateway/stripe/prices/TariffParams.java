package dev.pricefront.gateway.stripe.prices;

import dev.pricefront.gateway.stripe.client.StripeUnits;
import dev.pricefront.money.Tariff;
import dev.pricefront.plumbing.EnumNames;
import dev.pricefront.site.TaxBehavior;
import dev.pricefront.site.WrittenAmounts;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A tariff as Stripe's parameters. They are the same at the top of a Price and in each currency
 * option, on creation and on update, for which the SDK has three unrelated builders.
 */
final class TariffParams {
  private TariffParams() {}

  static Map<String, Object> of(Tariff tariff, TaxBehavior tax) {
    var params = new LinkedHashMap<String, Object>();
    if (tariff.isTiered()) {
      params.put("tiers", tariff.tiers().stream().map(TariffParams::tier).toList());
    } else {
      putEach(tariff.tiers().get(0), params);
    }
    params.put("tax_behavior", tax.toString());
    return params;
  }

  /** For a report, such as "15.00" or "volume: to 5 at 7.00 + 10.00; then 6.00". */
  static String describe(Tariff tariff) {
    var tiers = new ArrayList<String>();
    for (var tier : tariff.tiers()) {
      var bound =
          !tariff.isTiered()
              ? ""
              : tier.upTo() == Tariff.NO_BOUND ? "then " : "to " + tier.upTo() + " at ";
      var flat = tier.flat().minor() == 0 ? "" : " + " + tier.flat().decimal();
      tiers.add(bound + WrittenAmounts.decimal(tier.each(), tariff.currency()) + flat);
    }
    return (tariff.isTiered() ? EnumNames.of(tariff.mode()) + ": " : "") + String.join("; ", tiers);
  }

  private static Map<String, Object> tier(Tariff.Tier tier) {
    var params = new LinkedHashMap<String, Object>();
    params.put("up_to", tier.upTo() == Tariff.NO_BOUND ? "inf" : Long.toString(tier.upTo()));
    putEach(tier, params);
    if (tier.flat().minor() != 0) {
      params.put("flat_amount", StripeUnits.of(tier.flat()));
    }
    return params;
  }

  private static void putEach(Tariff.Tier tier, Map<String, Object> params) {
    var units = StripeUnits.decimal(tier.each(), tier.flat().currency());
    params.put(units.scale() == 0 ? "unit_amount" : "unit_amount_decimal", units.toPlainString());
  }
}
