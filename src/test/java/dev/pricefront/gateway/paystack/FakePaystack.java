package dev.pricefront.gateway.paystack;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.pricefront.gateway.FakeGateway;
import dev.pricefront.plumbing.Json;
import dev.pricefront.testing.Io;
import dev.pricefront.testing.Reference;
import dev.pricefront.testing.TestSite;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

public final class FakePaystack extends FakeGateway {
  private static final String KEY = "sk_test_paystack";
  private static final Optional<JsonNode> SPEC =
      Reference.find("openapi/paystack.yaml")
          .map(
              file ->
                  Json.tree(
                      new Load(LoadSettings.builder().setAllowDuplicateKeys(true).build())
                          .loadFromString(Io.get(() -> Files.readString(file)))));

  final Map<String, ObjectNode> transactions = new ConcurrentHashMap<>();
  final List<ObjectNode> refunds = new CopyOnWriteArrayList<>();

  public FakePaystack(TestSite site) {
    super(site);
    site.set("PAYSTACK_SECRET_KEY", KEY).set("PAYSTACK_API_BASE", url());
  }

  @Override
  public Answer handle(Request request) {
    if (!request.header("Authorization").equals("Bearer " + KEY)) {
      return Answer.of(401, Map.of("status", false, "message", "Invalid key"));
    }
    var data =
        switch (request.method() + " " + request.path()) {
          case "POST /transaction/initialize" -> initialize(request.json());
          case "POST /refund" -> refund(request.json());
          case "GET /refund" -> {
            assertThat(request.parameters().keySet()).isSubsetOf("perPage", "page", "from", "to");
            yield Json.tree(refunds);
          }
          default ->
              requireNonNull(transactions.get(request.path().replace("/transaction/verify/", "")));
        };
    return Answer.of(200, Map.of("status", true, "data", data));
  }

  private JsonNode initialize(JsonNode request) {
    // Paystack takes XOF, though its specification's list of currencies lacks it.
    conforms(
        SPEC.filter(spec -> !request.path("currency").asText().equals("XOF")),
        "/transaction/initialize",
        request);
    var reference = request.path("reference").asText();
    assertThat(reference).matches("[A-Za-z0-9.=-]+").isNotIn(transactions.keySet());
    assertThat(request.path("email").asText()).contains("@");
    var transaction =
        Json.object()
            .put("id", 4_099_260_516L + transactions.size())
            .put("status", "abandoned")
            .put("fees", 100);
    transaction
        .put("amount", request.path("amount").longValue())
        .put("requested_amount", request.path("amount").longValue())
        .set("currency", request.path("currency"));
    transactions.put(reference, transaction);
    return Json.object().put("authorization_url", url() + "/pay/" + reference);
  }

  /** As in Paystack's dashboard: the whole amount, and still under way. */
  synchronized void beginRefund(String reference) {
    var transaction = transactions.get(reference);
    refund(
        Json.object()
            .put("transaction", reference)
            .put("merchant_note", "")
            .set("amount", transaction.path("amount")));
    refunds.get(refunds.size() - 1).put("status", "pending");
    transaction.put("status", "reversal-pending");
  }

  /** Asked twice, it refunds twice. Even a part's refund makes the payment "reversed". */
  @CanIgnoreReturnValue
  private JsonNode refund(JsonNode request) {
    conforms(SPEC, "/refund", request);
    var transaction = transactions.get(request.path("transaction").asText());
    var refund =
        Json.object()
            .put("id", 3_018_284 + refunds.size())
            .put("status", "processed")
            .put("amount", request.path("amount").asText());
    refund.setAll(
        Map.of(
            "transaction",
            transaction.path("id"),
            "currency",
            transaction.path("currency"),
            "merchant_note",
            request.path("merchant_note")));
    refunds.add(refund);
    transaction.put("status", "reversed");
    return refund.deepCopy().put("status", "pending");
  }

  @Override
  public synchronized void act(String reference, Outcome outcome) {
    var transaction =
        transactions
            .get(reference)
            .put(
                "status",
                outcome == Outcome.DECLINED
                    ? "failed"
                    : outcome == Outcome.PENDING ? "processing" : "success");
    if (outcome == Outcome.UNDERPAID) {
      transaction.put("amount", 100);
    }
  }

  @Override
  public int tell(String reference, boolean genuine) {
    var event =
        Json.write(
            Map.of(
                "event",
                "charge.success",
                "data",
                Map.of(
                    "reference", reference, "status", transactions.get(reference).path("status"))));
    return send(event, genuine);
  }

  /** A dispute's event has the reference one level down. */
  void chargeBack(String reference) {
    transactions.get(reference).put("status", "reversed");
    var event = Json.object().put("event", "charge.dispute.resolve");
    event
        .putObject("data")
        .putNull("transaction_reference")
        .putObject("transaction")
        .put("reference", reference);
    assertThat(send(Json.write(event), true)).isEqualTo(200);
  }

  private int send(String event, boolean genuine) {
    return site.visit("/webhooks/paystack")
        .header("x-paystack-signature", hmac("HmacSHA512", genuine ? KEY : "other", event))
        .send("POST", event)
        .status();
  }

  @Override
  public synchronized List<BigDecimal> refunds() {
    return refunds.stream()
        .map(refund -> new BigDecimal(refund.path("amount").asText()).movePointLeft(2))
        .toList();
  }
}
