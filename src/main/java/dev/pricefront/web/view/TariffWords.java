package dev.pricefront.web.view;

import dev.pricefront.catalog.Offer;
import dev.pricefront.catalog.ProductDefinitions;
import dev.pricefront.catalog.Purchase;
import dev.pricefront.catalog.Wording;
import dev.pricefront.money.Tariff;
import dev.pricefront.site.PriceSlot;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.Map;

/** Says in words what tiers, add-ons and usage cost. */
final class TariffWords {
  private final Wording wording;
  private final PriceWords words;

  TariffWords(Wording wording) {
    this.wording = wording;
    this.words = new PriceWords(wording);
  }

  /** One row for a plain price. With tiers, one for each; those that are not used have no value. */
  List<Options.Row> rows(String name, Tariff tariff, int quantity) {
    if (!tariff.isTiered()) {
      var detail = quantity == 1 ? "" : times(quantity, tariff.tiers().get(0));
      return List.of(new Options.Row(name, detail, wording.price(tariff.cost(quantity))));
    }
    var portions = tariff.portions(quantity);
    var rows = new ArrayList<Options.Row>();
    long first = 1;
    for (var tier : tariff.tiers()) {
      var used = portions.stream().filter(portion -> portion.tier().equals(tier)).findAny();
      rows.add(
          new Options.Row(
              name + " · " + range(first, tier),
              used.map(portion -> tier.each().signum() == 0 ? "" : times(portion.units(), tier))
                  .orElseGet(() -> withFlat(each(rate(tier.each(), tariff.currency())), tier, 0)),
              used.map(portion -> rate(portion.cost(), tariff.currency())).orElse("")));
      first = tier.upTo() + 1;
    }
    return rows;
  }

  /** Such as "€0.50 per GB a month". With tiers it is what the first one costs. */
  String addonPrice(Offer.AddonPrice extra, Purchase purchase) {
    var addon = extra.addon();
    var price = extra.price();
    var amount = wording.price(purchase.priceOfOne(price));
    var unit = words.unit("addon." + addon.id(), 1);
    var text =
        switch (addon.quantity()) {
          case YES_OR_NO -> amount;
          case PER_SEAT -> words.per(amount, words.unit(purchase.offer().plan(), 1));
          case COUNTED -> unit.map(noun -> words.per(amount, noun)).orElseGet(() -> each(amount));
        };
    var charge = words.every(price.interval(), text);
    var label =
        price.tariff().isTiered()
            ? wording.text(
                "ui.addon.tiered", Map.of("price", words.every(price.interval(), amount)))
            : charge;
    return addon.range().min() > 1
        ? label + " · " + wording.counted("ui.addon.least", addon.range().min(), Map.of())
        : label;
  }

  /** Such as "50,000 emails included" and "then €0.90 per 1,000 emails". */
  List<String> usageTerms(Offer.UsagePrice metered, Purchase purchase) {
    var tariff = metered.price().tariff();
    var usage = metered.usage();
    var owner = ProductDefinitions.key(PriceSlot.Product.of(usage));
    var percent = purchase.lastingPercentOff(metered.price());
    var allowance = tariff.allowance();
    var paid = tariff.tiers().subList(allowance > 0 ? 1 : 0, tariff.tiers().size());
    var terms = new ArrayList<String>();
    if (allowance > 0) {
      terms.add(
          wording.text(
              "ui.usage.included",
              Map.of("units", words.every(metered.price().interval(), units(owner, allowance)))));
    }
    var first = allowance + 1;
    for (var tier : paid) {
      var amount = rate(tier.rateFor(usage.per(), percent), tariff.currency());
      var perOne =
          words.unit(owner, 1).map(noun -> words.per(amount, noun)).orElseGet(() -> each(amount));
      var text =
          withFlat(
              usage.per() == 1 ? perOne : words.per(amount, units(owner, usage.per())),
              tier,
              percent);
      if (paid.size() > 1) {
        terms.add(range(first, tier) + ": " + text);
      } else {
        terms.add(allowance > 0 ? wording.text("ui.usage.then", Map.of("price", text)) : text);
      }
      first = tier.upTo() + 1;
    }
    if (tariff.mode() == Tariff.Mode.VOLUME) {
      terms.add(wording.text("ui.usage.volume"));
    }
    return terms;
  }

  private String units(String owner, long count) {
    return words
        .unit(owner, count)
        .map(noun -> words.counted(count, noun))
        .orElseGet(() -> wording.format().number(count));
  }

  private String each(String price) {
    return wording.text("ui.each", Map.of("price", price));
  }

  /** Such as "5 × €7 + €10". */
  private String times(long units, Tariff.Tier tier) {
    return withFlat(
        wording.format().number(units) + " × " + rate(tier.each(), tier.flat().currency()),
        tier,
        0);
  }

  /** A tier that has only a flat amount is stated as that alone. */
  private String withFlat(String forUnits, Tariff.Tier tier, int percentOff) {
    var flat = tier.flat();
    if (flat.minor() == 0) {
      return forUnits;
    }
    var text = wording.price(flat.lessPercent(percentOff, RoundingMode.HALF_UP));
    return tier.each().signum() == 0 ? text : forUnits + " + " + text;
  }

  private String range(long first, Tariff.Tier tier) {
    var format = wording.format();
    var end =
        tier.upTo() == Tariff.NO_BOUND
            ? "+"
            : tier.upTo() == first ? "" : "–" + format.number(tier.upTo());
    return format.number(first) + end;
  }

  private String rate(BigDecimal amount, Currency currency) {
    return wording.format().isolate(wording.format().rate(amount, currency));
  }
}
