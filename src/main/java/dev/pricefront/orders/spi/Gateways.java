package dev.pricefront.orders.spi;

import dev.pricefront.orders.Order;
import java.util.List;
import java.util.Optional;

/** The gateways that have keys. */
public record Gateways(List<Gateway> all) {
  public static final String STRIPE = "stripe";

  public Optional<Gateway> find(String name) {
    return all.stream().filter(gateway -> gateway.name().equals(name)).findAny();
  }

  /** Whether the site as a whole is live, which Stripe's key decides. */
  public boolean isLive() {
    return get(STRIPE).isLive().orElseThrow();
  }

  public boolean isLive(String gateway) {
    return find(gateway).flatMap(Gateway::isLive).orElseGet(this::isLive);
  }

  /**
   * Whether the order is of the mode that its gateway's keys are for, and so can be asked about.
   */
  public boolean canReach(Order order) {
    return order.livemode() == isLive(order.gateway());
  }

  public Gateway get(String name) {
    return find(name)
        .orElseThrow(() -> GatewayException.refused("The keys for " + name + " are not set."));
  }
}
