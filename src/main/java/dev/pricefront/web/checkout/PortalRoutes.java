package dev.pricefront.web.checkout;

import dev.pricefront.orders.account.CurrentPlan;
import dev.pricefront.orders.account.LinkSigner;
import dev.pricefront.orders.account.SignedLink;
import dev.pricefront.orders.spi.SelfService;
import dev.pricefront.web.http.Cookies;
import dev.pricefront.web.http.HttpExchange;
import dev.pricefront.web.http.Router;
import dev.pricefront.web.view.SubscriberButtons;
import java.net.URI;
import java.time.Duration;
import java.util.Map;

/**
 * The way from a signed page into the customer portal, and back from there or from Checkout. Stripe
 * keeps its return addresses, so the token waits in a cookie that only the way back is sent.
 */
public record PortalRoutes(
    CheckoutGuard guard,
    CheckoutFlow flow,
    SignedForms forms,
    LinkSigner signer,
    SelfService gateway,
    URI site) {
  private static final String RETURN = "/checkout/return";
  private static final String COOKIE = "pricefront_return";

  public void addTo(Router routes) {
    routes.post("/checkout/billing", guard.guarding(forms.guarding(flow, this::open)));
    routes.get(RETURN, this::comeBack);
  }

  /** Opens the portal's home, or its page for cancelling if the form asks for that. */
  void open(SignedRequest signed) {
    var customer = signed.account().customer();
    var leaving =
        signed
            .account()
            .plan()
            .map(CurrentPlan::subscription)
            .filter(
                live ->
                    live.isSettled()
                        && signed.field(SubscriberButtons.INTENT).equals(SubscriberButtons.CANCEL));
    if (customer.isEmpty()) {
      forms.tell(signed, 409, "outdated");
    } else if (leaving.isPresent()) {
      flow.redirect(signed.exchange(), gateway.portalToCancel(leaving.get(), visit(signed)));
    } else {
      flow.redirect(signed.exchange(), gateway.portalHome(customer.get(), visit(signed)));
    }
  }

  SelfService.Visit visit(SignedRequest signed) {
    return new SelfService.Visit(wayBack(signed).toString(), signed.request().language());
  }

  /** The application's own address, or else ours, for which this sets the cookie. */
  URI wayBack(SignedRequest signed) {
    var link = signed.link();
    if (link.returnUrl().isPresent()) {
      return link.returnUrl().get();
    }
    var life = Duration.between(signed.request().now(), link.expiresAt());
    signed
        .exchange()
        .setHeader(
            "Set-Cookie", Cookies.forPath(COOKIE, link.token(), RETURN, life, site).getValue());
    return URI.create(site + RETURN + "?lang=" + signed.request().language().toLanguageTag());
  }

  /**
   * With no cookie, the page is given a token that it refuses, and so says that the link has
   * expired.
   */
  private void comeBack(HttpExchange exchange) {
    var language = flow.read(exchange, Map.of(), exchange.query("lang")).language();
    var token =
        exchange
            .cookie(Cookies.name(COOKIE, exchange.base()), signer::verify)
            .map(SignedLink::token);
    exchange.redirect(SignedForms.pagePath(language, token.orElse("expired")));
  }
}
