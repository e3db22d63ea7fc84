package dev.pricefront.gateway.airwallex;

import com.fasterxml.jackson.databind.JsonNode;
import dev.pricefront.gateway.GatewayApi;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Logs in, and reads what shows whether the account can take payments, convert and send events. */
final class AirwallexDiagnosis {
  private static final String PAID_EVENT = "payment_intent.succeeded";

  private final GatewayApi api;
  private final String webhookSecret;
  private final Optional<String> webhookUrl;

  AirwallexDiagnosis(GatewayApi api, String webhookSecret, Optional<String> webhookUrl) {
    this.api = api;
    this.webhookSecret = webhookSecret;
    this.webhookUrl = webhookUrl;
  }

  List<String> problems() {
    var problems = new ArrayList<String>();
    if (read("/api/v1/pa/payment_intents?page_size=1").isEmpty()) {
      problems.add(
          "Airwallex does not let AIRWALLEX_API_KEY read payments, so activate Payments on the"
              + " account and give the key read and write access to them.");
    }
    var currencies = read(AirwallexRates.SHOPPER_CURRENCIES);
    if (currencies.isEmpty() || currencies.get().path("items").isEmpty()) {
      problems.add(
          "Airwallex offers this account no currency to convert to, so ask it to turn on"
              + " Multi-Currency Pricing.");
    }
    webhookUrl.ifPresent(url -> problems.addAll(webhookProblems(url)));
    return problems;
  }

  /** A key needs no access to webhooks in order to sell, so a refusal to list them is no fault. */
  private List<String> webhookProblems(String url) {
    var list = read("/api/v1/webhooks?page_size=100");
    if (list.isEmpty() || !list.get().path("page_after").asText("").isEmpty()) {
      return List.of();
    }
    var ours =
        list.get()
            .path("items")
            .valueStream()
            .filter(webhook -> webhook.path("url").asText().equals(url))
            .toList();
    if (ours.isEmpty()) {
      return List.of(
          "Airwallex sends this site no events, so add a webhook for "
              + url
              + " in its web app, with the events payment_intent.* and refund.*.");
    }
    var problems = new ArrayList<String>();
    if (ours.stream()
        .flatMap(webhook -> webhook.path("events").valueStream())
        .noneMatch(event -> event.asText().equals(PAID_EVENT))) {
      problems.add(
          "Airwallex's webhook does not tell of payments, so add " + PAID_EVENT + " to it.");
    }
    // Airwallex may leave the secret out of the list, so an empty one is not a mismatch.
    if (ours.stream()
        .map(webhook -> webhook.path("secret").asText(""))
        .noneMatch(secret -> secret.isEmpty() || secret.equals(webhookSecret))) {
      problems.add(
          "AIRWALLEX_WEBHOOK_SECRET is not the secret of the webhook for "
              + url
              + ", so copy it again from Airwallex's web app.");
    }
    return problems;
  }

  /** Nothing, if Airwallex refuses. A refused login and an outage are thrown. */
  private Optional<JsonNode> read(String path) {
    var answer = api.get(path);
    return GatewayApi.isRefusal(answer) ? Optional.empty() : Optional.of(api.json(answer));
  }
}
