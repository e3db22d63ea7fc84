package dev.pricefront.web.view;

import dev.pricefront.catalog.Offer;
import dev.pricefront.catalog.Wording;
import dev.pricefront.rates.model.Rate;
import dev.pricefront.site.Plan;
import java.util.Currency;
import java.util.List;
import java.util.Optional;

/**
 * One plan, ready to show. A paid plan has a price and a form; a free one, a price and a link; a
 * "contact us" plan, the link alone.
 */
public record Card(
    String id,
    String name,
    String tagline,
    List<String> features,
    boolean highlighted,
    Optional<PriceTag> price,
    Optional<BuyForm> buy,
    Optional<Link> link) {

  /**
   * The rate to the visitor's own currency, and the currency in which there is another way to pay.
   */
  public record Extras(Optional<Rate> estimate, Optional<Currency> payIn) {}

  static Card of(Plan plan, Wording wording, PageUrl address, Extras extras) {
    var offers = wording.catalog().offers(plan, wording.terms());
    var offer =
        offers.stream()
            .filter(o -> o.interval() == address.interval())
            .findAny()
            .or(() -> offers.stream().findFirst());
    var usual =
        switch (plan.kind()) {
          case FREE -> "free";
          case CONTACT -> "contact";
          case PAID ->
              offer.orElseThrow().trialDays() > 0
                  ? "trial"
                  : offer.orElseThrow().interval().recurs() ? "subscribe" : "buy";
        };
    var label =
        wording
            .find("plan." + plan.id() + ".button")
            .orElseGet(() -> wording.text("ui.button." + usual));
    return new Card(
        plan.id(),
        wording.name(plan),
        wording.tagline(plan).orElse(""),
        wording.features(plan),
        plan.highlight(),
        plan.kind() == Plan.Kind.FREE
            ? Optional.of(PriceTag.free(wording))
            : offer.map(o -> PriceTag.of(o, wording, true, extras.estimate())),
        offer.map(
            o ->
                BuyForm.of(
                    o,
                    label,
                    seats(o, wording, address),
                    address.buyer().parameters(),
                    extras.payIn(),
                    wording)),
        plan.url().map(url -> new Link(plan.id(), label, url, false)));
  }

  private static Optional<BuyForm.Seats> seats(Offer offer, Wording wording, PageUrl address) {
    return offer
        .plan()
        .seats()
        .map(
            range -> {
              var count = range.clamp(address.seats().orElse(0));
              return new BuyForm.Seats(
                  range.min(),
                  range.max(),
                  count,
                  BuyForm.total(offer, count, wording),
                  address.withoutSeats().url(),
                  address.interval().toString());
            });
  }
}
