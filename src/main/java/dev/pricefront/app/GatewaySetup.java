package dev.pricefront.app;

import dev.pricefront.gateway.GatewayConfig;
import dev.pricefront.gateway.stripe.StripeGateway;
import dev.pricefront.gateway.stripe.client.StripeAccount;
import dev.pricefront.orders.spi.Gateway;
import dev.pricefront.orders.spi.Gateways;
import dev.pricefront.site.env.Settings;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * The gateways that the site offers: Stripe, and each other one that has keys.
 *
 * @param checkoutOrigins where a buy form may be redirected to
 * @param warnings one for each gateway that has keys but is not offered
 */
record GatewaySetup(
    StripeGateway stripe, Gateways offered, List<String> checkoutOrigins, List<String> warnings) {

  static GatewaySetup of(Settings settings, StripeSetup setup, Clock clock, Duration timeout) {
    var stripe = new StripeGateway(setup.account(), setup.webhookSecrets(), clock);
    var offered = new ArrayList<Gateway>(List.of(stripe));
    var warnings = new ArrayList<String>();
    for (var other : OtherGateways.withKeys(new GatewayConfig(settings, clock, timeout))) {
      OtherGateways.modeWarning(other, setup.account().isLive())
          .ifPresentOrElse(warnings::add, () -> offered.add(other));
    }
    var origins = new ArrayList<String>();
    if (!settings.isDemo()) {
      origins.addAll(StripeAccount.checkoutOrigins(settings.environment()));
    }
    offered.forEach(gateway -> origins.addAll(gateway.origins()));
    return new GatewaySetup(stripe, new Gateways(List.copyOf(offered)), origins, warnings);
  }
}
