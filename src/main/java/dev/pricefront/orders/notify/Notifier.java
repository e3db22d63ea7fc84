package dev.pricefront.orders.notify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.pricefront.orders.OrderJson;
import dev.pricefront.orders.store.OrderStore;
import dev.pricefront.plumbing.Alerts;
import dev.pricefront.plumbing.Digests;
import dev.pricefront.plumbing.Json;
import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.plumbing.PollThrottle;
import dev.pricefront.plumbing.Urls;
import dev.pricefront.plumbing.WebClient;
import dev.pricefront.site.env.Settings;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Delivers the outbox, signed as the Standard Webhooks specification says. */
public final class Notifier {
  private static final Logger log = LoggerFactory.getLogger(Notifier.class);

  /** The waits between attempts: a little over three days in all. */
  private static final List<Duration> BACKOFF =
      Stream.of("5S", "1M", "5M", "30M", "2H", "5H", "10H", "14H", "20H", "24H")
          .map(wait -> Duration.parse("PT" + wait))
          .toList();

  private static final Duration LONGEST_PAUSE = Duration.ofDays(1);
  private static final int ATTEMPTS_BEFORE_ALERT = 3;
  private static final String ALERT = "NOTIFY_URL";

  private final Outbox outbox;
  private final Alerts alerts;
  private final OrderStore orders;
  private final Optional<Target> target;
  private final Clock clock;
  private final PollThrottle throttle;
  private final WebClient web = new WebClient(Duration.ofSeconds(15));

  /**
   * No notification is sent before this time. The application sets it by answering with Retry-After
   * or 410.
   */
  private volatile Instant pausedUntil = Instant.MIN;

  /** Where notifications go. There are several secrets during a rotation. */
  public static final class Target {
    private final URI url;
    private final List<byte[]> keys;

    private Target(URI url, List<byte[]> keys) {
      this.url = url;
      this.keys = keys;
    }

    /** Empty if no URL is set, or in a demo if the URL is not on this machine. */
    public static Optional<Target> from(Settings settings) {
      var environment = settings.environment();
      return environment
          .text("NOTIFY_URL")
          .map(
              url ->
                  Urls.web(url)
                      .orElseThrow(
                          () ->
                              new OperatorException(
                                  "NOTIFY_URL must be an address such as https://app.example.com/hook.")))
          .map(url -> new Target(url, keys(environment.list("NOTIFY_SECRET"))))
          .filter(target -> !settings.isDemo() || Urls.isLoopback(target.url));
    }

    private static List<byte[]> keys(List<String> secrets) {
      if (secrets.isEmpty()
          || !secrets.stream()
              .allMatch(
                  secret ->
                      secret.matches(
                          "(whsec_)?([A-Za-z0-9+/]{4}){6,}([A-Za-z0-9+/]{2}(==)?|[A-Za-z0-9+/]{3}=?)?"))) {
        throw new OperatorException(
            "NOTIFY_URL needs a NOTIFY_SECRET in base64. Make one with: echo whsec_$(openssl rand -base64 32)");
      }
      return secrets.stream()
          .map(secret -> Base64.getDecoder().decode(secret.replace("whsec_", "")))
          .toList();
    }
  }

  public Notifier(
      Outbox outbox, OrderStore orders, Optional<Target> target, Alerts alerts, Clock clock) {
    this.alerts = alerts;
    this.outbox = outbox;
    this.orders = orders;
    this.target = target;
    this.clock = clock;
    this.throttle = new PollThrottle(Duration.ofSeconds(2), clock);
  }

  public boolean isConfigured() {
    return target.isPresent();
  }

  /** Sends it again, under the same id, and ends any pause. */
  public void replay(String id) {
    outbox.requeue(id);
    pausedUntil = Instant.MIN;
    wakeUp();
  }

  /** Delivers all that is due. Without a NOTIFY_URL, notifications stay in the outbox. */
  public void drain() {
    target.ifPresent(
        to ->
            throttle.drain(
                () -> clock.instant().isBefore(pausedUntil) ? Optional.empty() : outbox.claim(),
                message -> deliver(message, to)));
  }

  public void wakeUp() {
    throttle.makeDue();
  }

  private void deliver(Outbox.Message message, Target to) {
    var body = body(message);
    var timestamp = Long.toString(clock.instant().getEpochSecond());
    var signed = (message.id() + "." + timestamp + "." + body).getBytes(UTF_8);
    var signature =
        to.keys.stream()
            .map(
                key ->
                    "v1,"
                        + Base64.getEncoder()
                            .encodeToString(Digests.hmac("HmacSHA256", key, signed)))
            .collect(joining(" "));
    var headers =
        Map.of(
            "Content-Type",
            "application/json",
            "webhook-id",
            message.id(),
            "webhook-timestamp",
            timestamp,
            "webhook-signature",
            signature);
    try {
      var answer = web.post(to.url, headers, body);
      if (answer.isSuccess()) {
        outbox.delivered(message);
        alerts.clear(Alerts.Kind.NOTIFICATIONS, ALERT);
      } else if (answer.status() == 410) {
        stop(message);
      } else {
        var pause = answer.retryAfter(clock.instant(), LONGEST_PAUSE).orElse(Duration.ZERO);
        fail(message, "it answered " + answer.status(), pause);
      }
    } catch (WebClient.Unanswered e) {
      fail(message, e.getMessage(), Duration.ZERO);
    }
  }

  private void stop(Outbox.Message message) {
    pausedUntil = Instant.MAX;
    alerts.raise(
        Alerts.Kind.NOTIFICATIONS,
        ALERT,
        "Notifications are stopped, as the application answered 410 Gone. Mend NOTIFY_URL, or replay one in the admin to go on.",
        "");
    outbox.failed(message, "it answered 410", Optional.empty());
  }

  private void fail(Outbox.Message message, String error, Duration pause) {
    pausedUntil = clock.instant().plus(pause);
    var retryIn =
        BACKOFF.stream()
            .skip(message.attempts())
            .findFirst()
            .map(wait -> Collections.max(List.of(wait, pause)));
    log.warn(
        "Notification {} was not delivered: {}.{}",
        message.id(),
        error,
        retryIn.isEmpty() ? " Replay it from the admin." : "");
    if (message.attempts() >= ATTEMPTS_BEFORE_ALERT - 1) {
      alerts.raise(
          Alerts.Kind.NOTIFICATIONS,
          ALERT,
          "Notifications are not reaching the application. Check NOTIFY_URL, and that both have the same NOTIFY_SECRET.",
          "The last failure: " + error + ".");
    }
    outbox.failed(message, error, retryIn);
  }

  private String body(Outbox.Message message) {
    var data = Json.parse(message.data()).orElseThrow();
    var details = orders.details(message.orderId()).orElseThrow();
    var order = details.order();
    // Set here too, for a notification that was queued before orders had modes and subscriptions.
    OrderJson.withBuyer(
        data.withObjectProperty("order").put("livemode", order.livemode()), order.buyer());
    if (!data.has("subscription") && details.subscription().isPresent()) {
      data.withObjectProperty("subscription")
          .setAll(OrderJson.impersonal(details.subscription().get(), order));
    }
    if (data.get("subscription") instanceof ObjectNode subscription) {
      OrderJson.withBuyer(subscription, order.buyer());
    }
    return Json.write(
        Json.object()
            .put("type", message.type())
            .put("timestamp", message.createdAt().toString())
            .put("livemode", order.livemode())
            .set("data", data));
  }
}
