package dev.pricefront.gateway.airwallex;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.pricefront.gateway.FakeGateway;
import dev.pricefront.plumbing.Json;
import dev.pricefront.plumbing.RandomIds;
import dev.pricefront.testing.TestSite;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

public final class FakeAirwallex extends FakeGateway {
  /** In place of the Drop-in element: a button that shows what it was given. */
  private static final String SCRIPT =
      """
      AirwallexComponentsSDK = {init: async () => {}, createElement: async (kind, options) => {
        const button = Object.assign(document.createElement("button"), {id: "dropin", textContent: JSON.stringify(options)});
        return {mount: (id) => document.getElementById(id).append(button), on: (name, then) => name === "success" && (button.onclick = then)};
      }};""";

  final Map<String, ObjectNode> intents = new ConcurrentHashMap<>();
  final List<ObjectNode> refunds = new CopyOnWriteArrayList<>();
  volatile BigDecimal rate = new BigDecimal("1.3662");
  public final ObjectNode webhook =
      Json.object()
          .put("url", "https://shop.example/webhooks/airwallex")
          .put("secret", "whs")
          .set("events", Json.tree(List.of("payment_intent.succeeded")));
  public volatile Set<String> forbidden = Set.of();
  volatile boolean refusesQuotes;
  volatile String refundStatus = "ACCEPTED";
  volatile String merchantCurrency = "USD";

  /** As its plugins have it. Another of its tables gives these two decimals. */
  volatile Set<String> wholeOnly = Set.of("HUF", "IDR", "MGA", "TWD");

  public volatile List<String> shopperCurrencies = List.of("SGD", "JPY");
  private final Map<String, Conversion> quotes = new HashMap<>();
  private final Set<String> requestIds = new HashSet<>();

  private record Conversion(String currency, BigDecimal rate) {}

  public FakeAirwallex(TestSite site) {
    super(site);
    site.set("AIRWALLEX_CLIENT_ID", "id")
        .set("AIRWALLEX_API_KEY", "hush")
        .set("AIRWALLEX_WEBHOOK_SECRET", "whs");
    site.set("AIRWALLEX_API_BASE", url()).set("AIRWALLEX_SCRIPT_URL", url() + "/sdk.js");
  }

  @Override
  public Answer handle(Request request) {
    var path = request.path().replaceFirst("/api/v1/(pa/)?", "");
    if (path.equals("/sdk.js")) {
      return new Answer(200, SCRIPT, Map.of("Content-Type", "text/javascript"));
    }
    assertThat(request.header("x-api-version")).isEqualTo("2024-06-30");
    if (path.equals("authentication/login")) {
      return (request.header("x-client-id") + request.header("x-api-key")).equals("idhush")
          ? Answer.of(201, Map.of("token", "tok"))
          : Answer.of(401, Map.of("code", "credentials_invalid"));
    }
    assertThat(request.header("Authorization")).isEqualTo("Bearer tok");
    if (forbidden.contains(path)) {
      return Answer.of(403, Map.of("code", "forbidden"));
    }
    if (refusesQuotes && path.equals("conversion_quotes/create")) {
      return Answer.of(400, Map.of("code", "validation_error"));
    }
    if (request.method().equals("POST")) {
      var id = request.json().path("request_id").asText();
      assertThat(id).hasSizeBetween(1, 64);
      assertThat(requestIds.add(id)).as("a new request_id").isTrue();
    }
    return Answer.of(
        200,
        switch (path) {
          case "config/convertible_shopper_currencies" ->
              Json.tree(Map.of("items", shopperCurrencies));
          case "conversion_quotes/create" -> quote(request.json());
          case "payment_intents/create" -> intent(request.json());
          case "payment_intents" -> Json.tree(Map.of("items", intents.values()));
          case "webhooks" -> Json.tree(Map.of("items", List.of(webhook)));
          case "refunds/create" -> refund(request.json());
          case "refunds" -> Json.tree(Map.of("items", refunds, "has_more", false));
          default -> {
            var intent = requireNonNull(intents.get(path.split("/", -1)[1]));
            yield path.endsWith("/cancel") ? intent.put("status", "CANCELLED") : intent;
          }
        });
  }

  private JsonNode quote(JsonNode request) {
    var id = RandomIds.random("cq_");
    quotes.put(id, new Conversion(request.path("shopper_currency").asText(), rate));
    var expiry = site.clock().instant().plus(Duration.ofHours(1)).toString().replace("Z", "+0000");
    return Json.object().put("id", id).put("conversion_rate", rate).put("expires_at", expiry);
  }

  private JsonNode intent(JsonNode request) {
    assertThat(request.path("currency").asText())
        .as("the merchant's currency")
        .isEqualTo(merchantCurrency);
    checkDecimals(request, merchantCurrency);
    assertThat(request.path("amount").isNumber() && request.has("merchant_order_id")).isTrue();
    var id = RandomIds.random("int_");
    intents.put(
        id,
        request
            .<ObjectNode>deepCopy()
            .put("id", id)
            .put("client_secret", "cs")
            .put("status", "REQUIRES_PAYMENT_METHOD"));
    return intents.get(id);
  }

  private JsonNode refund(JsonNode request) {
    var currency =
        intents.get(request.path("payment_intent_id").asText()).path("currency").asText();
    checkDecimals(request, currency);
    var refund =
        request
            .<ObjectNode>deepCopy()
            .put("id", RandomIds.random("rfd_"))
            .put("status", refundStatus)
            .put("currency", currency);
    refunds.add(refund);
    return refund;
  }

  private void checkDecimals(JsonNode request, String currency) {
    assertThat(request.path("amount").decimalValue().stripTrailingZeros().scale())
        .isLessThanOrEqualTo(decimals(currency));
  }

  private int decimals(String currency) {
    return wholeOnly.contains(currency) ? 0 : 2;
  }

  /** As the element does, it applies the quote that the page gives it. */
  @Override
  public void act(String reference, Outcome outcome) {
    var intent = intents.get(reference);
    if (!intent.has("paid_with")) {
      var page = site.visit("/pay/" + intent.path("merchant_order_id").asText()).open();
      var quote =
          Json.parse(page.html().expectFirst("#payment-form").attr("data-options"))
              .orElseThrow()
              .path("quote_id")
              .asText();
      intent.put("paid_with", quote);
      if (!quote.isEmpty()) {
        var conversion = quotes.get(quote);
        intent
            .put("currency", conversion.currency())
            .put(
                "amount",
                intent
                    .path("amount")
                    .decimalValue()
                    .multiply(conversion.rate())
                    .setScale(decimals(conversion.currency()), RoundingMode.HALF_EVEN));
      }
    }
    switch (outcome) {
      case PAID -> intent.put("status", "SUCCEEDED");
      case UNDERPAID -> intent.put("status", "SUCCEEDED").put("amount", 1);
      case PENDING -> intent.put("status", "PENDING");
      case DECLINED -> intent.putObject("latest_payment_attempt").put("status", "FAILED");
    }
  }

  @Override
  public int tell(String reference, boolean genuine) {
    var event =
        Json.write(
            Map.of(
                "name",
                "payment_intent.updated",
                "data",
                Map.of("object", intents.get(reference))));
    var time = Long.toString(site.clock().millis());
    return site.visit("/webhooks/airwallex")
        .header("x-timestamp", time)
        .header("x-signature", hmac("HmacSHA256", genuine ? "whs" : "other", time + event))
        .send("POST", event)
        .status();
  }

  @Override
  public List<BigDecimal> refunds() {
    return refunds.stream().map(refund -> refund.path("amount").decimalValue()).toList();
  }
}
