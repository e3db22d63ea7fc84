package dev.pricefront.gateway.stripe;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.stripe.param.EventListParams;
import dev.pricefront.orders.Signal;
import dev.pricefront.plumbing.Digests;
import dev.pricefront.plumbing.Json;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Stripe's events. Only their ids are read and the objects are fetched anew, so an event of any API
 * version will do.
 */
final class StripeSignals {
  private static final Duration TOLERANCE = Duration.ofMinutes(5);

  /** Those that bear on orders. Stripe lists at most twenty types at once. */
  private static final List<String> TYPES =
      List.of(
          "checkout.session.completed",
          "checkout.session.async_payment_succeeded",
          "checkout.session.async_payment_failed",
          "checkout.session.expired",
          "invoice.paid",
          "invoice.payment_failed",
          "customer.subscription.updated",
          "customer.subscription.deleted",
          "charge.refunded",
          "refund.created",
          "refund.updated",
          "refund.failed",
          "charge.dispute.created",
          "charge.dispute.updated",
          "charge.dispute.closed");

  private final StripeAccount stripe;
  private final List<String> secrets;
  private final Clock clock;

  StripeSignals(StripeAccount stripe, List<String> secrets, Clock clock) {
    this.stripe = stripe;
    this.secrets = secrets;
    this.clock = clock;
  }

  /**
   * Not the SDK's check, which parses before it verifies, and fails in locales with other digits.
   */
  Optional<Signal> verify(String header, byte[] body) {
    var parts = Stream.of(header.split(",", -1)).map(String::strip).toList();
    var time =
        parts.stream()
            .filter(part -> part.matches("t=[0-9]{1,12}"))
            .map(part -> part.substring(2))
            .findFirst();
    if (time.filter(
            t ->
                Math.abs(clock.instant().getEpochSecond() - Long.parseLong(t))
                    <= TOLERANCE.toSeconds())
        .isEmpty()) {
      return Optional.empty();
    }
    var prefix = (time.get() + ".").getBytes(UTF_8);
    var genuine =
        secrets.stream()
            .map(
                secret ->
                    "v1="
                        + HexFormat.of()
                            .formatHex(
                                Digests.hmac("HmacSHA256", secret.getBytes(UTF_8), prefix, body)))
            .anyMatch(expected -> parts.stream().anyMatch(part -> Digests.same(expected, part)));
    return genuine
        ? Json.parse(new String(body, UTF_8)).flatMap(StripeSignals::signal)
        : Optional.empty();
  }

  Signal.Trace trace(Signal signal) {
    var id = signal.subject();
    var kind = signal.type().replaceFirst("\\.[^.]*$", "");
    if (kind.matches("price|product|coupon")) {
      return Signal.Other.CATALOG;
    }
    if (id.isEmpty()) {
      return Signal.Other.NOT_OURS;
    }
    // A Session is found by its id among our orders before it comes to this.
    Optional<Signal.Trace> trace =
        switch (kind) {
          case "invoice" ->
              stripe
                  .find(api -> api.invoices().retrieve(id))
                  .map(invoice -> invoice.getParent())
                  .map(parent -> parent.getSubscriptionDetails())
                  .flatMap(
                      details ->
                          order(details.getMetadata())
                              .or(() -> subscription(details.getSubscription())));
          case "customer.subscription" -> subscription(id);
          case "refund", "charge.refund" ->
              stripe
                  .find(api -> api.refunds().retrieve(id))
                  .map(r -> r.getPaymentIntent())
                  .map(Signal.OfPayment::new);
          case "charge.dispute" ->
              stripe
                  .find(api -> api.disputes().retrieve(id))
                  .map(d -> d.getPaymentIntent())
                  .map(Signal.OfPayment::new);
          case "charge" ->
              stripe
                  .find(api -> api.charges().retrieve(id))
                  .map(c -> c.getPaymentIntent())
                  .map(Signal.OfPayment::new);
          default -> Optional.empty();
        };
    return trace.orElse(Signal.Other.NOT_OURS);
  }

  /** A page at a time, as a long outage leaves more than one call's patience would cover. */
  List<Signal> since(Instant since) {
    var signals = new ArrayList<Signal>();
    var params =
        EventListParams.builder()
            .addAllType(TYPES)
            .setLimit(100L)
            .setCreated(EventListParams.Created.builder().setGte(since.getEpochSecond()).build());
    while (true) {
      var page = stripe.call(api -> api.events().list(params.build()));
      var events = Json.parse(page.getLastResponse().body()).orElseThrow().path("data");
      events.forEach(event -> signal(event).ifPresent(signals::add));
      if (!page.getHasMore() || events.isEmpty()) {
        return signals;
      }
      params.setStartingAfter(events.get(events.size() - 1).path("id").asText());
    }
  }

  private Optional<Signal.Trace> subscription(String id) {
    return stripe
        .find(api -> api.subscriptions().retrieve(id))
        .flatMap(subscription -> order(subscription.getMetadata()));
  }

  private static Optional<Signal.Trace> order(@Nullable Map<String, String> metadata) {
    return Optional.ofNullable(metadata)
        .map(given -> given.get(SessionRequest.ORDER))
        .map(Signal.OfOrder::new);
  }

  private static Optional<Signal> signal(JsonNode event) {
    return Signal.of(
        event.path("id").asText(),
        event.path("type").asText(),
        event.at("/data/object/id").asText());
  }
}
