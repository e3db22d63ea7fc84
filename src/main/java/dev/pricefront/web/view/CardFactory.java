package dev.pricefront.web.view;

import dev.pricefront.catalog.Choices;
import dev.pricefront.catalog.CouponSpec;
import dev.pricefront.catalog.Offer;
import dev.pricefront.catalog.Purchase;
import dev.pricefront.catalog.Wording;
import dev.pricefront.site.Interval;
import dev.pricefront.site.Plan;
import java.util.Currency;
import java.util.List;
import java.util.Optional;

/**
 * Builds one plan's {@link Card} at one step and term. The words are worked out once; the buyer,
 * the counts and the estimate are added for each request.
 */
final class CardFactory {
  private final Plan plan;
  private final String position;
  private final Interval view;
  private final Wording wording;
  private final boolean liveTotals;
  private final String name;
  private final String tagline;
  private final List<String> features;
  private final CardCopy copy;
  private final CardLinks links;
  private final String button;
  private final Optional<ForSale> forSale;

  /** What a paid plan's card says to every buyer. */
  private record ForSale(
      Offer offer, Markup fields, PriceTagFactory tags, OptionsFactory options) {}

  /**
   * A plan that is not sold at the page's term is shown at its nearest.
   *
   * @param position that of the plan's picker, at which the plan may not exist
   * @param liveTotals whether a seat count is part of {@link Options} even if it is the only choice
   */
  CardFactory(Plan plan, String position, Interval view, Wording wording, boolean liveTotals) {
    var offer =
        plan.step(position)
            .filter(step -> !step.prices().isEmpty())
            .flatMap(
                step ->
                    wording
                        .catalog()
                        .offer(
                            plan, step, view.nearestIn(step.prices().keySet()), wording.terms()));
    var step = StepPickers.nearestStep(plan, position, wording.catalog().pricing().layout());
    this.plan = plan;
    this.position = position;
    this.view = view;
    this.wording = wording;
    this.liveTotals = liveTotals;
    this.button = button(plan, offer, wording);
    this.name = wording.name(plan);
    this.tagline = wording.tagline(plan, step).orElse("");
    this.features = wording.features(plan, step);
    this.copy = CardCopy.of(plan, step, wording);
    this.links = new CardLinks(plan, wording);
    this.forSale =
        offer.map(
            o ->
                new ForSale(
                    o,
                    Markup.hiddenFields(BuyForm.offerFields(o, wording)),
                    new PriceTagFactory(o, wording, false),
                    new OptionsFactory(o, wording)));
  }

  /** {@code carried}: the hidden inputs that name the buyer and their code. */
  Card create(PageUrl url, Markup carried, Card.Extras extras) {
    if (plan.step(position).isEmpty()) {
      var detour = links.detour(position, url);
      return card(Optional.empty(), Optional.empty(), Optional.of(detour.link()), detour.reason());
    }
    var subscriber =
        url.linkStatus().plan().map(current -> new SubscriberButtons(current, wording));
    if (subscriber.isPresent() && plan.kind() == Plan.Kind.FREE) {
      return subscribersCard(PriceTag.free(wording), subscriber.get().leaving(carried), false);
    }
    if (forSale.isEmpty()) {
      var price =
          plan.kind() == Plan.Kind.FREE
              ? Optional.of(PriceTag.free(wording))
              : Optional.<PriceTag>empty();
      return card(
          price, Optional.empty(), plan.url().map(target -> links.tagged(button, target, url)), "");
    }
    var sold = forSale.get();
    var purchase = url.choices().purchaseOf(sold.offer());
    var price = sold.tags().create(purchase, extras.estimate());
    var form = form(sold, purchase, url, carried, extras.payIn());
    if (subscriber.isPresent() && subscriber.get().replace(sold.offer())) {
      var changing =
          subscriber.get().changing(form, sold.fields().plus(carried), purchase, url.choices());
      return subscribersCard(price, changing, subscriber.get().recommend(purchase, url.choices()));
    }
    return card(
        Optional.of(price),
        Optional.of(form),
        plan.url().map(target -> links.signUp(button, target, purchase, url)),
        "");
  }

  /** Whether a sale that needs this code gives the card's price. */
  boolean usesCode(Choices choices) {
    var coupon =
        forSale
            .flatMap(sold -> choices.purchaseOf(sold.offer()).coupon())
            .filter(c -> c.kind() == CouponSpec.Kind.SALE);
    return wording.catalog().pricing().sales().stream()
        .anyMatch(
            sale ->
                sale.code().equals(choices.code())
                    && coupon.filter(c -> c.name().equals(sale.id())).isPresent());
  }

  private Card card(
      Optional<PriceTag> price, Optional<BuyForm> form, Optional<Link> link, String absence) {
    return card(price, form, link, absence, absence.isEmpty());
  }

  private Card card(
      Optional<PriceTag> price,
      Optional<BuyForm> form,
      Optional<Link> link,
      String absence,
      boolean mayHighlight) {
    return new Card(
        plan.id(),
        name,
        tagline,
        features,
        plan.highlight() && mayHighlight,
        price,
        form,
        link,
        absence,
        copy);
  }

  /** A subscriber's card. It has no sign-up link, which would lead to a second subscription. */
  private Card subscribersCard(PriceTag price, BuyForm form, boolean mayHighlight) {
    return card(Optional.of(price), Optional.of(form), Optional.empty(), "", mayHighlight);
  }

  private BuyForm form(
      ForSale sold, Purchase purchase, PageUrl url, Markup carried, Optional<Currency> payIn) {
    var offer = sold.offer();
    var hasOptions =
        offer.hasOptions()
            || (plan.seats().isPresent()
                && (liveTotals || new PriceWords(wording).hasOwnUnit(plan)));
    return new BuyForm(
        sold.fields().plus(carried),
        button,
        BuyForm.trialText(purchase, wording),
        plan.seats()
            .map(
                range ->
                    new BuyForm.Seats(
                        range.min(),
                        range.max(),
                        purchase.quantity(),
                        BuyForm.total(purchase, wording),
                        url.without(List.of(Choices.QUANTITY)),
                        view.toString())),
        offer.interval().recurs() || plan.url().isPresent()
            ? Optional.empty()
            : payIn.map(c -> links.alternative(offer, c)),
        hasOptions ? Optional.of(sold.options().create(purchase, url, view)) : Optional.empty());
  }

  private static String button(Plan plan, Optional<Offer> offer, Wording wording) {
    // The seller's own label for a plan with a trial may well promise that trial.
    var losesTrial = plan.trialDays() > 0 && !wording.terms().eligibility().getsTrial();
    var usual =
        switch (plan.kind()) {
          case FREE -> "free";
          case CONTACT -> "contact";
          case PAID ->
              plan.trialDays() > 0 && !losesTrial
                  ? "trial"
                  : offer.filter(o -> !o.interval().recurs()).isPresent() ? "buy" : "subscribe";
        };
    return wording
        .find("plan." + plan.id() + ".button")
        .filter(label -> !losesTrial)
        .orElseGet(() -> wording.text("ui.button." + usual));
  }
}
