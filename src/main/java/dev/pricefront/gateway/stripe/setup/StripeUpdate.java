package dev.pricefront.gateway.stripe.setup;

import dev.pricefront.catalog.Catalog;
import dev.pricefront.catalog.ProductDefinitions;
import dev.pricefront.gateway.stripe.client.StripeAccount;
import dev.pricefront.gateway.stripe.portal.PortalConfiguration;
import dev.pricefront.gateway.stripe.prices.StripeSync;
import dev.pricefront.gateway.stripe.prices.SyncStep;
import dev.pricefront.orders.spi.GatewayException;
import java.time.Clock;
import java.util.List;
import java.util.Optional;

/** What {@code plan} and {@code apply} do, for a running site. */
public record StripeUpdate(StripeAccount stripe, boolean hasSignedLinks, Clock clock) {
  public boolean isLive() {
    return stripe.mode().equals("live");
  }

  public List<SyncStep> plan(ProductDefinitions products) {
    return new StripeSync(stripe, clock).plan(products);
  }

  /**
   * The customer portal lists Prices by id. Returns a warning if it could not be given the new
   * ones.
   */
  public Optional<String> updatePortal(Catalog catalog) {
    Optional<PortalConfiguration.Difference> difference = Optional.empty();
    try {
      difference = new PortalConfiguration(stripe).difference(hasSignedLinks, () -> catalog);
      difference.ifPresent(found -> found.mend().run());
      return Optional.empty();
    } catch (GatewayException e) {
      // If Stripe refused the read itself, this key cannot have set the portal up, so there is
      // nothing to warn of.
      return e.isRefusal() && difference.isEmpty()
          ? Optional.empty()
          : Optional.of(
              "The customer portal was not updated. "
                  + e.getMessage()
                  + " Run \"apply\" to finish.");
    }
  }
}
