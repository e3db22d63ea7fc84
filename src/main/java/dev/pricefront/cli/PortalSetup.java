package dev.pricefront.cli;

import dev.pricefront.catalog.Catalog;
import dev.pricefront.catalog.ProductDefinitions;
import dev.pricefront.gateway.stripe.client.StripeAccount;
import dev.pricefront.gateway.stripe.portal.PortalConfiguration;
import dev.pricefront.gateway.stripe.prices.StripePrices;
import dev.pricefront.orders.account.LinkSigner;
import dev.pricefront.orders.spi.GatewayException;
import java.io.IOException;
import java.util.Optional;

/** The part of {@code plan}, {@code apply} and {@code doctor} that concerns the customer portal. */
record PortalSetup(Terminal terminal, StripeAccount stripe, ProductDefinitions products) {

  /**
   * Call it once Stripe has every Price. Empty also for a key that may not use the portal, which
   * {@code doctor} reports, and without which changes are previewed on the site.
   */
  Optional<PortalConfiguration.Difference> difference() {
    var wanted = LinkSigner.isSetUp(terminal.settings().environment());
    try {
      return new PortalConfiguration(stripe).difference(wanted, this::catalog);
    } catch (GatewayException e) {
      if (!e.isRefusal()) {
        terminal.out().println("The customer portal was not checked. " + e.getMessage());
      }
      return Optional.empty();
    }
  }

  /** A failure is told but fails nothing, as the Prices are in place. */
  void apply(boolean agreed) throws IOException {
    var out = terminal.out();
    var difference = difference().orElse(null);
    if (difference == null) {
      return;
    }
    if (!agreed && !terminal.confirm(difference.flaw() + " Mend it?")) {
      out.println("The customer portal was left as it is.");
      return;
    }
    try {
      difference.mend().run();
      out.println("done: configure the customer portal");
    } catch (GatewayException e) {
      out.println("The customer portal was not configured. " + e.getMessage());
    }
  }

  private Catalog catalog() {
    return new Catalog(
        products.pricing(), new StripePrices(stripe, terminal.clock()).fetch(products));
  }
}
