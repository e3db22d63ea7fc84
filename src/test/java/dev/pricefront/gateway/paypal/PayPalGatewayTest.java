package dev.pricefront.gateway.paypal;

import static dev.pricefront.plumbing.Spelling.quote;
import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.pricefront.gateway.FakeGateway;
import dev.pricefront.gateway.GatewayConfig;
import dev.pricefront.gateway.GatewayContract;
import dev.pricefront.orders.spi.Gateway;
import dev.pricefront.orders.spi.GatewayReport;
import dev.pricefront.orders.store.OrderStore;
import dev.pricefront.site.env.Environment;
import dev.pricefront.site.env.Settings;
import dev.pricefront.testing.Cases;
import dev.pricefront.testing.Io;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.slf4j.LoggerFactory;

class PayPalGatewayTest extends GatewayContract<FakePayPal> {
  PayPalGatewayTest() {
    super(FakePayPal::new, "gateways: {paypal: {currencies: [SGD, HUF, USD]}}\n", "SGD");
  }

  @Test
  void forintsAreMadeWholeBeforeTheyAreShown() {
    var quote = quote("HUF");
    confirm(quote);

    assertThat(quote.text("#confirm")).contains("HUF 5,667.00", "an amount that PayPal can charge");
    assertThat(
            gateway
                .requests("POST", "/v2/checkout/orders")
                .get(0)
                .json()
                .at("/purchase_units/0/amount/value")
                .asText())
        .isEqualTo("5667");
  }

  @Test
  void inThePricesOwnCurrencyNothingIsConvertedAndARevokedTokenIsReplaced() {
    begin();
    gateway.revokeToken();
    var quote = quote("USD");

    assertThat(site.visit("/").open().text("#plan-book [name=pay_in]"))
        .isEqualTo("Other ways to pay");
    assertThat(quote.text("#confirm")).contains("Pay US$17.00 with PayPal").doesNotContain("rate");
    assertThat(confirm(quote).status()).isEqualTo(303);
    assertThat(gateway.requests("POST", "/v1/oauth2/token")).hasSize(2);
  }

  @Test
  void whileItIsDownTheQuotePageLeadsToStripe() {
    gateway.answer(503, "{}");

    var failed = confirm(quote("SGD"));

    assertThat(
            site.visit("/checkout")
                .post(failed.fields("form[action=/checkout]:contains(Stripe)"))
                .sessionId())
        .startsWith("cs_");
  }

  @TestFactory
  Stream<DynamicTest> aRefusedCaptureFailsWhateverTheReasonAndIsLogged() {
    return Cases.each(
        Map.of(
            "PAYER_ACCOUNT_RESTRICTED",
            422,
            "REDIRECT_PAYER_FOR_ALTERNATE_FUNDING",
            422,
            "PAYER_ACTION_REQUIRED",
            422,
            "MAX_NUMBER_OF_PAYMENT_ATTEMPTS_EXCEEDED",
            422,
            "TRANSACTION_BLOCKED_BY_PAYEE",
            422,
            "COMPLIANCE_VIOLATION",
            422,
            "NOT_YET_INVENTED",
            422,
            "PERMISSION_DENIED",
            403),
        this::assertRefusedCaptureFails);
  }

  private void assertRefusedCaptureFails(String issue, int httpStatus) {
    var log = new ListAppender<ILoggingEvent>();
    var logger = (Logger) LoggerFactory.getLogger(PayPalGateway.class);
    log.start();
    logger.addAppender(log);
    try {
      assertThat(welcomeAfterRefusal(httpStatus, issue)).contains("another payment method");
      assertThat(status()).isEqualTo("failed");
      assertThat(log.list).last().asString().contains(issue);
      assertThat(amounts()).isEmpty();
    } finally {
      logger.detachAppender(log);
    }
  }

  @Test
  void inspectingAnApprovedOrderTakesNoMoneyButCapturingItDoes() {
    var reference = begin();
    var id = site.newestOrder().path("id").asText();
    site.stop();
    gateway.act(reference, FakeGateway.Outcome.PAID);
    var settings = new Settings(Environment.of(site.variables(), site.folder()));
    var payPal =
        PayPalGateway.from(new GatewayConfig(settings, site.clock(), Io.HANG_LIMIT)).orElseThrow();
    var capturePath = "/v2/checkout/orders/" + reference + "/capture";

    try (var database = site.database()) {
      var details = new OrderStore(database).details(id).orElseThrow();
      var inquiry = new Gateway.Inquiry(details.order(), details.history(), Set.of());

      assertThat(payPal.inspect(inquiry).stage()).isEqualTo(GatewayReport.Stage.APPROVED);
      assertThat(gateway.requests("POST", capturePath)).isEmpty();
      assertThat(payPal.capture(details.order()).stage()).isEqualTo(GatewayReport.Stage.COMPLETE);
      assertThat(gateway.requests("POST", capturePath)).hasSize(1);
    }
  }

  @Test
  void aCaptureThatMayYetSucceedIsNotTakenForFailed() {
    assertThat(welcomeAfterRefusal(500, "INTERNAL_SERVER_ERROR")).contains("do not pay again");
    assertThat(welcomeAfterRefusal(422, "ORDER_NOT_APPROVED")).contains("not finished");
    assertThat(welcomeAfterRefusal(422, "ORDER_ALREADY_CAPTURED")).contains("on its way");
    assertThat(welcomeAfterRefusal(422, "ORDER_COMPLETION_IN_PROGRESS")).contains("on its way");

    hear(reference(), FakeGateway.Outcome.PAID);

    assertThat(status()).isEqualTo("paid");
  }

  @Test
  void aCaptureThatAnotherCallerMadeFirstIsPaid() {
    gateway.act(begin(), FakeGateway.Outcome.PAID);
    gateway.answer(
        request -> {
          var answer = gateway.guarded(request);
          return request.path().endsWith("/capture")
              ? FakePayPal.refusal(422, "DUPLICATE_INVOICE_ID")
              : answer;
        });

    assertThat(welcome()).contains("You paid");
  }

  @Test
  void aBuyerWhoWasToldToPayAnotherWayIsNotChargedLater() {
    welcomeAfterRefusal(422, "PAYER_ACTION_REQUIRED");
    gateway.orders.get(reference()).put("status", "PAYER_ACTION_REQUIRED");
    assertThat(welcome()).contains("another payment method");

    hear(reference(), FakeGateway.Outcome.PAID);
    site.pass(Duration.ofHours(7));

    assertThat(status()).isEqualTo("failed");
    assertThat(gateway.requests("POST", ".*/capture")).hasSize(1);
  }

  @Test
  void anOrderThatPayPalHasDroppedIsExpiredOnceItCanHaveLapsed() {
    gateway.orders.remove(begin());
    site.pass(Duration.ofHours(3).minusMinutes(1));
    assertThat(status()).isEqualTo("unknown");

    site.clock().advance(Duration.ofMinutes(2));

    assertThat(welcome()).contains("has expired");
    assertThat(status()).isEqualTo("expired");
  }

  @Test
  void aPendingPaymentDoesNotExpireWithItsOrder() {
    hear(begin(), FakeGateway.Outcome.PENDING);
    gateway.orders.remove(reference());

    site.pass(Duration.ofDays(1));

    assertThat(status()).isEqualTo("pending");
  }

  @Test
  void aRefundInItsDashboardIsBookedWhenItsEventArrives() {
    hear(begin(), FakeGateway.Outcome.PAID);

    assertThat(gateway.refundAndTell(reference(), "23.23")).isEqualTo(200);

    assertThat(status()).isEqualTo("refunded");
    assertThat(amounts()).containsExactlyInAnyOrder("23.23 SGD", "(23.23) SGD");
  }

  @CanIgnoreReturnValue
  private String welcomeAfterRefusal(int status, String issue) {
    site.clock().advance(Duration.ofSeconds(1));
    gateway.refusal = FakePayPal.refusal(status, issue);
    gateway.act(begin(), FakeGateway.Outcome.DECLINED);
    return welcome();
  }
}
