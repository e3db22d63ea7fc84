package dev.pricefront.gateway.stripe.setup;

import static java.util.Comparator.comparing;

import com.stripe.model.WebhookEndpoint;
import com.stripe.param.WebhookEndpointCreateParams;
import com.stripe.param.WebhookEndpointListParams;
import com.stripe.param.WebhookEndpointUpdateParams;
import dev.pricefront.gateway.stripe.StripeEvents;
import dev.pricefront.gateway.stripe.client.Permission;
import dev.pricefront.gateway.stripe.client.StripeAccount;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The account's webhook endpoint for this site. */
public final class WebhookEndpoints {
  private static final List<String> EVENTS =
      Stream.concat(
              StripeEvents.TYPES.stream(),
              Stream.of("price", "product", "coupon")
                  .flatMap(kind -> Stream.of(".created", ".updated", ".deleted").map(kind::concat)))
          .toList();

  private final StripeAccount stripe;

  public WebhookEndpoints(StripeAccount stripe) {
    this.stripe = stripe;
  }

  /**
   * The site's endpoint. If several have its address, an enabled one is preferred, and then the one
   * that lacks the fewest events.
   */
  public Endpoint of(URI site) {
    var url = site + "/webhooks/stripe";
    var params = WebhookEndpointListParams.builder().setLimit(100L).build();
    return stripe
        .call(
            Permission.READ_WEBHOOKS, api -> StripeAccount.all(api.webhookEndpoints().list(params)))
        .stream()
        .filter(found -> found.getUrl().replaceFirst("/?(\\?.*)?$", "").equalsIgnoreCase(url))
        .map(found -> new Endpoint(url, Optional.of(found)))
        .min(comparing(Endpoint::isDisabled).thenComparing(found -> found.missingEvents().size()))
        .orElseGet(() -> new Endpoint(url, Optional.empty()));
  }

  /** The endpoint as Stripe has it, or lacks it. */
  public final class Endpoint {
    private final String url;
    private final Optional<WebhookEndpoint> held;

    private Endpoint(String url, Optional<WebhookEndpoint> held) {
      this.url = url;
      this.held = held;
    }

    public boolean exists() {
      return held.isPresent();
    }

    public String url() {
      return url;
    }

    /** What is wrong with it, as a sentence. */
    public Optional<String> flaw() {
      if (held.isEmpty()) {
        return Optional.of(
            "Stripe has no webhook endpoint for " + url + " in " + stripe.mode() + " mode.");
      }
      if (isDisabled()) {
        return Optional.of("The webhook endpoint " + url + " is disabled.");
      }
      return missingEvents().isEmpty()
          ? Optional.empty()
          : Optional.of(
              "The webhook endpoint "
                  + url
                  + " lacks these events: "
                  + String.join(", ", missingEvents())
                  + ".");
    }

    /** Creates it and gives its secret, or enables it and adds the events that it lacks. */
    public Optional<String> mend() {
      if (held.isEmpty()) {
        var params =
            WebhookEndpointCreateParams.builder()
                .setUrl(url)
                .setDescription("Pricefront")
                .putExtraParam("enabled_events", EVENTS)
                .build();
        return Optional.of(
            stripe
                .call(Permission.WRITE_WEBHOOKS, api -> api.webhookEndpoints().create(params))
                .getSecret());
      }
      var events =
          Stream.concat(held.get().getEnabledEvents().stream(), missingEvents().stream()).toList();
      var params =
          WebhookEndpointUpdateParams.builder()
              .setDisabled(false)
              .putExtraParam("enabled_events", events)
              .build();
      stripe.call(
          Permission.WRITE_WEBHOOKS,
          api -> api.webhookEndpoints().update(held.get().getId(), params));
      return Optional.empty();
    }

    private boolean isDisabled() {
      return held.filter(endpoint -> "disabled".equals(endpoint.getStatus())).isPresent();
    }

    private List<String> missingEvents() {
      var enabled = held.map(WebhookEndpoint::getEnabledEvents).orElse(List.of());
      return enabled.contains("*")
          ? List.of()
          : EVENTS.stream().filter(event -> !enabled.contains(event)).toList();
    }
  }
}
