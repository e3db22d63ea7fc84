package dev.pricefront.cli;

import dev.pricefront.app.StorageSettings;
import dev.pricefront.gateway.stripe.client.StripeAccount;
import dev.pricefront.gateway.stripe.setup.WebhookEndpoints;
import dev.pricefront.orders.events.WebhookLog;
import dev.pricefront.orders.spi.GatewayException;
import dev.pricefront.orders.spi.Gateways;
import dev.pricefront.plumbing.Checklist;
import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.plumbing.Spelling;
import dev.pricefront.plumbing.Urls;
import dev.pricefront.plumbing.WebClient;
import dev.pricefront.site.env.Settings;
import dev.pricefront.storage.Database;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/**
 * The part of {@code doctor} that looks at where the site runs, and at whether Stripe can reach it.
 */
record HostChecks(Settings settings, StripeAccount stripe, Checklist list) {
  private static final Duration LOOK_EVERY = Duration.ofMillis(250);

  void database(Database database) {
    new StorageSettings(settings).warnings().forEach(list::fail);
    database.tryWrite();
    list.ok(
        database.url().file().map(file -> "SQLite at " + file).orElse("PostgreSQL")
            + " is up to date, and can be written.");
  }

  void address(URI site) {
    var answer = health(site);
    var health = answer.json();
    if (answer.status() / 100 == 3) {
      throw new OperatorException(
          site
              + " redirects to "
              + Spelling.quote(answer.headers().firstValue("Location").orElse(""))
              + ", and Stripe follows no redirect. Set BASE_URL to the final address.");
    }
    if (!health.has("catalog")) {
      throw new OperatorException(
          site
              + "/health answers "
              + answer.status()
              + ", but not as Pricefront does. Point BASE_URL, or your proxy, at this site.");
    }
    if (!health.at("/site/id").asText().equals(stripe.siteId())) {
      throw new OperatorException(
          site
              + " leads to a Pricefront with another Stripe key. Restart it with these settings, or correct BASE_URL.");
    }
    list.ok(site + " leads to this site.");
    if (stripe.isLive() && !Urls.isSecure(site)) {
      list.warn("Stripe sends live webhooks over HTTPS only. Give BASE_URL an https address.");
    }
  }

  /**
   * Reports the site's {@code /health}. Call it last, so that it includes alerts that the other
   * checks raised.
   */
  void runningSite(URI site) {
    var health = health(site).json();
    if (health.path("status").asText().equals("ok")) {
      list.ok("It reports no problem.");
    }
    health.path("problems").forEach(problem -> list.fail(problem.path("message").asText()));
    if (health.path("problems").isEmpty() && !health.path("status").asText().equals("ok")) {
      list.warn("It is " + health.path("status").asText() + ". Its admin says why.");
    }
  }

  /**
   * The Sessions that were just expired each cause an event, so a working endpoint shows itself.
   *
   * @param since when the first of them was opened
   * @param wait how long to wait for one of those events
   */
  void webhook(URI site, WebhookLog arrivals, Instant since, Duration wait) {
    if (settings.environment().list("STRIPE_WEBHOOK_SECRET").isEmpty()) {
      list.fail(
          "STRIPE_WEBHOOK_SECRET is not set, so every webhook is refused. Copy it from the endpoint's page in the Dashboard.");
    } else if (!settings.environment().list("STRIPE_WEBHOOK_SECRET").stream()
        .allMatch(secret -> secret.startsWith("whsec_"))) {
      list.fail(
          "STRIPE_WEBHOOK_SECRET must begin with whsec_. Copy it from the endpoint's page in the Dashboard.");
    }
    Supplier<Optional<Instant>> last = () -> arrivals.lastArrival(Gateways.STRIPE);
    var expected = endpoint(site, last.get().isPresent());
    for (var left = expected ? wait : Duration.ZERO;
        left.compareTo(Duration.ZERO) > 0 && last.get().filter(at -> !at.isBefore(since)).isEmpty();
        left = left.minus(LOOK_EVERY)) {
      LockSupport.parkNanos(LOOK_EVERY.toNanos());
    }
    if (expected && !wait.isZero() && last.get().filter(since::isAfter).isPresent()) {
      list.warn(
          "The events of the Sessions that were just expired have not arrived. If the endpoint's page in the Dashboard shows a 400 for them, STRIPE_WEBHOOK_SECRET is wrong.");
    }
    last.get()
        .ifPresentOrElse(
            at ->
                list.ok(
                    "A valid webhook last arrived at " + at.truncatedTo(ChronoUnit.SECONDS) + "."),
            () ->
                list.warn(
                    "No valid webhook has arrived in "
                        + stripe.mode()
                        + " mode. The endpoint's page in the Dashboard lists each attempt; a 400 there means that STRIPE_WEBHOOK_SECRET is wrong."));
  }

  /** Returns whether Stripe can be expected to send anything. */
  private boolean endpoint(URI site, boolean someArrived) {
    try {
      var endpoint = new WebhookEndpoints(stripe).of(site);
      var flaw = endpoint.flaw();
      if (flaw.isEmpty()) {
        list.ok("The endpoint " + endpoint.url() + " is enabled, and has every event.");
      } else if (endpoint.exists()) {
        list.fail(flaw.get() + " Run \"apply --webhook\".");
      } else if (someArrived) {
        list.warn(
            flaw.get()
                + " If they come from \"stripe listen\" or as thin events, that is as it should be.");
      } else {
        list.fail(
            flaw.get()
                + (Urls.isLoopback(site)
                    ? " On this machine, run \"stripe listen --forward-to "
                        + endpoint.url()
                        + "\"; on a public host, run"
                    : " Run")
                + " \"apply --webhook\".");
      }
      return endpoint.exists() || someArrived;
    } catch (GatewayException e) {
      list.warn("The endpoint was not checked. " + e.getMessage());
      return true;
    }
  }

  private static WebClient.Answer health(URI site) {
    try {
      return new WebClient(Duration.ofSeconds(10)).get(URI.create(site + "/health"), Map.of());
    } catch (WebClient.Unanswered e) {
      throw new OperatorException(
          site + " cannot be reached: " + e.getMessage() + ". Start the site, or correct BASE_URL.",
          e);
    }
  }
}
