package dev.pricefront.demo.checkout;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.pricefront.demo.api.AccountSettings;
import dev.pricefront.demo.api.AccountSettings.Feature;
import dev.pricefront.demo.api.ApiError;
import dev.pricefront.demo.api.FakeStripeStore;
import dev.pricefront.demo.api.RequestParams;
import java.util.List;
import java.util.Optional;

/** What a Checkout Session asks of its buyer and does about tax, given the account's defaults. */
public final class SessionOptions {
  static final String PARAMETERS =
      "managed_payments adaptive_pricing automatic_tax tax_id_collection billing_address_collection"
          + " consent_collection invoice_creation custom_text customer_update";

  private final AccountSettings account;

  SessionOptions(AccountSettings account) {
    this.account = account;
  }

  /** Checks them and sets them on a Session that has its totals. */
  void addTo(ObjectNode session, RequestParams params) {
    checkManagedPayments(params);
    for (var name : List.of("adaptive_pricing", "automatic_tax", "invoice_creation")) {
      var enabled = params.in(name).only("enabled").flag("enabled");
      session.putObject(name).put("enabled", enabled.orElse(name.equals("adaptive_pricing")));
    }
    var address = params.oneOf("billing_address_collection", "auto required");
    session.put("billing_address_collection", address.orElse(null));
    if (params.has("tax_id_collection")) {
      var taxId = params.in("tax_id_collection").only("enabled required");
      session
          .putObject("tax_id_collection")
          .put("enabled", taxId.flag("enabled").orElse(false))
          .put("required", taxId.oneOf("required", "never if_supported").orElse("never"));
    }
    if (account.has(Feature.TAX_PENDING) && isOn(session, "automatic_tax")) {
      throw ApiError.invalid(
          "You must have a valid head office address to enable automatic tax calculation.");
    }
    checkCustomerUpdate(session, params);
    addTerms(session, params);
    var texts = params.in("custom_text").only("submit after_submit terms_of_service_acceptance");
    for (var place : texts.names()) {
      var text = texts.in(place).only("message");
      session
          .withObjectProperty("custom_text")
          .putObject(place)
          .put("message", text.text("message", 1200).orElseThrow(() -> text.absent("message")));
    }
    if (FakeStripeStore.is(session, "mode", "payment")
        && !params.has("automatic_tax")
        && account.has(Feature.AUTOMATIC_TAX)) {
      addTax(session);
    }
  }

  public static boolean isOn(JsonNode session, String option) {
    return session.path(option).path("enabled").asBoolean();
  }

  private void checkManagedPayments(RequestParams params) {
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
  }

  /** The stand-in's customers have no name or address, so Checkout must be allowed to save them. */
  private static void checkCustomerUpdate(JsonNode session, RequestParams params) {
    var update = params.in("customer_update").only("name address");
    var savesName = update.oneOf("name", "auto never").equals(Optional.of("auto"));
    var savesAddress = update.oneOf("address", "auto never").equals(Optional.of("auto"));
    if (params.has("customer") && isOn(session, "tax_id_collection") && !savesName) {
      throw ApiError.invalid(
          "Tax ID collection for an existing customer needs `customer_update[name]` to be `auto`.");
    }
    if (params.has("customer") && isOn(session, "automatic_tax") && !savesAddress) {
      throw ApiError.invalid(
              "Automatic tax needs an address on the customer, or `customer_update[address]` to be `auto`.")
          .withCode("customer_tax_location_invalid");
    }
  }

  private void addTerms(ObjectNode session, RequestParams params) {
    var terms =
        params
            .in("consent_collection")
            .only("terms_of_service")
            .oneOf("terms_of_service", "none required");
    if (terms.equals(Optional.of("required")) && account.has(Feature.NO_TERMS_URL)) {
      throw ApiError.invalid(
              "You cannot collect consent to your terms of service unless a URL is set in the Stripe Dashboard.")
          .about("consent_collection[terms_of_service]");
    }
    terms.ifPresent(word -> session.putObject("consent_collection").put("terms_of_service", word));
  }

  private static void addTax(ObjectNode session) {
    var total = session.path("amount_total").asLong();
    session
        .put("amount_total", total + total / 5)
        .withObjectProperty("total_details")
        .put("amount_tax", total / 5);
    session.withObjectProperty("automatic_tax").put("enabled", true);
  }
}
