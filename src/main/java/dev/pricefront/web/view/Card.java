package dev.pricefront.web.view;

import dev.pricefront.rates.model.Rate;
import java.util.Currency;
import java.util.List;
import java.util.Optional;

/**
 * One plan, ready to show. A paid plan has a price and a form; a free one, a price and a link; a
 * "contact us" plan, the link alone. A paid plan with a link leads there in place of the checkout.
 *
 * @param absence why the plan has no price at the chosen step; it then has a link. Usually empty
 */
public record Card(
    String id,
    String name,
    String tagline,
    List<String> features,
    boolean highlighted,
    Optional<PriceTag> price,
    Optional<BuyForm> buy,
    Optional<Link> link,
    String absence,
    CardCopy copy) {

  /**
   * What a card adds for some visitors.
   *
   * @param estimate the rate to their own currency, where they cannot pay in it
   * @param payIn the currency in which a one-time plan can also be paid by a quote
   */
  public record Extras(Optional<Rate> estimate, Optional<Currency> payIn) {}
}
