package dev.pricefront.gateway.paystack;

import static dev.pricefront.plumbing.Spelling.quote;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.gateway.FakeGateway;
import dev.pricefront.gateway.GatewayContract;
import dev.pricefront.testing.Reference;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PaystackGatewayTest extends GatewayContract<FakePaystack> {
  PaystackGatewayTest() {
    super(FakePaystack::new, "gateways: {paystack: {currencies: [GHS, XOF]}}\n", "GHS");
  }

  @Test
  void itAsksForAnAddressAndSendsEvenFrancsTimesAHundred() {
    var quote = quote("XOF");
    var action =
        quote.html().expectFirst("#confirm:has(input[type=email][required])").attr("action");

    assertThat(site.visit(action).post(Map.of("email", "ada")).text(".warning"))
        .contains("e-mail address");
    assertThat(gateway.requests()).isEmpty();
    confirm(quote);
    assertThat(gateway.transactions.get(reference()).path("amount").asInt()).isEqualTo(1_020_700);
  }

  @Test
  void aFeePassedOnToTheBuyerIsNoWrongAmountButAnotherCurrencyIs() {
    gateway.transactions.get(begin()).put("amount", 2423);
    hear(reference(), FakeGateway.Outcome.PAID);
    assertThat(status()).isEqualTo("paid");

    site.clock().advance(Duration.ofSeconds(1));
    gateway.transactions.get(begin()).put("currency", "NGN");
    hear(reference(), FakeGateway.Outcome.PAID);
    assertThat(status()).isEqualTo("flagged");
  }

  @Test
  void aPaymentReversedWithoutARefundIsNotTakenForPaid() {
    gateway.transactions.get(begin()).put("status", "reversed");

    site.pass(Duration.ofMinutes(1));

    assertThat(status()).isEqualTo("unknown");
    assertThat(amounts()).isEmpty();
  }

  @Test
  void aRecordedPaymentThatIsReversedWithoutARefundIsChargedBackOnce() {
    hear(begin(), FakeGateway.Outcome.PAID);

    gateway.chargeBack(reference());
    assertThat(status()).isEqualTo("charged_back");
    site.pass(Duration.ofDays(1));

    assertThat(amounts()).containsExactlyInAnyOrder("23.23 GHS", "(23.23) GHS");
    assertThat(receiver.types()).containsExactly("payment.succeeded", "dispute.lost");
  }

  @Test
  void aChargebackIsUndoneWhenThePaymentComesBack() {
    hear(begin(), FakeGateway.Outcome.PAID);
    gateway.transactions.get(reference()).put("status", "reversed");
    site.pass(Duration.ofHours(7));
    assertThat(status()).isEqualTo("charged_back");

    gateway.act(reference(), FakeGateway.Outcome.PAID);
    site.pass(Duration.ofDays(1));

    assertThat(status()).isEqualTo("paid");
    assertThat(amounts()).containsExactly("23.23 GHS", "(23.23) GHS", "23.23 GHS");
  }

  @Test
  void aRefundThatIsListedLateIsNotBookedOnTopOfAChargeback() {
    hear(begin(), FakeGateway.Outcome.PAID);
    gateway.chargeBack(reference());
    assertThat(status()).isEqualTo("charged_back");

    gateway.beginRefund(reference());
    site.pass(Duration.ofDays(1));

    assertThat(status()).isEqualTo("refunded");
    assertThat(site.ledger())
        .extracting(row -> row.get("Kind"))
        .containsExactlyInAnyOrder("payment", "dispute", "dispute_reversed", "refund");
  }

  @Test
  void ourOwnRefundIsNoChargebackWhileItIsNotListedButAFailedOneExplainsNothing() {
    hear(begin(), FakeGateway.Outcome.PAID);
    site.refund(site.newestOrder().path("id").asText(), "k", "{\"amount\": \"3\"}");
    var refund = gateway.refunds.remove(0);
    site.pass(Duration.ofMinutes(1));
    assertThat(status()).isEqualTo("paid");

    gateway.refunds.add(refund.put("status", "failed"));
    site.pass(Duration.ofHours(1));

    assertThat(status()).isEqualTo("charged_back");
  }

  @Test
  void aRefundUnderWayIsFollowedToItsEnd() {
    hear(begin(), FakeGateway.Outcome.PAID);
    gateway.beginRefund(reference());
    site.pass(Duration.ofHours(7));
    assertThat(site.newestOrder().at("/refunds/0/status").asText()).isEqualTo("pending");

    gateway.refunds.get(0).put("status", "processed");
    gateway.transactions.get(reference()).put("status", "reversed");
    site.pass(Duration.ofMinutes(1));

    assertThat(status()).isEqualTo("refunded");
    assertThat(receiver.types()).containsExactly("payment.succeeded", "refund.succeeded");
  }

  @Test
  void anExpiredOrderThatIsPaidAfterAllIsFoundWithoutAWebhook() {
    begin();
    site.pass(Duration.ofHours(25));
    assertThat(status()).isEqualTo("expired");

    gateway.act(reference(), FakeGateway.Outcome.PAID);
    site.pass(Duration.ofDays(1));

    assertThat(status()).isEqualTo("paid");
  }

  @Test
  void noTaxIsPromisedThatOnlyStripeWouldAdd() {
    site.write(
            "pricing.yml",
            site.read("pricing.yml") + "tax: {automatic: true, behavior: exclusive}\n")
        .apply();
    site.admin("/reload").post(Map.of());

    assertThat(site.visit("/").open().text("#plan-book .price")).containsIgnoringCase("tax");
    assertThat(quote("GHS").text("#confirm")).doesNotContainIgnoringCase("tax");
    assertThat(site.run("check").toString()).contains("Stripe Tax does not see");
  }

  @Test
  void itsDocumentedVerifyReplyIsRead() throws IOException {
    var order = Files.readString(Reference.file("gateway-examples/paystack-verify.200.json"));
    begin();
    gateway.answer(200, order);

    site.pass(Duration.ofMinutes(1));

    assertThat(amounts()).containsExactly("403.33 NGN");
    assertThat(site.newestOrder().path("flag").asText()).contains("NGN 300.50");
  }

  @Test
  void refusedWebhooksDegradeTheSiteOnlyWhenAPaymentCameWithNoValidOne() {
    site.visit("/webhooks/paystack").send("POST", "{}");
    site.pass(Duration.ofHours(2));
    assertThat(site.visit("/health").open().body()).doesNotContain("PAYSTACK_SECRET_KEY");

    var reference = begin();
    gateway.act(reference, FakeGateway.Outcome.PAID);
    gateway.tell(reference, false);
    site.pass(Duration.ofMinutes(1));
    site.pass(Duration.ofMinutes(15));
    assertThat(site.visit("/health").open().body()).contains("degraded", "PAYSTACK_SECRET_KEY");

    gateway.tell(reference, true);
    assertThat(site.visit("/health").open().body()).doesNotContain("PAYSTACK_SECRET_KEY");
  }
}
