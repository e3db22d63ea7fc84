package dev.pricefront.demo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.pricefront.demo.AccountSettings.Feature;
import dev.pricefront.plumbing.Json;
import dev.pricefront.plumbing.RandomIds;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The stand-in's Checkout Sessions, of one line each. */
final class FakeSessions {
  static final String KIND = "checkout.session";
  private static final String LOCALES =
      "auto bg cs da de el en en-GB es es-419 et fi fil fr fr-CA hr hu id it ja ko lt lv ms mt nb nl"
          + " pl pt pt-BR ro ru sk sl sv th tr vi zh zh-HK zh-TW";
  private static final Map<String, String> MODE_OF_PARAMETER =
      Map.of(
          "subscription_data", "subscription",
          "payment_method_collection", "subscription",
          "payment_intent_data", "payment",
          "customer_creation", "payment");
  private static final long LIFE_SECONDS = Duration.ofHours(24).toSeconds();

  private final FakeStripeStore store;
  private final FakePrices prices;
  private final Supplier<URI> pages;

  /** {@code pages}: the origin on which the checkout page is served. */
  FakeSessions(FakeStripeStore store, FakePrices prices, Supplier<URI> pages) {
    this.prices = prices;
    this.store = store;
    this.pages = pages;
  }

  void addTo(FakeApi api) {
    api.post("/v1/checkout/sessions", (id, params) -> create(params));
    api.get("/v1/checkout/sessions/{id}", (id, params) -> get(id));
    api.get("/v1/checkout/sessions/{id}/line_items", (id, params) -> get(id).path("line_items"));
    api.post("/v1/checkout/sessions/{id}/expire", (id, params) -> expire(open(id)));
  }

  ObjectNode get(String id) {
    var session = store.get(KIND, id);
    var due =
        FakeStripeStore.is(session, "status", "open")
            && session.path("expires_at").asLong() <= store.now();
    return due ? expire(session) : session;
  }

  ObjectNode open(String id) {
    var session = get(id);
    if (!FakeStripeStore.is(session, "status", "open")) {
      throw ApiError.invalid("Only Checkout Sessions with a status of `open` can be changed.");
    }
    return session;
  }

  private ObjectNode expire(ObjectNode session) {
    store.emit("checkout.session.expired", session.put("status", "expired").putNull("url"));
    return session;
  }

  private JsonNode create(RequestParams params) {
    params.only(
        "mode line_items currency managed_payments adaptive_pricing automatic_tax locale success_url cancel_url"
            + " metadata discounts allow_promotion_codes subscription_data payment_intent_data"
            + " payment_method_collection customer_creation customer customer_email customer_update client_reference_id expires_at");
    var mode =
        params.oneOf("mode", "payment subscription").orElseThrow(() -> params.absent("mode"));
    MODE_OF_PARAMETER.forEach(
        (name, only) -> {
          if (params.has(name) && !mode.equals(only)) {
            throw ApiError.invalid("You can not pass `" + name + "` in `" + mode + "` mode.");
          }
        });
    if (params.has("discounts") && params.has("allow_promotion_codes")) {
      throw ApiError.invalid(
          "You may only specify one of these parameters: allow_promotion_codes, discounts.");
    }
    checkAccountDefaults(params);
    var onward =
        mode.equals("payment")
            ? params.in("payment_intent_data").only("metadata")
            : params.in("subscription_data").only("metadata trial_period_days");
    long trialDays = onward.number("trial_period_days", 1, 730).orElse(0L);
    var line = line(params, mode);
    var customer = customer(params, mode, line.path("currency").asText());
    var id = RandomIds.random("cs_" + store.account().mode() + "_");
    var session =
        store
            .draft(KIND, id)
            .put("mode", mode)
            .put("customer", customer.orElse(null))
            .put("customer_email", email(params).orElse(null))
            .put("client_reference_id", params.text("client_reference_id", 200).orElse(null))
            .put("status", "open")
            .put("payment_status", "unpaid")
            .put("url", pages.get() + CheckoutPage.PATH + id)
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
            .put("currency", line.path("currency").asText())
            .put("amount_subtotal", trialDays > 0 ? 0 : line.path("amount_subtotal").asLong())
            .put("amount_total", trialDays > 0 ? 0 : line.path("amount_total").asLong())
            .put("_trial_days", trialDays);
    session
        .putObject("total_details")
        .put("amount_discount", trialDays > 0 ? 0 : line.path("amount_discount").asLong())
        .put("amount_tax", 0);
    for (var feature : List.of("adaptive_pricing", "automatic_tax")) {
      var enabled = params.in(feature).only("enabled").flag("enabled");
      session.putObject(feature).put("enabled", enabled.orElse(feature.equals("adaptive_pricing")));
    }
    if (mode.equals("payment")
        && !params.has("automatic_tax")
        && store.account().has(Feature.AUTOMATIC_TAX)) {
      var total = session.path("amount_total").asLong();
      session
          .put("amount_total", total + total / 5)
          .withObjectProperty("total_details")
          .put("amount_tax", total / 5);
      session.withObjectProperty("automatic_tax").put("enabled", true);
    }
    session.set("metadata", params.metadata());
    session.set("_onward_metadata", onward.metadata());
    session
        .putObject("line_items")
        .put("object", "list")
        .put("has_more", false)
        .putArray("data")
        .add(line);
    return customer
        .map(parent -> store.addChild(parent, session))
        .orElseGet(() -> store.add(session));
  }

  private void checkAccountDefaults(RequestParams params) {
    var account = store.account();
    if (account.has(Feature.NO_MANAGED_PAYMENTS_PARAMETER) && params.has("managed_payments")) {
      throw ApiError.invalid("Received unknown parameter: managed_payments")
          .withCode("parameter_unknown")
          .about("managed_payments");
    }
    boolean managed =
        params
            .in("managed_payments")
            .only("enabled")
            .flag("enabled")
            .orElse(account.has(Feature.MANAGED_PAYMENTS));
    if (managed && params.has("adaptive_pricing")) {
      throw ApiError.invalid(
          "adaptive_pricing cannot be used with Managed Payments, which is enabled by default on your account.");
    }
    if (account.has(Feature.TAX_PENDING)
        && params.in("automatic_tax").flag("enabled").orElse(false)) {
      throw ApiError.invalid(
          "You must have a valid head office address to enable automatic tax calculation.");
    }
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

  private ObjectNode line(RequestParams params, String mode) {
    var lines = params.each("line_items");
    if (lines.size() != 1) {
      throw ApiError.invalid("The stand-in takes exactly one entry in line_items.");
    }
    var item = lines.get(0).only("price price_data quantity");
    long quantity = item.number("quantity", 1, 999_999).orElseThrow(() -> item.absent("quantity"));
    if (item.has("price") && item.has("price_data")) {
      throw ApiError.invalid("You may only specify one of these parameters: price, price_data.");
    }
    var price =
        item.has("price_data")
            ? prices.draft(
                RandomIds.random("price_"),
                item.in("price_data").only("product currency unit_amount tax_behavior"))
            : store.referredTo("price", item.required("price"));
    var product = store.get("product", price.path("product").asText());
    if (!price.path("active").asBoolean() || !product.path("active").asBoolean()) {
      throw ApiError.invalid(
          "The price specified is inactive. This field only accepts active prices.");
    }
    if (FakeStripeStore.is(price, "type", "recurring") != mode.equals("subscription")) {
      throw ApiError.invalid(
          "A `" + price.path("type").asText() + "` price cannot be sold in `" + mode + "` mode.");
    }
    var currency = params.text("currency").orElse(price.path("currency").asText());
    var option = price.path("currency_options").get(currency);
    if (option == null) {
      throw ApiError.invalid(
          "The price specified only supports `"
              + price.path("currency").asText()
              + "`. This doesn't match the expected currency: `"
              + currency
              + "`.");
    }
    var subtotal = option.path("unit_amount").asLong() * quantity;
    var discount = (subtotal * percentOff(params) + 50) / 100;
    return Json.object()
        .put("id", RandomIds.random("li_"))
        .put("object", "item")
        .put("description", product.path("name").asText())
        .put("quantity", quantity)
        .put("currency", currency)
        .put("amount_subtotal", subtotal)
        .put("amount_discount", discount)
        .put("amount_tax", 0)
        .put("amount_total", subtotal - discount)
        .set("price", price.deepCopy());
  }

  private long percentOff(RequestParams params) {
    var discounts = params.each("discounts");
    if (discounts.size() > 1) {
      throw ApiError.invalid("Array discounts exceeded maximum 1 allowed elements.");
    }
    return discounts.stream()
        .map(discount -> store.referredTo("coupon", discount.only("coupon").required("coupon")))
        .mapToLong(coupon -> coupon.path("percent_off").asLong())
        .sum();
  }
}
