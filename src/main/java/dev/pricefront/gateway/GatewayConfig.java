package dev.pricefront.gateway;

import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.plumbing.Urls;
import dev.pricefront.site.env.Settings;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What the PayPal, Paystack and Airwallex gateways are built from. */
public record GatewayConfig(Settings settings, Clock clock, Duration timeout) {
  /** The base URL of an API. Empty in a demo, unless it is on this machine. */
  public Optional<URI> base(String variable, String usual) {
    var url = settings.environment().url(variable).orElse(URI.create(usual));
    return settings.isDemo() && !Urls.isLoopback(url) ? Optional.empty() : Optional.of(url);
  }

  /** Where this gateway must send its events. A demo may have no public address. */
  public Optional<String> webhookUrl(String gateway) {
    return settings.baseUrl().map(base -> base + "/webhooks/" + gateway);
  }

  /** The values of these variables, or empty if none is set. Throws if only some are. */
  public Optional<List<String>> keys(String... variables) {
    var values =
        Stream.of(variables)
            .flatMap(variable -> settings.environment().secret(variable).stream())
            .toList();
    if (!values.isEmpty() && values.size() < variables.length) {
      throw new OperatorException(
          "Set all of " + String.join(", ", variables) + ", or none of them.");
    }
    return values.isEmpty() ? Optional.empty() : Optional.of(values);
  }
}
