package dev.pricefront.cli;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.pricefront.demo.api.AccountSettings;
import dev.pricefront.testing.Call;
import dev.pricefront.testing.Daemon;
import dev.pricefront.testing.Io;
import dev.pricefront.testing.Receiver;
import dev.pricefront.testing.TestJar;
import dev.pricefront.testing.TestSite;
import dev.pricefront.testing.TestStripe;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The manual's steps with the packaged jar, on new accounts that have Managed Payments and
 * restricted keys.
 */
class FirstDayIT {
  private static final List<String> QUICK_START = List.of("-XX:TieredStopAtLevel=1");

  @TempDir Path folder;
  @AutoClose final Receiver application = new Receiver();
  @AutoClose final TestStripe test = new TestStripe(Clock.systemUTC(), false);
  @AutoClose final TestStripe live = new TestStripe(Clock.systemUTC(), true);

  private final String port = Integer.toString(Daemon.freePort());
  private final String url = "http://127.0.0.1:" + port;
  private final Map<String, String> settings =
      new HashMap<>(
          Map.of(
              "HOST",
              "127.0.0.1",
              "PORT",
              port,
              "BASE_URL",
              url,
              "API_KEY",
              TestSite.API_KEY,
              "NOTIFY_URL",
              application.url(),
              "NOTIFY_SECRET",
              Receiver.SECRET));

  @Test
  void fromInitToACancellationTheApplicationIsRightAfterEachStep() throws IOException {
    run("init");
    Files.writeString(
        folder.resolve("pricing.yml"), "rates: {providers: []}\n", StandardOpenOption.APPEND);

    try (var site = goTo(test)) {
      buy(site, test);
      expect(test, "false trialing 1 pro true");
    }

    try (var site = goTo(live)) {
      assertThat(api("/api/subscriptions?ref=user-7").path("data")).isEmpty();
      var subscription = buy(site, live);
      expect(live, "true trialing 1 pro true");
      live.simulator().renew(subscription, true);
      expect(live, "true active 1 pro true");
      assertThat(
              site.visit("/api/checkout")
                  .header("X-API-Key", TestSite.API_KEY)
                  .send("POST", "plan=pro&interval=month&client_reference_id=user-7")
                  .status())
          .isEqualTo(409);

      live.simulator().changePrice(subscription, live.priceId("team_month"), 5, 4750);
      expect(live, "true active 5 team true");
      live.simulator().renew(subscription, false);
      expect(live, "true past_due 5 team true");
      live.simulator().cancel(subscription);
      expect(live, "true canceled 5 team false");

      Io.until(
          "the cancellation is announced",
          () -> application.types().contains("subscription.canceled"));
      assertThat(application.types()).contains("payment.failed");
      assertThat(api("/api/orders").path("data")).hasSize(1);
      assertThat(api("/health").path("status").asText()).isEqualTo("ok");
    }
  }

  /** Applies the file to this account, starts the site on it, and has the doctor look. */
  private TestJar goTo(TestStripe stripe) {
    var account = stripe.account();
    account.set(AccountSettings.Feature.MANAGED_PAYMENTS, true);
    account.grant(TestStripe.PERMISSIONS_TO_SELL);
    account.grant(TestStripe.OTHER_PERMISSIONS);
    settings.put("STRIPE_SECRET_KEY", "rk_" + account.mode() + "_x");
    settings.put("STRIPE_API_BASE", stripe.url());
    settings.put(
        "STRIPE_WEBHOOK_SECRET",
        run("apply", "--yes", "--webhook")
            .replaceFirst("(?s).*STRIPE_WEBHOOK_SECRET=(\\w+).*", "$1"));

    var site = TestJar.serve(folder, settings);
    try {
      assertThat(site.url()).isEqualTo(url);
      stripe.answer(
          request -> {
            var answer = stripe.forward(request);
            sendWebhooks(stripe);
            return answer;
          });
      assertThat(run("doctor"))
          .contains(
              "restricted key", "leads to this site", "A valid webhook last arrived", "0 failures");
      return site;
    } catch (AssertionError e) {
      site.close();
      throw e;
    }
  }

  private String buy(TestJar site, TestStripe stripe) {
    var session =
        site.visit("/checkout")
            .post(site.visit("/pricing?client_reference_id=user-7").open().form("pro"))
            .sessionId();
    stripe.simulator().pay(session);
    assertThat(site.visit("/welcome?session_id=" + session).open().text("h1"))
        .contains("trial has begun");
    return stripe.session(session).path("subscription").asText();
  }

  /** The application keeps the highest version that it has been told of, as the manual says. */
  private void expect(TestStripe stripe, String state) {
    sendWebhooks(stripe);
    Supplier<Optional<JsonNode>> known =
        () ->
            application.taken().stream()
                .map(told -> told.at("/data/subscription"))
                .max(
                    comparing((JsonNode s) -> s.path("livemode").asBoolean())
                        .thenComparing(s -> s.path("version").asInt()));
    Function<JsonNode, String> brief =
        s ->
            Stream.of("livemode", "status", "quantity", "plan", "access")
                .map(field -> s.path(field).asText())
                .collect(joining(" "));
    Io.until(
        "the application knows " + state, () -> known.get().map(brief).equals(Optional.of(state)));
    assertThat(brief.apply(api("/api/subscriptions?ref=user-7").at("/data/0"))).isEqualTo(state);
  }

  private void sendWebhooks(TestStripe stripe) {
    stripe
        .fakeStripe()
        .sendWebhooks(URI.create(url + "/webhooks/stripe"), settings.get("STRIPE_WEBHOOK_SECRET"));
  }

  private JsonNode api(String path) {
    return new Call(url + path).header("X-API-Key", TestSite.API_KEY).open().json();
  }

  @CanIgnoreReturnValue
  private String run(String... command) {
    try (var jar = new TestJar(folder, settings, QUICK_START, command)) {
      assertThat(jar.exitStatus()).as(jar::output).isZero();
      return jar.output();
    }
  }
}
