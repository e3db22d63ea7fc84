package dev.pricefront.web.view;

import dev.pricefront.catalog.Offer;
import dev.pricefront.catalog.Wording;
import dev.pricefront.orders.Buyer;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A page with one thing to say: a welcome, a changed price, an error.
 *
 * @param tone "good", "neutral" or "bad"
 * @param card the plan to buy from here, as it is priced now
 * @param total for a plan sold per seat, the sentence with the total
 * @param action a link to the next step
 */
public record Notice(
    String tone,
    String title,
    String text,
    Optional<Card> card,
    String total,
    Optional<Link> action) {

  /** From the copy keys {@code ui.<name>.title} and {@code ui.<name>.text}. */
  public static Notice of(String tone, String name, Map<String, String> values, Wording wording) {
    return new Notice(
        tone,
        wording.text("ui." + name + ".title", values),
        wording.text("ui." + name + ".text", values),
        Optional.empty(),
        "",
        Optional.empty());
  }

  public Notice leadingTo(String url, String label) {
    return new Notice(tone, title, text, card, total, Optional.of(new Link("", label, url, false)));
  }

  public Notice offering(Offer offer, int quantity, Buyer buyer, String label, Wording wording) {
    var fields = buyer.parameters();
    fields.put("quantity", Integer.toString(quantity));
    var plan = offer.plan();
    var form = BuyForm.of(offer, label, fields, wording);
    var offered =
        new Card(
            plan.id(),
            wording.name(plan),
            "",
            List.of(),
            true,
            Optional.of(PriceTag.of(offer, wording, false)),
            Optional.of(form),
            Optional.empty());
    var sum = plan.seats().isPresent() ? BuyForm.total(offer, quantity, wording) : "";
    return new Notice(tone, title, text, Optional.of(offered), sum, action);
  }
}
