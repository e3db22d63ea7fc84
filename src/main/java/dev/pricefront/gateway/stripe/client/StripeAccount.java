package dev.pricefront.gateway.stripe.client;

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
import com.stripe.net.ApiResource;
import com.stripe.service.V1Services;
import dev.pricefront.gateway.CallLimiter;
import dev.pricefront.orders.spi.GatewayException;
import dev.pricefront.plumbing.Alerts;
import dev.pricefront.plumbing.Digests;
import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.plumbing.Urls;
import dev.pricefront.site.env.Environment;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One Stripe account in one mode. Every call goes through here, so no error can leak the key and no
 * missing permission goes unreported.
 */
public final class StripeAccount implements AutoCloseable {
  private static final Pattern KEY = Pattern.compile("[sr]k_(live|test)_[\\w*-]+");

  private static final String KEY_ITSELF = "STRIPE_SECRET_KEY";

  private final String key;
  private final StripeClient client;
  private final CallLimiter limiter;
  private final Alerts alerts;
  private final Set<Permission> denied = ConcurrentHashMap.newKeySet();
  private volatile boolean keyRefused;

  public interface Call<T> {
    T on(V1Services api) throws StripeException;
  }

  static {
    Stripe.enableTelemetry = false;
    // The SDK writes list indexes in the default locale's digits: line_items[٠] in Arabic.
    Locale.setDefault(Locale.Category.FORMAT, Locale.ROOT);
  }

  public StripeAccount(String key, Optional<URI> apiBase, Duration timeout, Alerts alerts) {
    this.alerts = alerts;
    this.key = key;
    this.limiter = new CallLimiter("Stripe", timeout);
    this.client =
        StripeClient.builder()
            .setApiKey(key)
            .setApiBase(apiBase.map(URI::toString).orElse(Stripe.LIVE_API_BASE))
            .setConnectTimeout(2_000)
            .setReadTimeout((int) timeout.toMillis())
            .setMaxNetworkRetries(1)
            .build();
  }

  public static StripeAccount from(Environment environment, Duration timeout, Alerts alerts) {
    var key =
        environment
            .secret("STRIPE_SECRET_KEY")
            .orElseThrow(
                () ->
                    new OperatorException(
                        "STRIPE_SECRET_KEY is not set. The demo needs no plan or apply:"
                            + " saving pricing.yml reprices it."));
    if (!key.matches("[sr]k_.+")) {
      throw new OperatorException(
          "STRIPE_SECRET_KEY must be a secret key: it begins with sk_ or rk_.");
    }
    return new StripeAccount(key, environment.url("STRIPE_API_BASE"), timeout, alerts);
  }

  /** "live" or "test". */
  public String mode() {
    return isLive() ? "live" : "test";
  }

  public boolean isLive() {
    return isLiveKey(key);
  }

  public static boolean isLiveKey(String key) {
    return key.startsWith("k_live_", 1);
  }

  /** Whether Stripe refused the key itself when it was last used. */
  public boolean isKeyRefused() {
    return keyRefused;
  }

  public boolean isRestricted() {
    return key.startsWith("rk_");
  }

  /** Tells this account and mode from any other without asking Stripe, and reveals nothing. */
  public String fingerprint() {
    return mode() + "-" + Digests.fingerprint(key.getBytes(UTF_8));
  }

  /** A public name by which {@code doctor} knows the site that runs with this key. */
  public String siteId() {
    return Digests.name("", "site", key);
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
  public <T> T call(Permission needed, Call<T> call) {
    return limiter.call(
        () -> {
          try {
            T result = call.on(client.v1());
            allowed(needed);
            return result;
          } catch (StripeException e) {
            throw translate(needed, e);
          } catch (RuntimeException e) {
            // The SDK wraps what goes wrong while paging, and lets malformed JSON through.
            throw e.getCause() instanceof StripeException cause
                ? translate(needed, cause)
                : GatewayException.unanswered("Stripe's answer cannot be read: " + scrub(e));
          }
        });
  }

  /**
   * Sends a request written as "GET /v1/path?a=b". False if Stripe refuses it for what it names.
   */
  @CanIgnoreReturnValue
  public boolean accepts(Permission needed, String request) {
    var method = ApiResource.RequestMethod.valueOf(request.substring(0, request.indexOf(' ')));
    var target = request.substring(request.indexOf(' ') + 1);
    var path = method == ApiResource.RequestMethod.GET ? target : target.split("\\?", 2)[0];
    var form = target.substring(path.length()).replaceFirst("^\\?", "");
    try {
      call(needed, api -> client.rawRequest(method, path, form));
      return true;
    } catch (GatewayException e) {
      if (e.isForbidden() || !e.isRefusal()) {
        throw e;
      }
      return false;
    }
  }

  /** Throws only if Stripe does not answer. */
  @CanIgnoreReturnValue
  public boolean has(Permission permission) {
    try {
      accepts(permission, permission.probe());
      return true;
    } catch (GatewayException e) {
      if (!e.isForbidden()) {
        throw e;
      }
      return false;
    }
  }

  /** Those that Stripe refused when they were last needed. */
  public Set<Permission> denied() {
    return Set.copyOf(denied);
  }

  /** Gives nothing where Stripe has no such object. */
  public <T> Optional<T> find(Permission needed, Call<T> call) {
    return call(
        needed,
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
  public static <T extends HasId> List<T> all(StripeCollection<T> firstPage) {
    var all = new ArrayList<T>();
    firstPage.autoPagingIterable().forEach(all::add);
    return all;
  }

  @Override
  public void close() {
    limiter.close();
  }

  private void allowed(Permission permission) {
    keyRefused = false;
    alerts.clear(Alerts.Kind.PERMISSION, KEY_ITSELF);
    denied.remove(permission);
    alerts.clear(Alerts.Kind.PERMISSION, permission.label());
  }

  private GatewayException deny(Permission needed, String subject, String summary, String detail) {
    denied.add(needed);
    alerts.raise(Alerts.Kind.PERMISSION, subject, summary, detail);
    return GatewayException.forbidden((summary + " " + detail).strip());
  }

  private GatewayException translate(Permission needed, StripeException e) {
    int status = requireNonNullElse(e.getStatusCode(), 0);
    var message = "Stripe answered " + status + ": " + scrub(e);
    if (status == 403 || (status == 401 && message.contains("'rak_"))) {
      return deny(needed, needed.label(), needed.whenMissing(), message);
    }
    if (status == 401) {
      keyRefused = true;
      return deny(
          needed, KEY_ITSELF, "Stripe does not accept STRIPE_SECRET_KEY. Check the key.", "");
    }
    if (e instanceof ApiConnectionException) {
      var cause = requireNonNullElse(e.getCause(), e);
      return GatewayException.unanswered("Stripe cannot be reached: " + scrub(cause));
    }
    if (status / 100 != 4 || status == 409 || status == 429) {
      return GatewayException.unanswered(message);
    }
    allowed(needed);
    var parameter = e.getStripeError() == null ? null : e.getStripeError().getParam();
    return GatewayException.refused(message, requireNonNullElse(parameter, ""));
  }

  private String scrub(Throwable e) {
    var text = requireNonNullElse(e.getMessage(), e.getClass().getSimpleName());
    var clean = KEY.matcher(text.replace(key, "[key]")).replaceAll("[key]").replaceAll("\\s+", " ");
    return clean.substring(0, Math.min(clean.length(), 400));
  }
}
