package dev.pricefront.web.view;

import dev.pricefront.catalog.Offer;
import dev.pricefront.catalog.Wording;
import dev.pricefront.site.Interval;
import dev.pricefront.site.Plan;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Builds one plan's {@link Card} for one interval. The words and the price are worked out once; the
 * buyer, the seats and the estimate are added for each request.
 */
final class CardFactory {
  private final Plan plan;
  private final Wording wording;
  private final String name;
  private final String tagline;
  private final List<String> features;
  private final String button;
  private final Optional<PriceTag> price;
  private final Optional<Sale> sale;

  /** What a paid plan's form says to every buyer. */
  private record Sale(Offer offer, Markup fields, String trial) {}

  /** A plan that is not sold at this interval is shown at its first. */
  CardFactory(Plan plan, Interval interval, Wording wording) {
    var offers = wording.catalog().offers(plan, wording.terms());
    var offer =
        offers.stream()
            .filter(o -> o.interval() == interval)
            .findAny()
            .or(() -> offers.stream().findFirst());
    this.plan = plan;
    this.wording = wording;
    this.button = button(plan, offer, wording);
    this.name = wording.name(plan);
    this.tagline = wording.tagline(plan).orElse("");
    this.features = wording.features(plan);
    this.price =
        plan.kind() == Plan.Kind.FREE
            ? Optional.of(PriceTag.free(wording))
            : offer.map(o -> PriceTag.of(o, wording, true));
    this.sale =
        offer.map(o -> new Sale(o, BuyForm.offerFields(o, wording), BuyForm.trialText(o, wording)));
  }

  /** {@code buyerFields}: the hidden inputs that name the buyer. */
  Card create(PageUrl url, Markup buyerFields, Card.Extras extras) {
    return new Card(
        plan.id(),
        name,
        tagline,
        features,
        plan.highlight(),
        price.map(tag -> withEstimate(tag, extras)),
        sale.map(s -> form(s, url, buyerFields, extras.payIn())),
        plan.url().map(target -> new Link(plan.id(), button, target, false)));
  }

  private PriceTag withEstimate(PriceTag tag, Card.Extras extras) {
    if (sale.isEmpty() || extras.estimate().isEmpty()) {
      return tag;
    }
    return tag.withEstimate(sale.get().offer().unit(), extras.estimate().get(), wording);
  }

  private BuyForm form(Sale sold, PageUrl url, Markup buyerFields, Optional<Currency> payIn) {
    var offer = sold.offer();
    return new BuyForm(
        sold.fields().plus(buyerFields),
        button,
        sold.trial(),
        plan.seats().map(range -> seats(offer, range, url)),
        offer.interval().recurs() ? Optional.empty() : payIn.map(c -> alternative(offer, c)));
  }

  private BuyForm.Seats seats(Offer offer, Plan.Seats range, PageUrl url) {
    var count = range.clamp(url.seats().orElse(0));
    return new BuyForm.Seats(
        range.min(),
        range.max(),
        count,
        BuyForm.total(offer, count, wording),
        url.withoutSeats().url(),
        url.interval().toString());
  }

  private Link alternative(Offer offer, Currency payIn) {
    var code = payIn.getCurrencyCode();
    var key = payIn.equals(offer.listed().currency()) ? "ui.quote.other_ways" : "ui.quote.pay_in";
    return new Link(code, wording.text(key, Map.of("code", code)), "", false);
  }

  private static String button(Plan plan, Optional<Offer> offer, Wording wording) {
    var usual =
        switch (plan.kind()) {
          case FREE -> "free";
          case CONTACT -> "contact";
          case PAID ->
              offer.orElseThrow().trialDays() > 0
                  ? "trial"
                  : offer.orElseThrow().interval().recurs() ? "subscribe" : "buy";
        };
    return wording
        .find("plan." + plan.id() + ".button")
        .orElseGet(() -> wording.text("ui.button." + usual));
  }
}
