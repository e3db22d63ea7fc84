package dev.pricefront.gateway.stripe.portal;

import com.stripe.model.billingportal.Configuration;
import com.stripe.param.billingportal.ConfigurationCreateParams;
import com.stripe.param.billingportal.ConfigurationListParams;
import com.stripe.param.billingportal.ConfigurationUpdateParams;
import dev.pricefront.catalog.Catalog;
import dev.pricefront.gateway.stripe.client.Permission;
import dev.pricefront.gateway.stripe.client.StripeAccount;
import dev.pricefront.plumbing.Digests;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The site's own configuration of the customer portal, which it knows by its metadata. The one in
 * the Dashboard is never touched.
 */
public record PortalConfiguration(StripeAccount stripe) {
  /** Its value is a fingerprint of the plans that were sent. */
  private static final String MARK = "pricefront";

  /** What Stripe lacks: {@code flaw} says it, and {@code mend} makes it so. */
  public record Difference(String flaw, Runnable mend) {}

  public Optional<String> id() {
    return find().map(Configuration::getId);
  }

  /**
   * Empty if it is up to date, or if there is none and none is needed.
   *
   * @param wanted whether the site has signed links
   * @param catalog asked for only if it matters, as that takes more reads
   */
  public Optional<Difference> difference(boolean wanted, Supplier<Catalog> catalog) {
    var held = find();
    if (held.isEmpty() && !wanted) {
      return Optional.empty();
    }
    var products = PortalProducts.of(catalog.get());
    var mark = Digests.name("", products.parameters().toString());
    if (held.isEmpty()) {
      return products.offersAChoice()
          ? Optional.of(
              new Difference(
                  "The customer portal has no configuration for these plans.",
                  () -> create(products, mark)))
          : Optional.empty();
    }
    return mark.equals(held.get().getMetadata().get(MARK))
        ? Optional.empty()
        : Optional.of(
            new Difference(
                "The customer portal lists other plans or Prices.",
                () -> update(held.get().getId(), products, mark)));
  }

  private Optional<Configuration> find() {
    var params = ConfigurationListParams.builder().setActive(true).setLimit(100L).build();
    return stripe
        .call(
            Permission.WRITE_PORTAL,
            api -> StripeAccount.all(api.billingPortal().configurations().list(params)))
        .stream()
        .filter(found -> found.getMetadata() != null && found.getMetadata().containsKey(MARK))
        .findFirst();
  }

  private void create(PortalProducts products, String mark) {
    var on = Map.of("enabled", true);
    var features =
        Map.of(
            "invoice_history", on,
            "payment_method_update", on,
            "customer_update",
                Map.of("enabled", true, "allowed_updates", List.of("name", "address", "tax_id")),
            "subscription_cancel", Map.of("enabled", true, "mode", "at_period_end"),
            "subscription_update", updates(products));
    var params =
        ConfigurationCreateParams.builder()
            .setName("Pricefront")
            .putMetadata(MARK, mark)
            .putExtraParam("features", features)
            .build();
    stripe.call(
        Permission.WRITE_PORTAL, api -> api.billingPortal().configurations().create(params));
  }

  /** The other features stay as the seller may have set them. */
  private void update(String id, PortalProducts products, String mark) {
    var params =
        ConfigurationUpdateParams.builder()
            .putMetadata(MARK, mark)
            .putExtraParam("features", Map.of("subscription_update", updates(products)))
            .build();
    stripe.call(
        Permission.WRITE_PORTAL, api -> api.billingPortal().configurations().update(id, params));
  }

  /** By Stripe's defaults an upgrade would be free until the renewal, and would end a trial. */
  private static Map<String, Object> updates(PortalProducts products) {
    if (products.parameters().isEmpty()) {
      return Map.of("enabled", false);
    }
    return Map.of(
        "enabled",
        true,
        "default_allowed_updates",
        List.of("price", "quantity"),
        "products",
        products.parameters(),
        "proration_behavior",
        "always_invoice",
        "trial_update_behavior",
        "continue_trial");
  }
}
