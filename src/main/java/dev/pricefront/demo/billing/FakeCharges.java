package dev.pricefront.demo.billing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.pricefront.demo.api.ApiError;
import dev.pricefront.demo.api.CurrencyUnits;
import dev.pricefront.demo.api.FakeApi;
import dev.pricefront.demo.api.FakeStripeStore;
import dev.pricefront.demo.api.RequestParams;
import dev.pricefront.plumbing.RandomIds;
import java.util.List;
import java.util.stream.Stream;

/** The stand-in's PaymentIntents and charges, with their refunds and disputes. */
public final class FakeCharges {
  static final String INTENT = "payment_intent";

  private final FakeStripeStore store;

  public FakeCharges(FakeStripeStore store) {
    this.store = store;
  }

  public void addTo(FakeApi api) {
    api.retrieve("/v1/payment_intents", INTENT);
    api.retrieve("/v1/charges", "charge");
    api.post("/v1/refunds", (id, params) -> refund(params));
    for (var kind : List.of("refund", "dispute")) {
      api.retrieve("/v1/" + kind + "s", kind);
      api.get(
          "/v1/" + kind + "s",
          (id, params) -> {
            var intent = params.only("payment_intent limit starting_after").text(INTENT);
            return store.list(
                intent.map(given -> store.children(kind, given)).orElseGet(() -> store.all(kind)),
                params,
                "/v1/" + kind + "s");
          });
    }
  }

  /** Creates a PaymentIntent that is still processing. */
  ObjectNode intent(long amount, String currency, JsonNode metadata) {
    return store.add(
        store
            .draft(INTENT, RandomIds.random("pi_"))
            .put("amount", amount)
            .put("currency", currency)
            .put("status", "processing")
            .set("metadata", metadata));
  }

  void conclude(ObjectNode intent, boolean paid) {
    intent.put("status", paid ? "succeeded" : "requires_payment_method");
    intent.put("amount_received", paid ? intent.path("amount").asLong() : 0);
    if (paid) {
      intent.put(
          "latest_charge",
          FakeStripeStore.id(
              store.add(
                  following(intent, "charge", "ch_")
                      .put("amount", intent.path("amount").asLong()))));
    }
  }

  void failRefund(String id) {
    store.emit("refund.failed", store.get("refund", id).put("status", "failed"));
  }

  String dispute(String intentId) {
    var intent = store.get(INTENT, intentId);
    var dispute =
        store.addChild(
            intentId,
            following(intent, "dispute", "dp_")
                .put("amount", left(intent))
                .put("status", "needs_response"));
    store.emit("charge.dispute.created", dispute);
    return FakeStripeStore.id(dispute);
  }

  void closeDispute(String id, boolean won) {
    store.emit(
        "charge.dispute.closed", store.get("dispute", id).put("status", won ? "won" : "lost"));
  }

  /** Stripe does not document whether a resolution also makes a Refund, so {@code how} chooses. */
  void preventDispute(String id, StripeSimulator.Prevention how) {
    var dispute = store.get("dispute", id).put("status", "prevented");
    dispute
        .putObject("payment_method_details")
        .put("type", "card")
        .putObject("card")
        .put("case_type", how == StripeSimulator.Prevention.BLOCKED ? "block" : "resolution");
    if (how != StripeSimulator.Prevention.RESOLVED) {
      dispute.put("_takes_nothing", true);
    }
    if (how == StripeSimulator.Prevention.RESOLVED_BY_REFUND) {
      refund(RequestParams.of(INTENT + "=" + dispute.path(INTENT).asText()));
    }
    store.emit("charge.dispute.closed", dispute);
  }

  /** What is kept of a payment after its refunds and disputes. */
  long left(JsonNode intent) {
    var gone =
        Stream.concat(
                store.children("refund", FakeStripeStore.id(intent)),
                store.children("dispute", FakeStripeStore.id(intent)))
            .filter(
                back ->
                    !back.path("status").asText().matches("failed|won")
                        && !back.has("_takes_nothing"))
            .mapToLong(back -> back.path("amount").asLong());
    return FakeStripeStore.is(intent, "status", "succeeded")
        ? intent.path("amount").asLong() - gone.sum()
        : 0;
  }

  @CanIgnoreReturnValue
  private JsonNode refund(RequestParams params) {
    var intent =
        store.referredTo(INTENT, params.only("payment_intent amount metadata").required(INTENT));
    long amount = params.number("amount", 1, Long.MAX_VALUE).orElse(left(intent));
    if (amount == 0
        || CurrencyUnits.chargeable(amount, intent.path("currency").asText()) > left(intent)) {
      throw ApiError.invalid("Refund amount is greater than unrefunded amount on charge.");
    }
    var refund =
        following(intent, "refund", "re_")
            .put("amount", amount)
            .put("status", "succeeded")
            .<ObjectNode>set("metadata", params.metadata());
    store.emit("refund.created", store.addChild(FakeStripeStore.id(intent), refund));
    store.emit("charge.refunded", store.get("charge", intent.path("latest_charge").asText()));
    return refund;
  }

  private ObjectNode following(JsonNode intent, String kind, String prefix) {
    return store
        .draft(kind, RandomIds.random(prefix))
        .put(INTENT, FakeStripeStore.id(intent))
        .put("currency", intent.path("currency").asText());
  }
}
