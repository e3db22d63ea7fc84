package dev.pricefront.web.checkout;

import dev.pricefront.catalog.Purchase;
import dev.pricefront.orders.CheckoutForm;
import dev.pricefront.orders.account.CurrentPlan;
import dev.pricefront.orders.account.PlanChanges;
import dev.pricefront.orders.account.SignedLink;
import dev.pricefront.web.http.HttpError;
import dev.pricefront.web.http.Router;
import dev.pricefront.web.view.ChangeView;
import dev.pricefront.web.view.LinkStatus;
import dev.pricefront.web.view.Notice;
import java.net.URI;
import java.time.Instant;
import java.util.Map;

/**
 * A change to a subscription: handed to the portal if that can make it, else previewed and
 * confirmed here.
 */
public record ChangeRoutes(
    CheckoutGuard guard,
    CheckoutFlow flow,
    SignedForms forms,
    PortalRoutes portal,
    PlanChanges changes) {
  private static final String PATH = "/checkout/change";

  public void addTo(Router routes) {
    routes.post(PATH, guard.guarding(forms.guarding(flow, this::confirm)));
  }

  void begin(SignedRequest signed, CurrentPlan current, CheckoutForm.Accepted cart) {
    if (current.equalsPurchase(cart.purchase())) {
      forms.tell(signed, 409, "same");
      return;
    }
    changes
        .inPortal(current, cart.purchase(), signed.catalog(), portal.visit(signed))
        .ifPresentOrElse(
            url -> flow.redirect(signed.exchange(), url),
            () -> preview(signed, current, cart, false));
  }

  private void preview(
      SignedRequest signed, CurrentPlan current, CheckoutForm.Accepted cart, boolean isRepeated) {
    var preview = changes.preview(current, cart.purchase());
    var fields =
        Map.of(
            SignedLink.PARAMETER,
            signed.link().token(),
            LinkStatus.SHOWN_TO,
            LinkStatus.kindOf(signed.account()),
            "at",
            Long.toString(preview.at().getEpochSecond()),
            "attempt",
            preview.attempt(),
            "seen",
            preview.seen());
    var links =
        new ChangeView.Links(
            signed.exchange().base().to(PATH),
            fields,
            SignedForms.pageOf(signed.request(), signed.link()));
    forms.send(
        signed.request(),
        isRepeated ? 409 : 200,
        "change",
        wording -> ChangeView.of(cart, preview.proration(), isRepeated, links, wording));
  }

  private void confirm(SignedRequest signed) {
    if (!signed.field("at").matches("[0-9]{1,12}")) {
      throw new HttpError(400, "The form is incomplete.");
    }
    var cart = signed.cart().filter(wanted -> wanted.offer().interval().recurs()).orElse(null);
    var current = signed.changeable().orElse(null);
    if (cart == null || current == null) {
      forms.tell(signed, 409, "outdated");
      return;
    }
    var at = Instant.ofEpochSecond(Long.parseLong(signed.field("at")));
    var outcome =
        changes.confirm(
            signed.link().buyer(),
            current.subscription().id(),
            cart.purchase(),
            at,
            signed.field("attempt"),
            signed.field("seen"));
    switch (outcome) {
      case MADE -> congratulate(signed, cart.purchase());
      case DECLINED -> forms.tell(signed, 402, "declined");
      case UNKNOWN -> forms.tell(signed, 503, "unknown");
      case STALE -> askAgain(signed, cart);
    }
  }

  private void askAgain(SignedRequest signed, CheckoutForm.Accepted cart) {
    forms.handle(
        signed.request(),
        signed.fields(),
        signed.link(),
        fresh ->
            fresh
                .changeable()
                .filter(
                    current -> fresh.cart().isPresent() && !current.equalsPurchase(cart.purchase()))
                .ifPresentOrElse(
                    current -> preview(fresh, current, cart, true),
                    () -> forms.tell(fresh, 409, "outdated")));
  }

  private void congratulate(SignedRequest signed, Purchase purchase) {
    var onward =
        signed
            .link()
            .returnUrl()
            .map(URI::toString)
            .orElseGet(() -> SignedForms.pageOf(signed.request(), signed.link()));
    forms.send(
        signed.request(),
        200,
        "notice",
        wording ->
            Notice.of(
                    "good",
                    "account.made",
                    Map.of("plan", ChangeView.summary(purchase, wording)),
                    wording)
                .leadingTo(onward, wording.text("ui.account.go_on")));
  }
}
