package dev.pricefront.gateway.stripe;

import com.stripe.param.billingportal.SessionCreateParams;
import dev.pricefront.catalog.Catalog;
import dev.pricefront.gateway.stripe.client.Permission;
import dev.pricefront.gateway.stripe.client.StripeAccount;
import dev.pricefront.gateway.stripe.portal.PortalConfiguration;
import dev.pricefront.gateway.stripe.portal.PortalProducts;
import dev.pricefront.orders.LiveSubscription;
import dev.pricefront.orders.spi.GatewayException;
import dev.pricefront.orders.spi.SelfService.Change;
import dev.pricefront.orders.spi.SelfService.ItemChange;
import dev.pricefront.orders.spi.SelfService.Visit;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Opens Stripe's customer portal, with this site's configuration if {@code apply} has made one. */
final class PortalSessions {
  private static final Logger log = LoggerFactory.getLogger(PortalSessions.class);

  private final StripeAccount stripe;
  private final PortalConfiguration configuration;

  PortalSessions(StripeAccount stripe) {
    this.stripe = stripe;
    this.configuration = new PortalConfiguration(stripe);
  }

  URI home(String customer, Visit visit) {
    return open(session(customer, configuration.id(), visit));
  }

  URI toCancel(LiveSubscription subscription, Visit visit) {
    var flow = flow("subscription_cancel", Map.of("subscription", subscription.id()), visit);
    return open(
        session(subscription.customer(), configuration.id(), visit)
            .putExtraParam("flow_data", flow));
  }

  /** The portal has more limits than Stripe documents, so any refusal gives nothing too. */
  Optional<URI> toConfirm(Change change, Catalog catalog, Visit visit) {
    var subscription = change.subscription();
    var item = change.items().get(0);
    if (subscription.itemIds().size() > 1
        || change.items().size() > 1
        || !PortalProducts.of(catalog).has(item.priceId())) {
      return Optional.empty();
    }
    try {
      var flow =
          flow(
              "subscription_update_confirm",
              Map.of("subscription", subscription.id(), "items", List.of(item(item))),
              visit);
      return configuration
          .id()
          .map(
              id ->
                  open(
                      session(subscription.customer(), Optional.of(id), visit)
                          .putExtraParam("flow_data", flow)));
    } catch (GatewayException e) {
      if (!e.isRefusal()) {
        throw e;
      }
      log.warn("The portal refused a change, so it is previewed on this site. {}", e.getMessage());
      return Optional.empty();
    }
  }

  /** As the portal, a preview and an update all take it. A metered item has no quantity. */
  static Map<String, Object> item(ItemChange change) {
    var item = new TreeMap<String, Object>();
    if (!change.itemId().isEmpty()) {
      item.put("id", change.itemId());
    }
    if (change.priceId().isEmpty()) {
      item.put("deleted", true);
    } else {
      item.put("price", change.priceId());
    }
    if (change.quantity() > 0) {
      item.put("quantity", change.quantity());
    }
    return item;
  }

  private static Map<String, Object> flow(String type, Map<String, Object> details, Visit visit) {
    var back = Map.of("type", "redirect", "redirect", Map.of("return_url", visit.returnUrl()));
    return Map.of("type", type, type, details, "after_completion", back);
  }

  private static SessionCreateParams.Builder session(
      String customer, Optional<String> configurationId, Visit visit) {
    return SessionCreateParams.builder()
        .setCustomer(customer)
        .setConfiguration(configurationId.orElse(null))
        .setReturnUrl(visit.returnUrl())
        .putExtraParam("locale", StripeLocales.nearest(visit.language()).getValue());
  }

  private URI open(SessionCreateParams.Builder session) {
    var params = session.build();
    return URI.create(
        stripe
            .call(Permission.WRITE_PORTAL, api -> api.billingPortal().sessions().create(params))
            .getUrl());
  }
}
