package dev.pricefront.orders.ledger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pricefront.demo.billing.StripeSimulator;
import dev.pricefront.testing.Amounts;
import dev.pricefront.testing.Cases;
import dev.pricefront.testing.Io;
import dev.pricefront.testing.Receiver;
import dev.pricefront.testing.Shop;
import dev.pricefront.testing.TestStripe;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LedgerTest extends Shop {
  @Test
  void refundsUseThePaymentsRateAndTheirPartsAddUpExactly() {
    var order = sell("lifetime", "currency=USD");
    provider.gives("USD 1.25");
    site.pass(Duration.ofDays(1));

    for (var body : List.of("{\"amount\": \"106.67\"}", "{\"amount\": 106.67}", "")) {
      site.clock().advance(Duration.ofSeconds(1));
      assertThat(site.refund(order, "key" + body.length(), body).status()).isEqualTo(201);
    }
    site.hear();

    assertThat(ledger())
        .containsExactly(
            "payment 320.00 290.91",
            "refund (106.67) (96.97)",
            "refund (106.67) (96.98)",
            "refund (106.66) (96.96)");
    assertThat(site.ledger())
        .allSatisfy(
            row ->
                assertThat(row)
                    .containsEntry("Rate EUR", "0.909090909091")
                    .containsEntry("Rate date EUR", "2026-06-15"));
    assertThat(status()).isEqualTo("refunded");
  }

  @Test
  void refundsAskedForAtOnceNeverExceedThePayment() {
    var order = sell("lifetime", "");

    var statuses =
        Io.together(10, i -> site.refund(order, "key" + i, "{\"amount\": \"70\"}").status());
    site.hear();

    assertThat(statuses).filteredOn(status -> status == 201).hasSize(4);
    assertThat(stripe.requests("POST", "/v1/refunds")).hasSize(4);
    assertThat(simulator.takings()).containsExactly(Amounts.money("EUR 20"));
    assertThat(ledger()).hasSize(5);
  }

  @Test
  void aKeyStandsForOneRefund() {
    var order = sell("lifetime", "currency=JPY");

    var ids = Io.together(4, i -> site.refund(order, "k", "{\"amount\": 100}").json().path("id"));

    assertThat(ids.stream().distinct()).hasSize(1);
    assertThat(site.refund(order, "k", "{\"amount\": 200}").status()).isEqualTo(422);
    assertThat(site.api("/api/orders/" + order + "/refunds").send("POST", "").status())
        .as("with no Idempotency-Key")
        .isEqualTo(400);
    assertThat(site.visit("/api/orders/" + order + "/refunds").send("POST", "").status())
        .as("with no API key")
        .isEqualTo(401);
    assertThat(simulator.takings()).containsExactly(Amounts.money("JPY 47900"));
  }

  @TestFactory
  Stream<DynamicTest> aWrongRequestRefundsNothing() {
    var order = sell("lifetime", "currency=JPY");
    site.refund(order, "k", "{\"amount\": 100}");

    return Cases.each(
        Map.of(
            "{\"amount\": 0}",
            422,
            "{\"amount\": 0.5}",
            422,
            "{\"amount\": 47901}",
            422,
            "{\"amout\": 1}",
            400,
            "{\"amount\": -1}",
            400,
            "{\"amount\": \"\"}",
            400,
            "{\"currency\": \"EUR\"}",
            400,
            "[",
            400),
        (body, status) -> {
          assertThat(site.refund(order, "j", body).status()).isEqualTo(status);
          assertThat(simulator.takings()).containsExactly(Amounts.money("JPY 47900"));
        });
  }

  @ParameterizedTest(name = "it reached Stripe: {0}")
  @ValueSource(booleans = {true, false})
  void aRefundWithNoAnswerHoldsItsAmountUntilItIsLookedUp(boolean reached) {
    var order = sell("lifetime", "");
    stripe.answer(
        request -> {
          if (reached) {
            stripe.forward(request);
          }
          return TestStripe.outage();
        });

    assertThat(site.refund(order, "a", "").status()).isEqualTo(202);
    stripe.mend();
    assertThat(site.refund(order, "b", "").status()).isEqualTo(422);
    site.pass(Duration.ofHours(2));

    assertThat(site.order(order).path("refunds"))
        .singleElement()
        .satisfies(
            r -> assertThat(r.path("status").asText()).isEqualTo(reached ? "succeeded" : "failed"));
    assertThat(ledger()).hasSize(reached ? 2 : 1);
  }

  @Test
  void aDashboardRefundThatLaterFailsIsReversed() {
    sell("lifetime", "currency=USD");
    var refund =
        stripe.post("/v1/refunds", "amount=10000&payment_intent=" + intent()).path("id").asText();
    site.hear();

    simulator.failRefund(refund);
    later(Duration.ofMinutes(1));

    assertThat(ledger())
        .containsExactly(
            "payment 320.00 290.91", "refund (100.00) (90.91)", "refund_reversed 100.00 90.91");
    assertThat(receiver.types())
        .containsExactly("payment.succeeded", "refund.succeeded", "refund.failed");
  }

  @ParameterizedTest
  @CsvSource({"true, paid, dispute.won, 3", "false, charged_back, dispute.lost, 2"})
  void aDisputeTakesTheMoneyUntilItIsWon(boolean won, String status, String told, int entries) {
    var order = sell("lifetime", "");
    var dispute = simulator.dispute(intent());
    site.hear();
    assertThat(status()).isEqualTo("disputed");
    assertThat(net()).isZero();
    assertThat(site.refund(order, "k", "").status()).isEqualTo(422);

    simulator.closeDispute(dispute, won);
    site.hear();

    assertThat(status()).isEqualTo(status);
    assertThat(ledger()).hasSize(entries);
    assertThat(net()).isEqualByComparingTo(won ? "300" : "0");
    assertThat(receiver.types()).containsExactly("payment.succeeded", "dispute.opened", told);
  }

  @ParameterizedTest
  @CsvSource({
    "BLOCKED, paid, 300.00, dispute.won",
    "RESOLVED, charged_back, 0.00, dispute.lost",
    "RESOLVED_BY_REFUND, refunded, 0.00, dispute.prevented"
  })
  void aPreventedDisputeCostsTheMoneyOnceIfTheBuyerGotItBack(
      StripeSimulator.Prevention how, String status, BigDecimal net, String told) {
    sell("lifetime", "");
    var dispute = simulator.dispute(intent());
    site.hear();
    simulator.preventDispute(dispute, how);
    site.hear();

    assertThat(status()).isEqualTo(status);
    assertThat(net()).isEqualTo(net);
    assertThat(receiver.types())
        .filteredOn(type -> type.startsWith("dispute"))
        .containsExactly("dispute.opened", told);
  }

  @Test
  void anEarlierRefundIsNotTakenForTheEndOfADispute() {
    site.refund(sell("lifetime", ""), "k", "{\"amount\": 200}");
    later(Duration.ofHours(1));
    simulator.preventDispute(simulator.dispute(intent()), StripeSimulator.Prevention.RESOLVED);
    site.hear();

    assertThat(ledger()).endsWith("dispute (100.00) (100.00)");
  }

  @Test
  void anEntryWithNoRateWaitsForTheRateOfItsOwnDay() {
    provider.refuses();
    site.pass(Duration.ofDays(10));
    site.refund(sell("lifetime", "currency=USD"), "k", "{\"amount\": 20}");
    provider.gives("USD 1.20");
    site.pass(Duration.ofDays(2));
    assertThat(ledger()).containsExactly("payment 320.00", "refund (20.00)");
    assertThat(site.admin("/revenue").open().text(".note.warn"))
        .contains("until there is a rate", "2");

    site.write("past.csv", "Date,USD\n2026-06-25,1.60").run("rates", "import", "past.csv");
    site.pass(Duration.ofMinutes(15));

    assertThat(ledger()).containsExactly("payment 320.00 200.00", "refund (20.00) (12.50)");
  }

  @Test
  void aReportingCurrencyAddedLaterIsFilledIn() {
    sell("lifetime", "");

    site.write(
            "pricing.yml", site.read("pricing.yml") + "ledger: {reporting_currencies: [EUR, USD]}")
        .settle()
        .pass(Duration.ofMinutes(15));

    assertThat(site.ledger().get(0))
        .containsEntry("Value USD", "330.00")
        .containsEntry("Rate source USD", "frankfurter");
  }

  @Test
  void theDatabaseItselfRefusesToChangeAnEntry() {
    sell("lifetime", "");

    try (var database = site.database()) {
      for (var sql : List.of("UPDATE ledger SET amount = 1", "DELETE FROM ledger_values")) {
        assertThatThrownBy(() -> database.change(handle -> handle.execute(sql)))
            .hasMessageContaining("append-only");
      }
    }
  }

  @Test
  void aSubscriptionAdriftIsListedAndAnnouncedOnce() {
    sell("team", "currency=USD");
    provider.gives("USD 1.15");
    later(Duration.ofHours(3));
    assertThat(receiver.types()).doesNotContain("subscription.drifted");

    provider.gives("USD 1.25");
    later(Duration.ofHours(3));
    later(Duration.ofHours(3));

    assertThat(site.admin("/revenue").open().text("[aria-label=Drift]"))
        .contains("US$26.00 €23.64 €20.80 -12%");
    assertThat(receiver.requests()).hasSize(2);
    assertThat(receiver.types()).endsWith("subscription.drifted");
  }

  @Test
  void revenueAndTheFunnelAreSummedWithNoCookie() {
    site.refund(sell("lifetime", "currency=JPY"), "k", "{\"amount\": 16000}");
    checkout("pro", "currency=JPY");
    assertThat(site.visit("/").from("JP").open().header("Set-Cookie")).isEmpty();

    var page = site.admin("/revenue").open();

    assertThat(page.text("main"))
        .contains("Net €200.00", "2026-06 €200.00", "¥32,000 €200.00", "Unknown €200.00");
    assertThat(page.text("[aria-label=Funnel] td")).isEqualTo("JPY 3 2 1");
  }

  private BigDecimal net() {
    return site.ledger().stream()
        .map(row -> Receiver.number(row.get("Amount")))
        .reduce(BigDecimal::add)
        .orElseThrow();
  }
}
