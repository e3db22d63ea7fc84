package dev.pricefront.gateway.stripe.prices;

import static java.util.Objects.requireNonNull;

import com.stripe.model.Price;
import com.stripe.model.billing.Meter;
import com.stripe.param.billing.MeterCreateParams;
import com.stripe.param.billing.MeterListParams;
import dev.pricefront.gateway.stripe.client.Permission;
import dev.pricefront.gateway.stripe.client.StripeAccount;
import dev.pricefront.plumbing.EnumNames;
import dev.pricefront.site.Usage;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The account's Billing Meters, for one run of {@code plan} or {@code apply}. */
final class StripeMeters {
  private final StripeAccount stripe;
  private final Map<String, Meter> active = new HashMap<>();

  /** A meter that a Price needs. It may be made only later in the same run. */
  final class Wanted {
    private final String eventName;

    Wanted(String eventName) {
      this.eventName = eventName;
    }

    String eventName() {
      return eventName;
    }

    String id() {
      return requireNonNull(active.get(eventName)).getId();
    }

    boolean isOf(Price price) {
      return active.containsKey(eventName) && id().equals(price.getRecurring().getMeter());
    }
  }

  /** Reads them only if they are {@code needed}, so that other sites need no permission for it. */
  StripeMeters(StripeAccount stripe, boolean needed) {
    this.stripe = stripe;
    if (needed) {
      var params =
          MeterListParams.builder().setStatus(MeterListParams.Status.ACTIVE).setLimit(100L).build();
      stripe
          .call(
              Permission.READ_METERS, api -> StripeAccount.all(api.billing().meters().list(params)))
          .forEach(meter -> active.put(meter.getEventName(), meter));
    }
  }

  Wanted wanted(String eventName) {
    return new Wanted(eventName);
  }

  Optional<SyncStep> step(Usage usage, String name) {
    var formula = EnumNames.of(usage.aggregate());
    var meter = active.get(usage.meter());
    if (meter != null) {
      var held = meter.getDefaultAggregation().getFormula();
      return held.equals(formula)
          ? Optional.empty()
          : Optional.of(
              SyncStep.conflict(
                  usage.meter(),
                  "this meter aggregates by " + held,
                  "write \"aggregate: " + held + "\", or name another meter"));
    }
    var params =
        MeterCreateParams.builder()
            .setDisplayName(name)
            .setEventName(usage.meter())
            .setDefaultAggregation(
                MeterCreateParams.DefaultAggregation.builder()
                    .setFormula(
                        MeterCreateParams.DefaultAggregation.Formula.valueOf(
                            usage.aggregate().name()))
                    .build())
            .build();
    return Optional.of(
        SyncStep.of(
            "create meter",
            usage.meter(),
            List.of(new SyncStep.Difference("aggregate", "", formula)),
            () ->
                active.put(
                    usage.meter(),
                    stripe.call(
                        Permission.WRITE_METERS, api -> api.billing().meters().create(params)))));
  }
}
