package dev.pricefront.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pricefront.gateway.CallLimiter;
import dev.pricefront.gateway.GatewayConfig;
import dev.pricefront.gateway.stripe.client.StripeAccount;
import dev.pricefront.orders.spi.Gateway;
import dev.pricefront.plumbing.Digests;
import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.site.env.Settings;
import dev.pricefront.storage.DatabaseUrl;
import dev.pricefront.storage.SharedState;
import java.net.URI;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Reads the settings of the database and Redis. The demo has its own schema and key prefix, and
 * ignores a server that is not on this machine.
 */
public record StorageSettings(Settings settings) {
  private static final Pattern LOOPBACK =
      Pattern.compile(".*[/@](localhost|127(\\.\\d+){3}|\\[::1])([:/][^@]*)?");

  public DatabaseUrl database() {
    return postgres().orElseGet(this::sqlite);
  }

  public DatabaseUrl sqlite() {
    return inMode(DatabaseUrl.sqlite(settings.dataFolder().resolve("pricefront.db")));
  }

  public Optional<DatabaseUrl> postgres() {
    return server("DATABASE_URL")
        .map(
            url ->
                DatabaseUrl.postgres(url, Optional.of("demo").filter(schema -> settings.isDemo())))
        .map(this::inMode);
  }

  private DatabaseUrl inMode(DatabaseUrl url) {
    var live =
        settings
            .environment()
            .text("STRIPE_SECRET_KEY")
            .filter(StripeAccount::isLiveKey)
            .isPresent();
    var others =
        OtherGateways.withKeys(new GatewayConfig(settings, Clock.systemUTC(), CallLimiter.TIMEOUT))
            .stream()
            .filter(gateway -> gateway.isLive().orElse(live) != live)
            .map(Gateway::name)
            .toList();
    return url.inMode(live, others);
  }

  /** Risks to the stored orders, of which the operator must be warned. */
  public List<String> warnings() {
    var onHeroku = settings.environment().text("DYNO").isPresent();
    return onHeroku && postgres().isEmpty()
        ? List.of(
            "ORDERS WILL BE LOST: Heroku wipes this disk at every restart. Attach PostgreSQL, so that DATABASE_URL is set.")
        : List.of();
  }

  public SharedState sharedState(Clock clock) {
    var environment = settings.environment();
    var url = server("REDIS_URL").orElse(null);
    if (url == null) {
      return SharedState.none(clock);
    }
    if (!url.matches(
            "rediss?://(([\\w.~!$&'()*+,;=:-]|%\\p{XDigit}{2})*@)?([A-Za-z0-9.-]+|\\[[\\p{XDigit}:]+])(:\\d{1,5})?(/\\d{0,4})?")
        || URI.create(url).getHost() == null) {
      throw new OperatorException(
          "REDIS_URL must look like redis://:password@host:6379, or rediss:// for TLS.");
    }
    var site =
        settings.isDemo()
            ? "demo"
            : Digests.fingerprint(
                environment.text("STRIPE_SECRET_KEY").orElseThrow().getBytes(UTF_8));
    var verify = environment.choice("REDIS_TLS_VERIFY", "true", "false").equals("true");
    return SharedState.at(URI.create(url), verify, "pricefront:" + site + ":", clock);
  }

  private Optional<String> server(String name) {
    return settings
        .environment()
        .text(name)
        .filter(
            url -> !settings.isDemo() || !url.contains("://") || LOOPBACK.matcher(url).matches());
  }
}
