package dev.pricefront.orders;

import java.util.List;
import java.util.Optional;

/** The gateways that have keys. */
public record Gateways(List<Gateway> all) {
  public static final String STRIPE = "stripe";

  public Optional<Gateway> find(String name) {
    return all.stream().filter(gateway -> gateway.name().equals(name)).findAny();
  }

  Gateway get(String name) {
    return find(name)
        .orElseThrow(() -> GatewayException.refused("The keys for " + name + " are not set."));
  }
}
