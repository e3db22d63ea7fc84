package dev.pricefront.demo.api;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** What differs from one Stripe account to the next, including defaults that refuse a Session. */
public final class AccountSettings {
  /** The permission that each collection of the API needs, as Stripe's errors name it. */
  private static final Map<String, String> RESOURCES =
      Map.ofEntries(
          Map.entry("billing", "billing_meter"),
          Map.entry("billing_portal", "customer_portal"),
          Map.entry("checkout", "checkout_session"),
          Map.entry("core", "event"),
          Map.entry("prices", "plan"),
          Map.entry("refunds", "charge"),
          Map.entry("tax", "tax_settings"),
          Map.entry("webhook_endpoints", "webhook"));

  public enum Feature {
    /** Every Session is under Managed Payments unless it opts out. */
    MANAGED_PAYMENTS,
    /** The API version does not know the parameter {@code managed_payments}. */
    NO_MANAGED_PAYMENTS_PARAMETER,
    /** A one-time payment gets tax added unless the Session says otherwise. */
    AUTOMATIC_TAX,
    /** Stripe Tax has not been set up, so a Session that asks for it is refused. */
    TAX_PENDING,
    /** Webhooks carry thin events. */
    THIN_EVENTS,
    /** The Dashboard has no terms URL, so a Session that asks for agreement to them is refused. */
    NO_TERMS_URL,
    /** A percentage is rounded once, on the sum of the lines. Stripe does not document which. */
    PERCENT_ROUNDED_ON_SUBTOTAL,
    /** A line's fraction of a minor unit is always rounded up. Stripe documents only a half. */
    FRACTIONS_ROUNDED_UP,
    /** A trial's invoice for nothing uses up a coupon for one payment. This is undocumented too. */
    TRIAL_USES_UP_ONCE_COUPON
  }

  private final boolean live;
  private final Set<Feature> features = ConcurrentHashMap.newKeySet();
  private final Set<String> permissions = ConcurrentHashMap.newKeySet();

  public AccountSettings(boolean live) {
    this.live = live;
  }

  public void set(Feature feature, boolean on) {
    if (on) {
      features.add(feature);
    } else {
      features.remove(feature);
    }
  }

  /** Gives restricted keys permissions such as {@code invoice_read}. They begin with none. */
  public void grant(Collection<String> names) {
    permissions.addAll(names);
  }

  public void revoke(String... names) {
    List.of(names).forEach(permissions::remove);
  }

  /** "live" or "test". */
  public String mode() {
    return live ? "live" : "test";
  }

  boolean isLive() {
    return live;
  }

  public boolean has(Feature feature) {
    return features.contains(feature);
  }

  /** Throws unless the key is of this mode and may make this request. */
  void authorize(String authorization, String path, boolean writing, List<String> expand) {
    if (!authorization.matches("Bearer [sr]k_" + mode() + "_\\w+")) {
      throw new ApiError(401, "invalid_request_error", "Invalid API Key provided.");
    }
    if (authorization.startsWith("Bearer rk_")) {
      var collection = path.split("/", -1)[2];
      require(RESOURCES.getOrDefault(collection, collection.replaceFirst("s$", "")), writing);
      if (expand.stream().anyMatch(field -> field.endsWith("product"))) {
        require("product", false);
      }
    }
  }

  private void require(String resource, boolean writing) {
    var needed = resource + (writing ? "_write" : "_read");
    if (!permissions.contains(needed) && !permissions.contains(resource + "_write")) {
      throw new ApiError(
          403,
          "invalid_request_error",
          "The provided key 'rk_"
              + mode()
              + "_***' does not have the required permissions for this endpoint on account 'acct_1'. Having the 'rak_"
              + needed
              + "' permission would allow this request to continue.");
    }
  }
}
