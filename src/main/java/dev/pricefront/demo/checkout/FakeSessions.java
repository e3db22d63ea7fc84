package dev.pricefront.demo.checkout;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.pricefront.demo.api.ApiError;
import dev.pricefront.demo.api.FakeApi;
import dev.pricefront.demo.api.FakeStripeStore;
import dev.pricefront.demo.api.RequestParams;
import dev.pricefront.plumbing.RandomIds;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The stand-in's Checkout Sessions. */
public final class FakeSessions {
  public static final String PAGE_PATH = "/demo/checkout/";
  public static final String KIND = "checkout.session";
  private static final String LOCALES =
      "auto bg cs da de el en en-GB es es-419 et fi fil fr fr-CA hr hu id it ja ko lt lv ms mt nb nl"
          + " pl pt pt-BR ro ru sk sl sv th tr vi zh zh-HK zh-TW";
  private static final Map<String, String> MODE_OF_PARAMETER =
      Map.of(
          "subscription_data",
          "subscription",
          "payment_method_collection",
          "subscription",
          "payment_intent_data",
          "payment",
          "invoice_creation",
          "payment",
          "customer_creation",
          "payment");
  private static final long LIFE_SECONDS = Duration.ofHours(24).toSeconds();

  private final FakeStripeStore store;
  private final SessionLines lines;
  private final Supplier<URI> pages;

  /** {@code pages}: the origin on which the checkout page is served. */
  public FakeSessions(FakeStripeStore store, SessionLines lines, Supplier<URI> pages) {
    this.lines = lines;
    this.store = store;
    this.pages = pages;
  }

  public void addTo(FakeApi api) {
    api.post("/v1/checkout/sessions", (id, params) -> create(params));
    api.get("/v1/checkout/sessions/{id}", (id, params) -> get(id));
    api.get("/v1/checkout/sessions/{id}/line_items", this::listLines);
    api.post("/v1/checkout/sessions/{id}/expire", (id, params) -> expire(open(id)));
  }

  public ObjectNode get(String id) {
    var session = store.get(KIND, id);
    var due =
        FakeStripeStore.is(session, "status", "open")
            && session.path("expires_at").asLong() <= store.now();
    return due ? expire(session) : session;
  }

  public ObjectNode open(String id) {
    var session = get(id);
    if (!FakeStripeStore.is(session, "status", "open")) {
      throw ApiError.invalid("Only Checkout Sessions with a status of `open` can be changed.");
    }
    return session;
  }

  /** A card is skipped whenever nothing is due, unless a subscription's Session insists on one. */
  public static boolean collectsCard(JsonNode session) {
    return session.path("amount_total").asLong() > 0
        || (FakeStripeStore.is(session, "mode", "subscription")
            && !FakeStripeStore.is(session, "payment_method_collection", "if_required"));
  }

  private JsonNode listLines(String id, RequestParams params) {
    var all = get(id).at("/line_items/data").valueStream().map(ObjectNode.class::cast).toList();
    return store.page(
        all, params.only("limit starting_after"), "/v1/checkout/sessions/" + id + "/line_items");
  }

  private ObjectNode expire(ObjectNode session) {
    store.emit("checkout.session.expired", session.put("status", "expired").putNull("url"));
    return session;
  }

  private JsonNode create(RequestParams params) {
    params.only(
        "mode line_items currency locale success_url cancel_url metadata discounts"
            + " allow_promotion_codes subscription_data payment_intent_data payment_method_collection"
            + " customer_creation customer customer_email client_reference_id expires_at "
            + SessionOptions.PARAMETERS);
    var mode =
        params.oneOf("mode", "payment subscription").orElseThrow(() -> params.absent("mode"));
    MODE_OF_PARAMETER.forEach(
        (name, only) -> {
          if (params.has(name) && !mode.equals(only)) {
            throw ApiError.invalid("You can not pass `" + name + "` in `" + mode + "` mode.");
          }
        });
    params.notBoth("allow_promotion_codes", "discounts");
    var onward =
        mode.equals("payment")
            ? params.in("payment_intent_data").only("metadata")
            : params.in("subscription_data").only("metadata trial_period_days trial_settings");
    var id = RandomIds.random("cs_" + store.account().mode() + "_");
    var session =
        store
            .draft(KIND, id)
            .put("mode", mode)
            .put("customer_email", email(params).orElse(null))
            .put("client_reference_id", params.text("client_reference_id", 200).orElse(null))
            .put("status", "open")
            .put("payment_status", "unpaid")
            .put("url", pages.get() + PAGE_PATH + id)
            .put(
                "expires_at",
                params
                    .number("expires_at", store.now() + 1800, store.now() + LIFE_SECONDS)
                    .orElse(store.now() + LIFE_SECONDS))
            .put(
                "success_url",
                params.url("success_url").orElseThrow(() -> params.absent("success_url")))
            .put("cancel_url", params.url("cancel_url").orElse(null))
            .put("locale", params.oneOf("locale", LOCALES).orElse(null))
            .put("allow_promotion_codes", params.flag("allow_promotion_codes").orElse(null))
            .put("_trial_days", onward.number("trial_period_days", 1, 730).orElse(0L))
            .put("_without_card", withoutCard(onward));
    if (mode.equals("subscription")) {
      var collection = params.oneOf("payment_method_collection", "always if_required");
      session.put("payment_method_collection", collection.orElse("always"));
    }
    session.set("metadata", params.metadata());
    session.set("_onward_metadata", onward.metadata());
    lines.addTo(session, params);
    new SessionOptions(store.account()).addTo(session, params);
    var customer = customer(params, mode, session.path("currency").asText());
    session.put("customer", customer.orElse(null));
    return customer
        .map(parent -> store.addChild(parent, session))
        .orElseGet(() -> store.add(session));
  }

  /** What becomes of a subscription whose trial ends with no card. */
  private static String withoutCard(RequestParams subscription) {
    return subscription
        .in("trial_settings")
        .only("end_behavior")
        .in("end_behavior")
        .only("missing_payment_method")
        .oneOf("missing_payment_method", "cancel pause create_invoice")
        .orElse("create_invoice");
  }

  /** Stripe is stricter about addresses than the standard is. */
  private static Optional<String> email(RequestParams params) {
    var email = params.text("customer_email");
    if (email.isPresent() && !email.get().matches("\\p{Graph}+@[A-Za-z0-9.-]+\\.[A-Za-z]{2,}")) {
      throw ApiError.invalid("Invalid email address: " + email.get())
          .withCode("email_invalid")
          .about("customer_email");
    }
    return email;
  }

  private Optional<String> customer(RequestParams params, String mode, String currency) {
    var customer =
        params.text("customer").map(id -> FakeStripeStore.id(store.referredTo("customer", id)));
    if (customer.isPresent() ? params.has("customer_email") : params.has("customer_update")) {
      throw ApiError.invalid(
          "`customer_email` excludes `customer`, and `customer_update` needs it.");
    }
    var mixes =
        customer.filter(id -> mode.equals("subscription")).stream()
            .flatMap(
                id ->
                    Stream.concat(
                        store
                            .children("subscription", id)
                            .filter(other -> !FakeStripeStore.is(other, "status", "canceled")),
                        store
                            .children(KIND, id)
                            .filter(
                                other ->
                                    FakeStripeStore.is(other, "mode", mode)
                                        && FakeStripeStore.is(
                                            get(FakeStripeStore.id(other)), "status", "open"))))
            .anyMatch(other -> !FakeStripeStore.is(other, "currency", currency));
    if (mixes) {
      throw ApiError.invalid("You cannot combine currencies on a single customer.");
    }
    return customer;
  }
}
