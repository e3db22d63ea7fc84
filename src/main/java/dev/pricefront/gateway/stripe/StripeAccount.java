package dev.pricefront.gateway.stripe;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.stripe.Stripe;
import com.stripe.StripeClient;
import com.stripe.exception.ApiConnectionException;
import com.stripe.exception.InvalidRequestException;
import com.stripe.exception.StripeException;
import com.stripe.model.HasId;
import com.stripe.model.StripeCollection;
import com.stripe.service.V1Services;
import dev.pricefront.orders.GatewayException;
import dev.pricefront.orders.Line;
import dev.pricefront.plumbing.Digests;
import dev.pricefront.plumbing.Fault;
import dev.pricefront.plumbing.Urls;
import dev.pricefront.site.Environment;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One Stripe account in one mode. Every call goes through here, so no error can leak the key. */
public final class StripeAccount implements AutoCloseable {
  private static final Pattern KEY = Pattern.compile("[sr]k_(live|test)_[\\w*-]+");

  private final String key;
  private final V1Services api;
  private final Line line;

  interface Call<T> {
    T on(V1Services api) throws StripeException;
  }

  static {
    Stripe.enableTelemetry = false;
    // The SDK writes list indexes in the default locale's digits: line_items[٠] in Arabic.
    Locale.setDefault(Locale.Category.FORMAT, Locale.ROOT);
  }

  public StripeAccount(String key, Optional<URI> apiBase, Duration patience) {
    this.key = key;
    this.line = new Line("Stripe", patience);
    this.api =
        StripeClient.builder()
            .setApiKey(key)
            .setApiBase(apiBase.map(URI::toString).orElse(Stripe.LIVE_API_BASE))
            .setConnectTimeout(2_000)
            .setReadTimeout((int) patience.toMillis())
            .setMaxNetworkRetries(1)
            .build()
            .v1();
  }

  public static StripeAccount from(Environment environment, Duration patience) {
    var key =
        environment
            .secret("STRIPE_SECRET_KEY")
            .orElseThrow(
                () ->
                    new Fault(
                        "STRIPE_SECRET_KEY is not set. The demo needs no plan or apply:"
                            + " saving pricing.yml reprices it."));
    if (!key.matches("[sr]k_.+")) {
      throw new Fault("STRIPE_SECRET_KEY must be a secret key: it begins with sk_ or rk_.");
    }
    return new StripeAccount(key, environment.url("STRIPE_API_BASE"), patience);
  }

  /** "live" or "test". */
  public String mode() {
    return key.startsWith("k_live_", 1) ? "live" : "test";
  }

  /** Tells this account and mode from any other without asking Stripe, and reveals nothing. */
  public String fingerprint() {
    return mode() + "-" + Digests.fingerprint(key.getBytes(UTF_8));
  }

  /** Where Checkout may be hosted: a buy form's redirect must be allowed to go there. */
  public static List<String> checkoutOrigins(Environment environment) {
    return Stream.of(
            Optional.of(URI.create("https://checkout.stripe.com")),
            environment.url("STRIPE_CHECKOUT_URL"),
            environment.url("STRIPE_API_BASE"))
        .flatMap(Optional::stream)
        .map(Urls::origin)
        .toList();
  }

  @CanIgnoreReturnValue
  <T> T call(Call<T> call) {
    return line.call(
        () -> {
          try {
            return call.on(api);
          } catch (StripeException e) {
            throw translate(e);
          } catch (RuntimeException e) {
            // The SDK wraps what goes wrong while paging, and lets malformed JSON through.
            throw e.getCause() instanceof StripeException cause
                ? translate(cause)
                : GatewayException.unanswered("Stripe's answer cannot be read: " + scrub(e));
          }
        });
  }

  /** Gives nothing where Stripe has no such object. */
  <T> Optional<T> find(Call<T> call) {
    return call(
        services -> {
          try {
            return Optional.of(call.on(services));
          } catch (InvalidRequestException e) {
            if (Objects.equals(e.getStatusCode(), 404)) {
              return Optional.empty();
            }
            throw e;
          }
        });
  }

  /** Every page of a list. It makes calls, so use it inside one. */
  static <T extends HasId> List<T> all(StripeCollection<T> firstPage) {
    var all = new ArrayList<T>();
    firstPage.autoPagingIterable().forEach(all::add);
    return all;
  }

  @Override
  public void close() {
    line.close();
  }

  private GatewayException translate(StripeException e) {
    if (Objects.equals(e.getStatusCode(), 401)) {
      return GatewayException.refused("Stripe does not accept STRIPE_SECRET_KEY. Check the key.");
    }
    if (e instanceof ApiConnectionException) {
      var cause = requireNonNullElse(e.getCause(), e);
      return GatewayException.unanswered("Stripe cannot be reached: " + scrub(cause));
    }
    int status = requireNonNullElse(e.getStatusCode(), 0);
    var message = "Stripe answered " + status + ": " + scrub(e);
    var isFinal = status >= 400 && status < 500 && status != 409 && status != 429;
    return isFinal ? GatewayException.refused(message) : GatewayException.unanswered(message);
  }

  private String scrub(Throwable e) {
    var text = requireNonNullElse(e.getMessage(), e.getClass().getSimpleName());
    var line = KEY.matcher(text.replace(key, "[key]")).replaceAll("[key]").replaceAll("\\s+", " ");
    return line.substring(0, Math.min(line.length(), 400));
  }
}
