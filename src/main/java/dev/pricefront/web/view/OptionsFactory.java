package dev.pricefront.web.view;

import dev.pricefront.catalog.Choices;
import dev.pricefront.catalog.Offer;
import dev.pricefront.catalog.ProductDefinitions;
import dev.pricefront.catalog.Purchase;
import dev.pricefront.catalog.Wording;
import dev.pricefront.money.Money;
import dev.pricefront.site.Addon;
import dev.pricefront.site.Interval;
import dev.pricefront.site.PriceSlot;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Builds the {@link Options} of one offer. */
final class OptionsFactory {
  private final Offer offer;
  private final Wording wording;
  private final PriceWords words;
  private final TariffWords tariffs;

  /** Rates and add-ons' prices depend only on which discount a purchase gets, by kind and name. */
  private final Map<String, Labels> labels = new ConcurrentHashMap<>();

  private record Labels(List<String> addonPrices, List<List<String>> usageTerms) {}

  OptionsFactory(Offer offer, Wording wording) {
    this.offer = offer;
    this.wording = wording;
    this.words = new PriceWords(wording);
    this.tariffs = new TariffWords(wording);
  }

  Options create(Purchase purchase, PageUrl url, Interval view) {
    var choices = url.choices();
    var plan = offer.plan();
    var state = choices.parameters();
    state
        .keySet()
        .removeIf(
            name ->
                !name.equals(Choices.GROUP)
                    && !name.equals(Choices.PLANS)
                    && !name.startsWith(Choices.STEP));
    state.remove(Choices.STEP + plan.picker());
    var seats =
        plan.seats()
            .map(
                range ->
                    new Options.Counter(
                        "seats-" + plan.id(),
                        Choices.QUANTITY,
                        words.seatsLabel(plan),
                        range.min(),
                        range.max(),
                        purchase.quantity(),
                        null));
    var typed =
        offer.usage().stream()
            .anyMatch(metered -> choices.usage().containsKey(metered.usage().meter()));
    return new Options(
        url.without(List.of()),
        view.toString(),
        Markup.hiddenFields(state),
        seats,
        addons(purchase, true),
        usage(purchase, choices.usage()),
        typed,
        offer.usage().isEmpty() ? "" : estimate(purchase, choices.usage()),
        breakdown(purchase),
        totals(purchase));
  }

  /** For a page that only asks the buyer to confirm. */
  Options fixed(Purchase purchase) {
    return new Options(
        "",
        "",
        new Markup(""),
        Optional.empty(),
        addons(purchase, false),
        usage(purchase, Map.of()),
        false,
        "",
        breakdown(purchase),
        totals(purchase));
  }

  List<Options.Row> breakdown(Purchase purchase) {
    var paid =
        purchase.lines().stream().filter(line -> line.kind() != PriceSlot.Kind.USAGE).toList();
    if (paid.size() == 1 && !offer.price().tariff().isTiered()) {
      return List.of();
    }
    var rows = new ArrayList<Options.Row>();
    var listed = Money.zero(offer.currency());
    for (var line : paid) {
      var name =
          line.kind() == PriceSlot.Kind.PLAN
              ? wording.name(offer.plan())
              : wording.name(wording.catalog().pricing().addon(line.id()).orElseThrow());
      rows.addAll(tariffs.rows(name, line.price().tariff(), line.quantity()));
      listed = listed.plus(line.listed());
    }
    var off = listed.minus(purchase.total());
    if (off.minor() > 0) {
      var label = PriceTagFactory.label(purchase.coupon().orElseThrow(), wording);
      rows.add(
          new Options.Row(label, "", wording.format().isolate("−" + wording.format().price(off))));
    }
    return rows;
  }

  private List<Options.Extra> addons(Purchase purchase, boolean open) {
    var counts = purchase.addonCounts();
    var prices = labels(purchase).addonPrices();
    var extras = new ArrayList<Options.Extra>();
    for (var i = 0; i < prices.size(); i++) {
      var addon = offer.addons().get(i).addon();
      int count = counts.getOrDefault(addon.id(), 0);
      var id = "addon-" + offer.plan().id() + "--" + addon.id();
      var field = Choices.ADDON + addon.id();
      var name = wording.name(addon);
      var counter =
          open && addon.quantity() == Addon.Quantity.COUNTED
              ? Optional.of(
                  new Options.Counter(
                      id,
                      field,
                      name,
                      addon.required() ? addon.range().min() : 0,
                      addon.range().max(),
                      count,
                      addon.range().min() > 1 ? Integer.valueOf(addon.range().min()) : null))
              : Optional.<Options.Counter>empty();
      if (open || count > 0) {
        var text = wording.find("addon." + addon.id() + ".text").orElse("");
        extras.add(
            new Options.Extra(
                id,
                field,
                name,
                text,
                prices.get(i),
                !open || (addon.required() && counter.isEmpty()),
                count > 0,
                counter));
      }
    }
    return extras;
  }

  private List<Options.Metered> usage(Purchase purchase, Map<String, Long> typed) {
    var terms = labels(purchase).usageTerms();
    var rows = new ArrayList<Options.Metered>();
    for (var i = 0; i < terms.size(); i++) {
      var usage = offer.usage().get(i).usage();
      var name = wording.name(usage);
      var id = "usage-" + offer.plan().id() + "--" + i;
      var label = words.unit(ProductDefinitions.key(PriceSlot.Product.of(usage)), 100).orElse("");
      rows.add(
          new Options.Metered(
              id,
              Choices.USAGE + usage.meter(),
              name,
              label,
              terms.get(i),
              Objects.toString(typed.get(usage.meter()), "")));
    }
    return rows;
  }

  private Labels labels(Purchase purchase) {
    return labels.computeIfAbsent(
        purchase.coupon().map(coupon -> coupon.kind() + coupon.name()).orElse(""),
        key ->
            new Labels(
                offer.addons().stream().map(extra -> tariffs.addonPrice(extra, purchase)).toList(),
                offer.usage().stream()
                    .map(metered -> tariffs.usageTerms(metered, purchase))
                    .toList()));
  }

  /** The ≈ is added here, as for every estimate. */
  private String estimate(Purchase purchase, Map<String, Long> used) {
    var amount = wording.format().rate(purchase.renewalWith(used), offer.currency());
    return words.every(offer.interval(), "≈\u00a0" + wording.format().isolate(amount));
  }

  /** Each payment that differs from the one before it. */
  private List<Options.Row> totals(Purchase purchase) {
    var term = offer.interval();
    if (offer.plan().seats().isEmpty() && offer.addons().isEmpty()) {
      return List.of();
    }
    if (!term.recurs()) {
      return List.of(row("total", wording.price(purchase.total())));
    }
    var firstPeriod = purchase.total().minus(purchase.oneTime());
    var hasFee = purchase.oneTime().minor() > 0;
    var lowered = purchase.isTemporary();
    var loweredOnce = lowered && PriceWords.lowersOnePayment(purchase);
    var recurring = loweredOnce ? wording.price(firstPeriod) : words.every(term, firstPeriod);
    var rows = new ArrayList<Options.Row>();
    if (hasFee && offer.trialDays() > 0) {
      rows.add(row("today", wording.price(purchase.oneTime())));
      rows.add(row("after_trial", recurring));
    } else if (hasFee) {
      rows.add(row("first", wording.price(purchase.total())));
      if (!loweredOnce) {
        rows.add(row("then", recurring));
      }
    } else {
      rows.add(row(loweredOnce ? "first" : "total", recurring));
    }
    if (lowered) {
      rows.add(row(loweredOnce ? "then" : "after_offer", words.every(term, purchase.renewal())));
    }
    return rows;
  }

  private Options.Row row(String key, String value) {
    return new Options.Row(wording.text("ui.summary." + key), "", value);
  }
}
