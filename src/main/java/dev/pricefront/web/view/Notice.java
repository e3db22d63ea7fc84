package dev.pricefront.web.view;

import dev.pricefront.catalog.Offer;
import dev.pricefront.catalog.Wording;
import dev.pricefront.orders.Buyer;
import dev.pricefront.orders.CheckoutForm;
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
 * @param purchase for a confirmed purchase, what the page's event says of it, as JSON
 */
public record Notice(
    String tone,
    String title,
    String text,
    Optional<Card> card,
    String total,
    Optional<Link> action,
    String purchase) {

  /** From the copy keys {@code ui.<name>.title} and {@code ui.<name>.text}. */
  public static Notice of(String tone, String name, Map<String, String> values, Wording wording) {
    return new Notice(
        tone,
        wording.text("ui." + name + ".title", values),
        wording.text("ui." + name + ".text", values),
        Optional.empty(),
        "",
        Optional.empty(),
        "");
  }

  public Notice leadingTo(String url, String label) {
    return new Notice(
        tone, title, text, card, total, Optional.of(new Link("", label, url, false)), purchase);
  }

  public Notice announcing(String json) {
    return new Notice(tone, title, text, card, total, action, json);
  }

  public Notice offering(Offer offer, int quantity, Buyer buyer, String label, Wording wording) {
    return offering(
        new CheckoutForm.Accepted(offer.purchase(quantity, Map.of()), ""), buyer, label, wording);
  }

  public Notice offering(CheckoutForm.Accepted cart, Buyer buyer, String label, Wording wording) {
    var bought = cart.purchase();
    var offer = cart.offer();
    var plan = offer.plan();
    var options =
        offer.hasOptions()
            ? Optional.of(new OptionsFactory(offer, wording).fixed(bought))
            : Optional.<Options>empty();
    var form =
        new BuyForm(
            BuyForm.fixedFields(
                cart, buyer.parameters(wording.catalog().pricing().website().refName()), wording),
            label,
            BuyForm.trialText(bought, wording),
            Optional.empty(),
            Optional.empty(),
            options);
    var step = offer.step().isEmpty() ? "" : " · " + wording.stepLabel(plan.picker(), offer.step());
    var price = new PriceTagFactory(offer, wording, true).create(bought, Optional.empty());
    var offered =
        new Card(
            plan.id(),
            wording.name(plan) + step,
            "",
            List.of(),
            true,
            Optional.of(price),
            Optional.of(form),
            Optional.empty(),
            "",
            CardCopy.NONE);
    var sum = plan.seats().isPresent() && options.isEmpty() ? BuyForm.total(bought, wording) : "";
    return new Notice(tone, title, text, Optional.of(offered), sum, action, purchase);
  }
}
