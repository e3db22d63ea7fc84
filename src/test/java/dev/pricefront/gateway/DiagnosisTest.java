package dev.pricefront.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pricefront.gateway.airwallex.AirwallexGateway;
import dev.pricefront.gateway.airwallex.FakeAirwallex;
import dev.pricefront.gateway.paypal.FakePayPal;
import dev.pricefront.gateway.paypal.PayPalGateway;
import dev.pricefront.gateway.paystack.FakePaystack;
import dev.pricefront.gateway.paystack.PaystackGateway;
import dev.pricefront.orders.spi.GatewayException;
import dev.pricefront.site.env.Environment;
import dev.pricefront.site.env.Settings;
import dev.pricefront.testing.Io;
import dev.pricefront.testing.TestSite;
import dev.pricefront.testing.TestStripe;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What PayPal, Paystack and Airwallex can tell of their own set-up. */
class DiagnosisTest {
  @AutoClose
  final TestSite site =
      TestSite.example()
          .set("STRIPE_SECRET_KEY", "sk_test_unused")
          .set("BASE_URL", "https://shop.example/");

  @AutoClose final FakePayPal payPal = new FakePayPal(site);
  @AutoClose final FakePaystack paystack = new FakePaystack(site);
  @AutoClose final FakeAirwallex airwallex = new FakeAirwallex(site);
  private final List<FakeGateway> vendors = List.of(payPal, paystack, airwallex);
  private final List<Supplier<List<String>>> diagnoses =
      List.of(() -> payPal().diagnose(), () -> paystack().diagnose(), () -> airwallex().diagnose());

  @AfterEach
  void nothingButALoginWasPosted() {
    for (var vendor : vendors) {
      assertThat(vendor.objections).isEmpty();
      assertThat(vendor.requests("POST", ".*")).allMatch(r -> r.path().matches(".*/(token|login)"));
    }
  }

  @Test
  void aRightSetUpHasNoProblems() {
    assertThat(diagnoses).allSatisfy(diagnosis -> assertThat(diagnosis.get()).isEmpty());
    assertThat(vendors).allSatisfy(vendor -> assertThat(vendor.requests("GET", ".*")).isNotEmpty());
  }

  @Test
  void refusedKeysAreThrownWithTheMendAndWithoutTheKey() {
    List.of("PAYPAL_CLIENT_SECRET", "PAYSTACK_SECRET_KEY", "AIRWALLEX_API_KEY")
        .forEach(name -> site.set(name, "mistyped"));

    for (var diagnosis : diagnoses) {
      assertThatThrownBy(diagnosis::get)
          .isInstanceOfSatisfying(GatewayException.class, e -> assertThat(e.isRefusal()).isTrue())
          .hasMessageContaining("Check its keys")
          .hasMessageNotContaining("mistyped");
    }
  }

  @Test
  void anOutageAfterTheLoginIsThrownAndNotBlamedOnTheSetUp() {
    for (var vendor : vendors) {
      vendor.answer(r -> r.method().equals("GET") ? TestStripe.outage() : vendor.guarded(r));
    }

    for (var diagnosis : diagnoses) {
      assertThatThrownBy(diagnosis::get)
          .isInstanceOfSatisfying(GatewayException.class, e -> assertThat(e.isRefusal()).isFalse());
    }
  }

  @Test
  void payPalNamesAWebhookThatItDoesNotHave() {
    site.set("PAYPAL_WEBHOOK_ID", "WH2/../{x}");

    assertThat(payPal().diagnose())
        .singleElement()
        .asString()
        .contains("PAYPAL_WEBHOOK_ID", "https://shop.example/webhooks/paypal");
  }

  @Test
  void payPalNamesAWrongAddressAndMissingEvents() {
    payPal.webhookUrl = "https://old.example/hook";
    payPal.webhookEvents = List.of("CHECKOUT.ORDER.*", "PAYMENT.CAPTURE.COMPLETED");

    assertThat(payPal().diagnose())
        .satisfiesExactly(
            address -> assertThat(address).contains("old.example", "shop.example/webhooks/paypal"),
            events -> assertThat(events).contains("add PAYMENT.CAPTURE.REFUNDED to"));
  }

  @Test
  void paystackNamesAPublicKey() {
    site.set("PAYSTACK_SECRET_KEY", "pk_test_1");

    assertThat(paystack().diagnose()).singleElement().asString().contains("public key");
  }

  @Test
  void airwallexNamesMissingAccessConversionAndWebhook() {
    airwallex.forbidden = Set.of("payment_intents");
    airwallex.shopperCurrencies = List.of();
    airwallex.webhook.put("url", "https://old.example/hook");

    assertThat(airwallex().diagnose())
        .satisfiesExactly(
            access -> assertThat(access).contains("read payments"),
            conversion -> assertThat(conversion).contains("Multi-Currency Pricing"),
            webhook -> assertThat(webhook).contains("https://shop.example/webhooks/airwallex"));
  }

  @Test
  void airwallexNamesAMissingEventAndAnotherSecretWhereTheKeyMaySeeThem() {
    airwallex.webhook.put("secret", "rotated").putArray("events").add("refund.settled");

    assertThat(airwallex().diagnose())
        .satisfiesExactly(
            event -> assertThat(event).contains("payment_intent.succeeded"),
            secret -> assertThat(secret).contains("WEBHOOK_SECRET").doesNotContain("rotated"));

    airwallex.forbidden = Set.of("webhooks");
    assertThat(airwallex().diagnose()).isEmpty();
  }

  /** No request is made, so these addresses are never reached. */
  @ParameterizedTest
  @CsvSource({
    "'', '', sk_live_1, true",
    "https://API.paypal.com, https://api.airwallex.com/, sk_live_1, true",
    "https://api-m.sandbox.paypal.com, https://api-demo.airwallex.com, sk_test_1, false",
    "https://api.sandbox.paypal.com, https://api.sandbox.airwallex.com, sk_test_1, false",
    "https://api-m.paypal.com.example, https://proxy.example, live_1,"
  })
  void theAddressOrTheKeyTellsWhetherMoneyIsReal(
      String payPalBase, String airwallexBase, String paystackKey, Boolean live) {
    site.set("PAYPAL_API_BASE", payPalBase)
        .set("AIRWALLEX_API_BASE", airwallexBase)
        .set("PAYSTACK_SECRET_KEY", paystackKey);

    assertThat(List.of(payPal().isLive(), paystack().isLive(), airwallex().isLive()))
        .containsOnly(Optional.ofNullable(live));
  }

  private PayPalGateway payPal() {
    return (PayPalGateway) PayPalGateway.from(setup()).orElseThrow();
  }

  private PaystackGateway paystack() {
    return (PaystackGateway) PaystackGateway.from(setup()).orElseThrow();
  }

  private AirwallexGateway airwallex() {
    return (AirwallexGateway) AirwallexGateway.from(setup()).orElseThrow();
  }

  private GatewayConfig setup() {
    var settings = new Settings(Environment.of(site.variables(), site.folder()));
    return new GatewayConfig(settings, site.clock(), Io.HANG_LIMIT);
  }
}
