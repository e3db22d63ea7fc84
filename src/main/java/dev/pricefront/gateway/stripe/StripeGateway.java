package dev.pricefront.gateway.stripe;

import com.stripe.model.checkout.Session;
import com.stripe.net.RequestOptions;
import dev.pricefront.orders.Gateway;
import dev.pricefront.orders.GatewayException;
import dev.pricefront.orders.Purchase;
import dev.pricefront.orders.Receipt;
import java.net.URI;
import java.util.Locale;
import java.util.Optional;

/** Stripe Checkout. */
public final class StripeGateway implements Gateway {
  private final StripeAccount stripe;

  public StripeGateway(StripeAccount stripe) {
    this.stripe = stripe;
  }

  @Override
  public URI open(Purchase purchase) {
    var params = SessionRequest.of(purchase);
    var once = RequestOptions.builder().setIdempotencyKey(purchase.id()).build();
    var session = stripe.call(api -> api.checkout().sessions().create(params, once));
    if (!charges(session, purchase)) {
      throw GatewayException.refused(
          "Stripe would not charge the "
              + purchase.total()
              + " that the page showed, so the buyer"
              + " was not sent to "
              + session.getId()
              + ".");
    }
    return URI.create(session.getUrl());
  }

  @Override
  public Optional<Receipt> receipt(String reference) {
    if (!reference.matches("cs_\\w{1,200}")) {
      return Optional.empty();
    }
    return stripe
        .find(api -> api.checkout().sessions().retrieve(reference))
        .filter(session -> session.getMetadata().containsKey(SessionRequest.ORDER))
        .map(
            session ->
                new Receipt(
                    state(session),
                    session.getMetadata().getOrDefault(SessionRequest.PLAN, ""),
                    StripeUnits.money(session.getAmountTotal(), session.getCurrency()),
                    Locale.forLanguageTag(
                        session.getMetadata().getOrDefault(SessionRequest.LANGUAGE, ""))));
  }

  /** An amount cannot change under its Price id, but a discount rests on how Stripe rounds. */
  private static boolean charges(Session session, Purchase purchase) {
    var total = purchase.total();
    if (!StripeUnits.code(total.currency()).equals(session.getCurrency())) {
      return false;
    }
    if (purchase.offer().coupon().isEmpty() || purchase.offer().trialDays() > 0) {
      return true;
    }
    var due = session.getAmountSubtotal() - session.getTotalDetails().getAmountDiscount();
    return StripeUnits.money(due, session.getCurrency()).equals(total);
  }

  private static Receipt.State state(Session session) {
    if (!"complete".equals(session.getStatus())) {
      return "expired".equals(session.getStatus()) ? Receipt.State.EXPIRED : Receipt.State.OPEN;
    }
    if ("unpaid".equals(session.getPaymentStatus())) {
      return Receipt.State.PENDING;
    }
    var trial = !"0".equals(session.getMetadata().get(SessionRequest.TRIAL));
    return trial ? Receipt.State.TRIAL : Receipt.State.PAID;
  }
}
