package dev.pricefront.web.http;

import dev.pricefront.orders.spi.GatewayAvailability;
import java.net.URI;
import java.util.List;

/**
 * Where and how the site runs.
 *
 * @param url its public origin
 * @param siteId the name by which {@code doctor} knows it
 * @param checkoutOrigins where a buy form may be redirected to
 * @param warnings what the operator must be told about it, loudly
 */
public record Deployment(
    URI url,
    boolean isDemo,
    String siteId,
    List<String> checkoutOrigins,
    GatewayAvailability availability,
    List<String> warnings) {}
