package dev.pricefront.app;

import dev.pricefront.gateway.GatewayConfig;
import dev.pricefront.gateway.airwallex.AirwallexGateway;
import dev.pricefront.gateway.paypal.PayPalGateway;
import dev.pricefront.gateway.paystack.PaystackGateway;
import dev.pricefront.orders.spi.Gateway;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The gateways beside Stripe. */
public final class OtherGateways {
  private OtherGateways() {}

  public static List<Gateway> withKeys(GatewayConfig setup) {
    return Stream.of(
            PayPalGateway.from(setup), PaystackGateway.from(setup), AirwallexGateway.from(setup))
        .<Gateway>flatMap(Optional::stream)
        .toList();
  }

  /** A live site does not offer a gateway whose money is not real. */
  public static Optional<String> modeWarning(Gateway gateway, boolean siteIsLive) {
    return siteIsLive && !gateway.isLive().orElse(true)
        ? Optional.of(
            gateway.title()
                + " is not offered: the site is live, but this gateway has test keys or a sandbox address. Give it live ones.")
        : Optional.empty();
  }
}
