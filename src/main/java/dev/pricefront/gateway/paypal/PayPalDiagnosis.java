package dev.pricefront.gateway.paypal;

import dev.pricefront.gateway.GatewayApi;
import dev.pricefront.plumbing.Spelling;
import dev.pricefront.plumbing.Urls;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Checks the PayPal keys and the webhook's settings. A test checkout would not reveal a wrong
 * webhook.
 */
record PayPalDiagnosis(GatewayApi api, String webhookId, Optional<String> webhookUrl) {
  private static final List<String> EVENTS =
      List.of("CHECKOUT.ORDER.APPROVED", "PAYMENT.CAPTURE.COMPLETED", "PAYMENT.CAPTURE.REFUNDED");

  List<String> problems() {
    var answer = api.get("/v1/notifications/webhooks/" + Urls.encode(webhookId));
    if (answer.status() == 400 || answer.status() == 404) {
      return List.of(
          "PayPal has no webhook with the id in PAYPAL_WEBHOOK_ID, so add one for "
              + webhookUrl.orElse("/webhooks/paypal")
              + " to this app in its developer dashboard and copy that one's id.");
    }
    if (answer.status() == 403) {
      return List.of(
          "PayPal does not let these keys read the webhook in PAYPAL_WEBHOOK_ID, so take the keys"
              + " and the webhook's id from the same app in its developer dashboard.");
    }
    var webhook = api.json(answer);
    var problems = new ArrayList<String>();
    var url = webhook.path("url").asText();
    if (webhookUrl.isPresent() && !webhookUrl.get().equals(url)) {
      problems.add(
          "PayPal sends its events to "
              + Spelling.quote(url)
              + ", so change the webhook's address to "
              + webhookUrl.get()
              + " in its developer dashboard.");
    }
    var chosen = webhook.path("event_types").findValuesAsText("name");
    var missing =
        EVENTS.stream()
            .filter(event -> chosen.stream().noneMatch(name -> covers(name, event)))
            .toList();
    if (!missing.isEmpty()) {
      problems.add(
          "PayPal's webhook lacks events that this site needs, so add "
              + String.join(", ", missing)
              + " to it in its developer dashboard.");
    }
    return problems;
  }

  private static boolean covers(String name, String event) {
    return name.endsWith("*")
        ? event.startsWith(name.substring(0, name.length() - 1))
        : event.equals(name);
  }
}
