package dev.pricefront.web.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.pricefront.catalog.Choices;
import dev.pricefront.catalog.Offer;
import dev.pricefront.catalog.Purchase;
import dev.pricefront.catalog.Wording;
import dev.pricefront.money.Country;
import dev.pricefront.money.Tariff;
import dev.pricefront.orders.CheckoutForm;
import dev.pricefront.orders.Order;
import dev.pricefront.orders.OrderJson;
import dev.pricefront.orders.OrderLine;
import dev.pricefront.plumbing.EnumNames;
import dev.pricefront.plumbing.Json;
import dev.pricefront.site.Layout;
import dev.pricefront.site.Plan;
import dev.pricefront.site.WrittenAmounts;
import dev.pricefront.web.render.Visitor;
import java.util.List;

/** The body of {@code GET /api/pricing}, for one visitor and their choices. */
record PricingJson(Visitor visitor, Choices choices, Wording wording) {

  ObjectNode build() {
    var catalog = wording.catalog();
    var layout = catalog.pricing().layout();
    var json =
        Json.object()
            .put("country", visitor.country().map(Country::code).orElse(null))
            .put("currency", visitor.currency().getCurrencyCode())
            .put("language", visitor.language().toLanguageTag())
            .put("discount_percent", visitor.terms().discount());
    json.set("currencies", Json.tree(visitor.currencies(catalog)));
    var groups = json.putArray("groups");
    layout
        .groups()
        .forEach(id -> groups.addObject().put("id", id).put("name", wording.groupName(id)));
    json.putArray("pickers").addAll(layout.pickers().stream().map(this::picker).toList());
    json.putArray("plans")
        .addAll(
            catalog.plans().stream()
                .filter(plan -> plan.isIn(choices.group()) && choices.includes(plan))
                .map(this::plan)
                .toList());
    return json;
  }

  private ObjectNode picker(Layout.Picker picker) {
    var json =
        Json.object()
            .put("id", picker.id())
            .put("label", wording.pickerLabel(picker.id()))
            .put("step", choices.positionOf(picker))
            .put("contact", picker.contact().orElse(null));
    var steps = json.putArray("steps");
    picker
        .steps()
        .forEach(
            id -> steps.addObject().put("id", id).put("label", wording.stepLabel(picker.id(), id)));
    return json;
  }

  /** A plan that does not exist at the chosen step has no prices. */
  private ObjectNode plan(Plan plan) {
    var step = plan.step(choices.stepOf(plan, wording.catalog().pricing().layout()));
    var worded = step.orElse(plan.steps().get(0)).id();
    var json =
        Json.object()
            .put("id", plan.id())
            .put("kind", EnumNames.of(plan.kind()))
            .put("name", wording.name(plan))
            .put("tagline", wording.tagline(plan, worded).orElse(null))
            .put("highlight", plan.highlight())
            .put("trial_days", plan.trialDays())
            .put("trial_card", plan.trialCard())
            .put("url", plan.url().orElse(null))
            .put("group", plan.group().isEmpty() ? null : plan.group())
            .put("picker", plan.picker().isEmpty() ? null : plan.picker())
            .put("step", plan.picker().isEmpty() ? null : step.map(Plan.Step::id).orElse(null));
    json.set("features", Json.tree(wording.features(plan, worded)));
    json.set("seats", plan.seats().map(Json::tree).orElse(null));
    var offers =
        step.map(s -> wording.catalog().offers(plan, s, wording.terms())).orElse(List.of());
    json.putArray("prices").addAll(offers.stream().map(this::price).toList());
    return json;
  }

  private ObjectNode price(Offer offer) {
    var purchase = choices.purchaseOf(offer);
    var line = purchase.headline();
    var json =
        Json.object()
            .put("interval", offer.interval().toString())
            .put("price", offer.priceId())
            .put("amount", line.amount().decimal())
            .put("currency", line.amount().code())
            .put("text", wording.format().price(line.amount()))
            .put("list_amount", line.listed().decimal())
            .put("tax_behavior", offer.tax().toString())
            .put("quantity", purchase.quantity())
            .put("total", purchase.total().decimal())
            .put("renewal", offer.interval().recurs() ? purchase.renewal().decimal() : null);
    visitor
        .estimate()
        .ifPresent(
            rate ->
                json.putObject("estimate")
                    .put("amount", rate.estimate(line.amount()).decimal())
                    .put("currency", rate.to().getCurrencyCode())
                    .put("date", rate.date().toString()));
    if (offer.interval().months() > 1) {
      json.put("per_month", Offer.perMonth(line.amount(), offer.interval()).decimal());
    }
    wording
        .catalog()
        .saving(offer, purchase.quantity(), wording.terms())
        .ifPresent(saving -> json.put("saving_percent", saving.percent()));
    json.set(
        "coupon",
        purchase
            .coupon()
            .map(Order.Coupon::of)
            .map(coupon -> OrderJson.coupon(coupon).<ObjectNode>without("id"))
            .orElse(null));
    json.putArray("lines").addAll(OrderLine.of(purchase).stream().map(OrderJson::of).toList());
    json.set("form", Json.tree(CheckoutForm.shownFields(offer)));
    putTiers(json, offer.price().tariff());
    json.putArray("addons")
        .addAll(offer.addons().stream().map(extra -> addon(extra, purchase)).toList());
    json.putArray("usage")
        .addAll(offer.usage().stream().map(metered -> usage(metered, purchase)).toList());
    return json;
  }

  private ObjectNode addon(Offer.AddonPrice extra, Purchase purchase) {
    var addon = extra.addon();
    var json =
        Json.object()
            .put("id", addon.id())
            .put("name", wording.name(addon))
            .put("required", addon.required())
            .put("quantity", EnumNames.of(addon.quantity()))
            .put("min", addon.range().min())
            .put("max", addon.range().max())
            .put("interval", extra.price().interval().toString())
            .put("amount", purchase.priceOfOne(extra.price()).decimal());
    putTiers(json, extra.price().tariff());
    return json;
  }

  private ObjectNode usage(Offer.UsagePrice metered, Purchase purchase) {
    var tariff = metered.price().tariff();
    var rate =
        tariff
            .firstPaidTier()
            .rateFor(metered.usage().per(), purchase.lastingPercentOff(metered.price()));
    var json =
        Json.object()
            .put("meter", metered.usage().meter())
            .put("name", wording.name(metered.usage()))
            .put("included", tariff.allowance())
            .put("per", metered.usage().per())
            .put("rate", WrittenAmounts.decimal(rate, tariff.currency()));
    putTiers(json, tariff);
    return json;
  }

  /** At list prices. */
  private static void putTiers(ObjectNode json, Tariff tariff) {
    if (!tariff.isTiered()) {
      return;
    }
    var tiers = json.put("tiers_mode", EnumNames.of(tariff.mode())).putArray("tiers");
    for (var tier : tariff.tiers()) {
      tiers
          .addObject()
          .put("up_to", tier.upTo() == Tariff.NO_BOUND ? null : Long.valueOf(tier.upTo()))
          .put("each", WrittenAmounts.decimal(tier.each(), tariff.currency()))
          .put("flat", tier.flat().decimal());
    }
  }
}
