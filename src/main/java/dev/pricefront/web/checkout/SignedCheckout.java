package dev.pricefront.web.checkout;

import dev.pricefront.orders.CheckoutForm;
import dev.pricefront.orders.checkout.CheckoutService;
import dev.pricefront.site.Interval;
import dev.pricefront.web.view.SubscriberButtons;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A button of a signed page. It posts to {@code /checkout} as every buy button does, and what the
 * user has now decides what it means: a subscriber is never sold a second subscription.
 */
public record SignedCheckout(
    CheckoutFlow flow, SignedForms forms, PortalRoutes portal, ChangeRoutes changes) {

  /**
   * Handles a pressed button. {@code ordinary} sells a one-time plan, which needs the buyer's
   * identity but not their subscription.
   */
  void press(
      CheckoutRequest anonymous, Map<String, String> fields, Consumer<CheckoutRequest> ordinary) {
    var link = forms.verify(anonymous, fields).orElse(null);
    if (link == null) {
      return;
    }
    var request = anonymous.by(link.buyer());
    if (Interval.find(fields.getOrDefault("interval", "").strip())
        .equals(Optional.of(Interval.ONCE))) {
      ordinary.accept(request);
    } else {
      forms.handle(request, fields, link, this::dispatch);
    }
  }

  private void dispatch(SignedRequest signed) {
    var cart = signed.cart();
    var current = signed.changeable();
    if (!signed.field(SubscriberButtons.INTENT).isEmpty()) {
      portal.open(signed);
    } else if (cart.isPresent() && signed.account().plan().isEmpty()) {
      subscribe(signed, cart.get());
    } else if (cart.isPresent() && current.isPresent()) {
      changes.begin(signed, current.get(), cart.get());
    } else {
      forms.tell(signed, 409, "outdated");
    }
  }

  private void subscribe(SignedRequest signed, CheckoutForm.Accepted cart) {
    try {
      flow.sendSignedInToPay(signed.request(), cart, portal.wayBack(signed));
    } catch (CheckoutService.Conflict e) {
      forms.tell(signed, 409, "outdated");
    }
  }
}
