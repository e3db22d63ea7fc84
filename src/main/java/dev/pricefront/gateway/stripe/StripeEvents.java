package dev.pricefront.gateway.stripe;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import com.stripe.param.EventListParams;
import dev.pricefront.gateway.stripe.client.Permission;
import dev.pricefront.gateway.stripe.client.StripeAccount;
import dev.pricefront.orders.spi.GatewayEvent;
import dev.pricefront.plumbing.Digests;
import dev.pricefront.plumbing.Json;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Stripe's events. Only their ids are read and the objects are fetched anew, so an event of any API
 * version will do, and so will a thin one.
 */
public final class StripeEvents {
  private static final Duration TOLERANCE = Duration.ofMinutes(5);

  /** Those that bear on orders. Stripe lists at most twenty types at once. */
  public static final List<String> TYPES =
      List.of(
          "checkout.session.completed",
          "checkout.session.async_payment_succeeded",
          "checkout.session.async_payment_failed",
          "checkout.session.expired",
          "invoice.paid",
          "invoice.payment_failed",
          "invoice.finalization_failed",
          "invoice.marked_uncollectible",
          "invoice.voided",
          "customer.subscription.paused",
          "customer.subscription.resumed",
          "customer.subscription.updated",
          "customer.subscription.deleted",
          "charge.refunded",
          "refund.created",
          "refund.updated",
          "refund.failed",
          "charge.dispute.created",
          "charge.dispute.updated",
          "charge.dispute.closed");

  /** The type of a thin event is that of its snapshot with this before it. */
  private static final String THIN = "v1.";

  private final StripeAccount stripe;
  private final List<String> secrets;
  private final Clock clock;

  StripeEvents(StripeAccount stripe, List<String> secrets, Clock clock) {
    this.stripe = stripe;
    this.secrets = secrets;
    this.clock = clock;
  }

  /**
   * Not the SDK's check, which parses before it verifies, and fails in locales with other digits.
   */
  Optional<GatewayEvent> verify(String header, byte[] body) {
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
    return genuine ? read(body) : Optional.empty();
  }

  static Optional<GatewayEvent> read(byte[] body) {
    return Json.parse(new String(body, UTF_8)).flatMap(StripeEvents::fromJson);
  }

  /**
   * Event ids cannot be guessed, so one that Stripe knows is genuine. Stripe does not list thin
   * events, so the latest of those is fetched by its id.
   */
  List<GatewayEvent> genuineAmong(List<GatewayEvent> claimed) {
    var latest = claimed.get(claimed.size() - 1);
    if (latest.type().startsWith(THIN)
        && latest.id().matches("evt_\\w+")
        && stripe.accepts(Permission.READ_EVENTS, "GET /v2/core/events/" + latest.id())) {
      return List.of(latest);
    }
    var params = EventListParams.builder().setLimit(100L).build();
    var recent =
        stripe.call(Permission.READ_EVENTS, api -> api.events().list(params)).getData().stream()
            .map(event -> event.getId())
            .collect(toSet());
    return claimed.stream().filter(event -> recent.contains(event.id())).toList();
  }

  GatewayEvent.Target targetOf(GatewayEvent event) {
    var id = event.subject();
    var kind = event.type().replace(THIN, "").replaceFirst("\\.[^.]*$", "");
    if (kind.matches("price|product|coupon")) {
      return GatewayEvent.Other.CATALOG;
    }
    if (id.isEmpty()) {
      return GatewayEvent.Other.NOT_OURS;
    }
    // The caller has already looked for a recorded Session or subscription with this id.
    Optional<GatewayEvent.Target> target =
        switch (kind) {
          case "invoice" ->
              stripe
                  .find(Permission.READ_INVOICES, api -> api.invoices().retrieve(id))
                  .map(invoice -> invoice.getParent())
                  .map(parent -> parent.getSubscriptionDetails())
                  .map(
                      details ->
                          new GatewayEvent.OfSubscription(
                              details.getSubscription(),
                              SubscriptionMapper.orderId(details.getMetadata())));
          case "customer.subscription" ->
              stripe
                  .find(Permission.READ_SUBSCRIPTIONS, api -> api.subscriptions().retrieve(id))
                  .map(
                      found ->
                          new GatewayEvent.OfSubscription(
                              id, SubscriptionMapper.orderId(found.getMetadata())));
          case "refund", "charge.refund" ->
              stripe
                  .find(Permission.READ_REFUNDS, api -> api.refunds().retrieve(id))
                  .map(r -> r.getPaymentIntent())
                  .map(GatewayEvent.OfPayment::new);
          case "charge.dispute" ->
              stripe
                  .find(Permission.READ_DISPUTES, api -> api.disputes().retrieve(id))
                  .map(d -> d.getPaymentIntent())
                  .map(GatewayEvent.OfPayment::new);
          case "charge" ->
              stripe
                  .find(Permission.READ_REFUNDS, api -> api.charges().retrieve(id))
                  .map(c -> c.getPaymentIntent())
                  .map(GatewayEvent.OfPayment::new);
          default -> Optional.empty();
        };
    return target.orElse(GatewayEvent.Other.NOT_OURS);
  }

  /**
   * Fetches one page in each call, as after a long outage the whole list would exceed the timeout.
   */
  List<GatewayEvent> since(Instant since) {
    var found = new ArrayList<GatewayEvent>();
    var params =
        EventListParams.builder()
            .addAllType(TYPES)
            .setLimit(100L)
            .setCreated(EventListParams.Created.builder().setGte(since.getEpochSecond()).build());
    while (true) {
      var page = stripe.call(Permission.READ_EVENTS, api -> api.events().list(params.build()));
      var events = Json.parse(page.getLastResponse().body()).orElseThrow().path("data");
      events.forEach(event -> fromJson(event).ifPresent(found::add));
      if (!page.getHasMore() || events.isEmpty()) {
        return found;
      }
      params.setStartingAfter(events.get(events.size() - 1).path("id").asText());
    }
  }

  private static Optional<GatewayEvent> fromJson(JsonNode event) {
    return GatewayEvent.of(
        event.path("id").asText(),
        event.path("type").asText(),
        event.at("/data/object/id").asText(event.at("/related_object/id").asText()));
  }
}
