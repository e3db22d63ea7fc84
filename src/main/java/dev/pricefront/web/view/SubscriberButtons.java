package dev.pricefront.web.view;

import dev.pricefront.catalog.Choices;
import dev.pricefront.catalog.Offer;
import dev.pricefront.catalog.Purchase;
import dev.pricefront.catalog.Wording;
import dev.pricefront.orders.account.CurrentPlan;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * What a subscriber's cards say in place of "Subscribe". It goes into the parts of a {@link
 * BuyForm} that every release's templates show, so that a site's own copies cannot mislead.
 */
public final class SubscriberButtons {
  /** The field by which a card's form asks for the portal, and its two values. */
  public static final String INTENT = "intent";

  public static final String MANAGE = "manage";
  public static final String CANCEL = "cancel";

  private final CurrentPlan current;
  private final Wording wording;

  SubscriberButtons(CurrentPlan current, Wording wording) {
    this.current = current;
    this.wording = wording;
  }

  /** Whether these buttons take the place of this offer's own. */
  boolean replace(Offer offer) {
    return offer.interval().recurs() && !offer.plan().leadsToAPerson();
  }

  /** Only a dearer plan is worth recommending to a subscriber. */
  boolean recommend(Purchase purchase, Choices choices) {
    return direction(purchase, choices).equals("upgrade");
  }

  /** The form of a recurring plan, as a change to the subscription. */
  BuyForm changing(BuyForm form, Markup fields, Purchase purchase, Choices choices) {
    var offer = purchase.offer();
    var isOwn = current.isOn(offer);
    var isAdjustable = offer.plan().seats().isPresent() || !offer.addons().isEmpty();
    var manages = !current.canChange(wording.catalog()) || (isOwn && !isAdjustable);
    var marks = new TreeMap<>(Map.of(INTENT, manages ? MANAGE : "", "current", isOwn ? "1" : ""));
    marks.values().removeIf(String::isEmpty);
    return new BuyForm(
        fields.plus(Markup.hiddenFields(marks)),
        wording.text(
            "ui.account." + (manages ? MANAGE : isOwn ? "update" : direction(purchase, choices))),
        isOwn ? wording.text("ui.account.current") : "",
        form.seats(),
        Optional.empty(),
        form.options());
  }

  /** The form of a free plan, which is reached by ending the subscription. */
  BuyForm leaving(Markup carried) {
    var intent = current.subscription().isSettled() ? CANCEL : MANAGE;
    return new BuyForm(
        carried.plus(
            Markup.hiddenFields(
                Map.of(INTENT, intent, "lang", wording.language().toLanguageTag()))),
        wording.text("ui.account." + (intent.equals(CANCEL) ? "downgrade" : MANAGE)),
        "",
        Optional.empty(),
        Optional.empty(),
        Optional.empty());
  }

  /** By what the present plan would cost at the same term and with the same choices. */
  private String direction(Purchase wanted, Choices choices) {
    var catalog = wording.catalog();
    int dearer =
        current
            .plan(catalog.pricing())
            .flatMap(
                plan ->
                    plan.step(current.line().step())
                        .flatMap(
                            step ->
                                catalog.offer(
                                    plan, step, wanted.offer().interval(), wording.terms())))
            .map(
                own ->
                    wanted
                        .planLine()
                        .listed()
                        .compareTo(choices.purchaseOf(own).planLine().listed()))
            .orElse(0);
    return dearer > 0 ? "upgrade" : dearer < 0 ? "downgrade" : "switch";
  }
}
