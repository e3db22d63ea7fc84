package dev.pricefront.web.validation;

import dev.pricefront.gateway.paypal.PayPalGateway;
import dev.pricefront.gateway.paystack.PaystackGateway;
import dev.pricefront.gateway.stripe.prices.StripeRules;
import dev.pricefront.orders.spi.GatewayAvailability;
import dev.pricefront.site.Interval;
import dev.pricefront.site.Place;
import dev.pricefront.site.Pricing;
import dev.pricefront.site.Problems;
import dev.pricefront.site.files.SiteFiles;
import java.util.Currency;
import java.util.Map;
import java.util.function.Predicate;

/** Finds gateway and quote settings in {@code pricing.yml} that could never work. */
public final class GatewayRules {
  private static final Map<String, Predicate<Currency>> CAN_CHARGE =
      Map.of(
          PayPalGateway.NAME,
          PayPalGateway::canCharge,
          PaystackGateway.NAME,
          PaystackGateway::canCharge);

  private GatewayRules() {}

  static void check(Pricing pricing, Problems problems) {
    var quotes = pricing.quotes();
    quotes
        .gateways()
        .forEach(
            (name, currencies) ->
                currencies.forEach(
                    (currency, place) -> {
                      if (!CAN_CHARGE.getOrDefault(name, any -> true).test(currency)) {
                        problems.error(place, name + " does not take " + currency + ". Remove it.");
                      }
                    }));
    quotes
        .currencies()
        .forEach(
            (currency, place) -> {
              if (!StripeRules.canCharge(currency)
                  && quotes.gateways().values().stream()
                      .noneMatch(listed -> listed.containsKey(currency))) {
                problems.error(
                    place,
                    "Stripe does not take "
                        + currency
                        + ". Remove it, or list it under a gateway that does.");
              } else if (pricing.rates().isOff()) {
                problems.warn(
                    place,
                    "Rates are turned off, so no quote in "
                        + currency
                        + " can be made. Add a rate provider.");
              }
            });
    if (pricing.tax().automatic() && !quotes.gateways().isEmpty()) {
      problems.warn(
          Place.of(SiteFiles.PRICING),
          "Stripe Tax does not see what is paid through other gateways, so no tax is added or reported there. Remove them, or account for that tax yourself.");
    }
    if (!quotes.gateways().isEmpty()) {
      pricing
          .checkout()
          .places()
          .forEach(
              (key, place) ->
                  problems.error(
                      place,
                      "Only Stripe's checkout has "
                          + key
                          + ", so a buyer could skip it by paying through "
                          + String.join(" or ", quotes.gateways().keySet())
                          + ". Remove "
                          + key
                          + ", or the gateways."));
    }
    if (!quotes.isOff()
        && pricing.plans().stream().noneMatch(plan -> plan.prices().containsKey(Interval.ONCE))) {
      problems.warn(
          Place.of(SiteFiles.PRICING),
          "quotes and gateways are for one-time plans, and there is none.");
    }
  }

  public static void checkKeys(Pricing pricing, GatewayAvailability gateways, Problems problems) {
    pricing.quotes().gateways().keySet().stream()
        .filter(name -> !gateways.takes().containsKey(name))
        .forEach(
            name ->
                problems.warn(
                    Place.of(SiteFiles.PRICING),
                    name
                        + " is not offered: its keys are not set, or this is a demo and its address is not on loopback."));
  }
}
