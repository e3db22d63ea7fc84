package dev.pricefront.gateway.stripe.setup;

import static java.util.stream.Collectors.toSet;

import com.stripe.param.tax.RegistrationListParams;
import dev.pricefront.catalog.Catalog;
import dev.pricefront.catalog.ListedPrice;
import dev.pricefront.gateway.stripe.client.Permission;
import dev.pricefront.gateway.stripe.client.StripeAccount;
import dev.pricefront.orders.spi.GatewayException;
import dev.pricefront.plumbing.Checklist;
import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.site.Pricing;
import dev.pricefront.site.TaxBehavior;

/** The part of {@code doctor} that asks Stripe about the key and the account's settings. */
public record AccountChecks(StripeAccount stripe, Checklist list) {
  /** Throws if Stripe cannot be used at all. */
  public void key() {
    if (!stripe.has(Permission.READ_PRICES) && stripe.isKeyRefused()) {
      throw new OperatorException(
          "Stripe does not accept STRIPE_SECRET_KEY. Copy it again from the Dashboard, under API keys.");
    }
    list.ok(
        "Stripe accepts the "
            + (stripe.isRestricted() ? "restricted" : "secret")
            + " key. It is in "
            + (stripe.isLive()
                ? "LIVE mode: real money moves."
                : "test mode: no real money moves."));
  }

  public void permissions(Pricing pricing) {
    for (var permission : Permission.values()) {
      var needed = permission.isEssential() || permission == Permission.READ_COUPONS;
      var unused =
          permission == Permission.READ_TAX
              ? !pricing.tax().automatic()
              : pricing.discounts().isEmpty()
                  && (permission == Permission.READ_COUPONS
                      || permission == Permission.WRITE_COUPONS);
      if (unused) {
        continue;
      }
      if (stripe.has(permission)) {
        list.ok(permission.label());
      } else if (needed) {
        list.fail(permission.whenMissing());
      } else {
        list.warn(permission.whenMissing());
      }
    }
  }

  public void tax(Catalog catalog) {
    var behaviors =
        catalog.prices().prices().values().stream()
            .flatMap(price -> price.options().values().stream())
            .map(ListedPrice.Option::tax)
            .collect(toSet());
    if (!catalog.pricing().tax().automatic()) {
      list.ok("Stripe Tax is off for this site, whatever the account's default.");
      if (behaviors.contains(TaxBehavior.EXCLUSIVE)) {
        list.warn(
            "Some prices are shown as before tax, but no tax is added. If you must collect it, set tax.automatic: true.");
      }
      return;
    }
    try {
      taxSettings(behaviors.contains(TaxBehavior.UNSPECIFIED));
    } catch (GatewayException e) {
      list.warn("The tax settings were not checked. " + e.getMessage());
    }
  }

  private void taxSettings(boolean someUnspecified) {
    var settings = stripe.call(Permission.READ_TAX, api -> api.tax().settings().retrieve());
    if ("active".equals(settings.getStatus())) {
      list.ok("Stripe Tax is set up.");
    } else {
      list.fail(
          "tax.automatic is on, but Stripe Tax is not set up. Give it your head office's address in the Dashboard, under Settings > Tax.");
    }
    if (someUnspecified) {
      list.warn(
          "Some prices do not say whether they include tax, so the page cannot, and the account's default decides. Set tax.behavior, and run \"apply\".");
    }
    var active =
        RegistrationListParams.builder().setStatus(RegistrationListParams.Status.ACTIVE).build();
    if (stripe
        .call(Permission.READ_TAX, api -> api.tax().registrations().list(active))
        .getData()
        .isEmpty()) {
      list.warn(
          "Stripe Tax has no active registration, so it collects no tax. Add yours in the Dashboard, under Tax > Registrations.");
    } else {
      list.ok("Stripe Tax has an active registration.");
    }
  }
}
