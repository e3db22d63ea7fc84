package dev.pricefront.web.view;

import dev.pricefront.catalog.Choices;
import dev.pricefront.catalog.Offer;
import dev.pricefront.catalog.Purchase;
import dev.pricefront.catalog.Wording;
import dev.pricefront.orders.CheckoutForm;
import dev.pricefront.plumbing.Urls;
import dev.pricefront.site.Layout;
import dev.pricefront.site.Plan;
import java.util.Currency;
import java.util.LinkedHashMap;
import java.util.Map;

/** The links on one plan's card. */
record CardLinks(Plan plan, Wording wording) {
  /** Where to go instead of buying, and why. */
  record Detour(Link link, String reason) {}

  /** A link to the seller's own site, with the visit's campaign tags. */
  Link tagged(String label, String target, PageUrl url) {
    return link(label, withParameters(target, url.buyer().campaign().tags()));
  }

  /** The seller's own sign-up, with the choices as {@code /api/checkout} takes them. */
  Link signUp(String label, String target, Purchase purchase, PageUrl url) {
    var query = new LinkedHashMap<String, String>();
    query.put("plan", plan.id());
    query.put(PageUrl.INTERVAL, purchase.offer().interval().toString());
    query.put("currency", purchase.offer().currency().getCurrencyCode());
    query.putAll(
        CheckoutForm.choiceFields(new CheckoutForm.Accepted(purchase, url.choices().code())));
    query.putAll(url.buyer().parameters(url.refName()));
    return link(label, withParameters(target, query));
  }

  /** For a position of the picker at which the plan is not sold. */
  Detour detour(String position, PageUrl url) {
    var layout = wording.catalog().pricing().layout();
    var picker = layout.picker(plan.picker()).orElseThrow();
    var nearest = StepPickers.nearestStep(plan, position, layout);
    var step = wording.stepValue(plan, nearest);
    var isPast = picker.positions().indexOf(position) > picker.positions().indexOf(nearest);
    // While another plan still has a price here, "contact us" would draw buyers away from it.
    var contact =
        picker
            .contact()
            .filter(target -> position.equals(Layout.Picker.MORE) && plan.kind() != Plan.Kind.FREE);
    var link =
        contact
            .map(target -> tagged(wording.text("ui.button.contact"), target, url))
            .orElseGet(
                () ->
                    link(
                        wording.text("ui.step.show", step),
                        url.with(Choices.STEP + picker.id(), nearest, picker.defaultStep())));
    var key = contact.isPresent() ? "ui.step.custom" : isPast ? "ui.step.up_to" : "ui.step.from";
    return new Detour(link, wording.text(key, step));
  }

  Link alternative(Offer offer, Currency payIn) {
    var code = payIn.getCurrencyCode();
    var key = payIn.equals(offer.currency()) ? "ui.quote.other_ways" : "ui.quote.pay_in";
    return new Link(code, wording.text(key, Map.of("code", code)), "", false);
  }

  private Link link(String label, String target) {
    return new Link(plan.id(), label, target, false);
  }

  private static String withParameters(String target, Map<String, String> parameters) {
    return target.startsWith("mailto:") || target.startsWith("tel:")
        ? target
        : Urls.adding(target, parameters);
  }
}
