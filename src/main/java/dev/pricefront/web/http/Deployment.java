package dev.pricefront.web.http;

import dev.pricefront.orders.spi.GatewayAvailability;
import dev.pricefront.plumbing.BasePath;
import java.net.URI;
import java.util.List;

/**
 * Where and how the site runs.
 *
 * @param url its public address, which may have a path
 * @param siteId lets {@code doctor} tell this site from another at the same address
 * @param checkoutOrigins where a buy form may be redirected to
 * @param warnings problems with the settings, which the admin and the log show
 */
public record Deployment(
    URI url,
    boolean isDemo,
    String siteId,
    List<String> checkoutOrigins,
    GatewayAvailability availability,
    List<String> warnings) {

  /** What a path with its {@link #base} is appended to. */
  public String origin() {
    return url.getScheme() + "://" + url.getRawAuthority();
  }

  public BasePath base() {
    return BasePath.of(url);
  }
}
