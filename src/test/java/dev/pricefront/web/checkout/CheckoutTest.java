package dev.pricefront.web.checkout;

import static dev.pricefront.testing.Amounts.money;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.plumbing.Json;
import dev.pricefront.testing.Call;
import dev.pricefront.testing.FakeServer;
import dev.pricefront.testing.Io;
import dev.pricefront.testing.Reply;
import dev.pricefront.testing.TestSite;
import dev.pricefront.testing.TestStripe;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class CheckoutTest {
  private static final String SESSIONS = "/v1/checkout/sessions";

  @AutoClose final TestSite site = TestSite.of(TestSite.PRICING);

  @Test
  void aSubscriptionNamesItsCurrencyTrialAndLocale() {
    site.live().buy("/de/pricing?currency=JPY", "pro").sessionId();

    assertThat(sent())
        .containsAllEntriesOf(
            Map.of(
                "mode", "subscription",
                "currency", "jpy",
                "adaptive_pricing[enabled]", "false",
                "automatic_tax[enabled]", "false",
                "subscription_data[trial_period_days]", "14",
                "line_items[0][quantity]", "1",
                "locale", "de",
                "success_url", "https://shop.example/welcome?session_id={CHECKOUT_SESSION_ID}"))
        .doesNotContainKeys("allow_promotion_codes", "line_items[1][price]");
  }

  @Test
  void aOneTimePlanIsAPaymentWithTheOptionsOfTheFile() {
    site.write(
            "pricing.yml",
            TestSite.PRICING + "tax: {automatic: true}\ncheckout: {promotion_codes: yes}")
        .live();

    site.buy("/ar/pricing", "lifetime").sessionId();

    assertThat(sent())
        .containsAllEntriesOf(
            Map.of(
                "mode",
                "payment",
                "locale",
                "auto",
                "automatic_tax[enabled]",
                "true",
                "allow_promotion_codes",
                "true"));
  }

  @Test
  void aRetryAfterALostAnswerMakesNoSecondSession() {
    var stripe = site.live().stripe();
    var made = new CopyOnWriteArrayList<String>();
    stripe.answer(
        request -> {
          var answer = stripe.forward(request);
          made.add(Json.parse(answer.body()).orElseThrow().path("id").asText());
          return made.size() == 1 ? FakeServer.Answer.of(502, "{\"error\":{}}") : answer;
        });

    var session = site.buy("/", "pro").sessionId();

    assertThat(made).containsExactly(session, session);
  }

  @Test
  void aChangedPriceIsShownWithAButtonBeforeAnythingIsCreated() {
    var old = site.live().visit("/?quantity=4").open().form("team");
    site.replace("pricing.yml", "12.50", "14").apply().settle();

    var reply = site.visit("/checkout").post(old);

    assertThat(reply.status()).isEqualTo(409);
    assertThat(reply.price("team")).isEqualTo(money("EUR 14"));
    assertThat(site.stripe().requests("POST", SESSIONS)).isEmpty();
    var session =
        site.stripe().session(site.visit("/checkout").post(reply.form("team")).sessionId());
    assertThat(session.path("amount_total").asInt()).isEqualTo(5600);
  }

  @Test
  void aPriceReplacedBehindTheSitesBackIsNoticedAtCheckout() {
    var old = site.live().visit("/").open().form("team");
    site.replace("pricing.yml", "12.50", "14").apply();

    // A checkout waits only two seconds for the new prices, which a busy machine may miss.
    Io.until("the new price is read", () -> site.visit("/checkout").post(old).status() != 503);
    var reply = site.visit("/checkout").post(old);

    assertThat(reply.status()).isEqualTo(409);
    assertThat(reply.price("team")).isEqualTo(money("EUR 14"));
  }

  @Test
  void whenStripeFailsTheBuyerGetsAButtonThatWorks() {
    site.live().stripe().breakDown();

    var reply = site.buy("/fr/pricing?currency=USD", "lifetime");
    site.stripe().mend();

    assertThat(reply.status()).isEqualTo(503);
    assertThat(reply.text("main button")).startsWith("Réessayer");
    assertThat(
            site.stripe()
                .session(site.visit("/checkout").post(reply.form("lifetime")).sessionId())
                .path("amount_total")
                .asInt())
        .isEqualTo(32_000);
  }

  @Test
  void whenStripeHangsEveryBuyerIsAnsweredOnceTheCallTimesOut() {
    var form = site.live().visit("/").open().form("pro");
    site.stripe().hang();
    site.startWithShortTimeout();

    var statuses =
        Io.together(
            120,
            i ->
                i % 6 == 0
                    ? site.visit("/").open().status()
                    : site.visit("/checkout").post(form).status());

    assertThat(statuses).filteredOn(status -> status == 200).hasSize(20);
    assertThat(statuses).filteredOn(status -> status == 503).hasSize(100);
  }

  @Test
  void whileStripeHangsAtMost48BuyersWaitAndPagesAreServed() {
    var form = site.live().visit("/").open().form("pro");
    var waiting = new AtomicInteger();
    var answered = new AtomicInteger();
    var release = new CountDownLatch(1);
    site.stripe()
        .answer(
            request -> {
              waiting.incrementAndGet();
              Io.run(release::await);
              return TestStripe.outage();
            });

    var statuses =
        CompletableFuture.supplyAsync(
            () ->
                Io.together(
                    100,
                    i -> {
                      var status = site.visit("/checkout").post(form).status();
                      answered.incrementAndGet();
                      return status;
                    }));
    try {
      Io.until("each buyer waits or is answered", () -> waiting.get() + answered.get() >= 100);

      assertThat(waiting.get()).isBetween(1, 48);
      assertThat(site.visit("/?quantity=7").open().status()).isEqualTo(200);
    } finally {
      release.countDown();
    }
    assertThat(statuses.join()).containsOnly(503);
  }

  @Test
  void eachAddressHasItsOwnAllowance() {
    var form =
        site.set("CHECKOUT_RATE_LIMIT", "2")
            .set("TRUSTED_PROXIES", "1")
            .live()
            .visit("/")
            .open()
            .form("pro");
    Function<String, Reply> from =
        chain -> site.visit("/checkout").header("X-Forwarded-For", chain).post(form);

    assertThat(
            Stream.of("1.1.1.1", "9.9.9.9, 1.1.1.1", "8.8.8.8, 1.1.1.1", "2.2.2.2")
                .map(from)
                .map(Reply::status))
        .containsExactly(303, 303, 429, 303);
    assertThat(from.apply("1.1.1.1").header("Retry-After")).isNotEmpty();
    site.clock().advance(Duration.ofMinutes(1));
    assertThat(from.apply("1.1.1.1").status()).isEqualTo(303);
  }

  @Test
  void welcomeSaysPaidOnlyOnStripesWord() {
    var checkout = site.live().buy("/?currency=JPY", "lifetime");
    var welcome = "/welcome?session_id=" + checkout.sessionId();
    assertThat(site.visit(welcome).open().text("main")).contains("not finished");

    new Call(checkout.header("Location")).post(Map.of("outcome", "pay"));
    site.stripe().breakDown();
    assertThat(site.visit(welcome).open().text("main")).contains("cannot confirm");

    site.stripe().mend();
    assertThat(site.visit(welcome).open().body())
        .contains("You paid ¥48,000 for lifetime")
        .doesNotContain("buyer@example.com", "cus_");
    assertThat(site.visit("/welcome?session_id=cs_test_madeup").open().status()).isEqualTo(404);
    assertThat(site.visit("/welcome?session_id=../../prices").open().status()).isEqualTo(404);
  }

  private Map<String, String> sent() {
    var request = site.stripe().requests("POST", SESSIONS).get(0);
    assertThat(request.header("Idempotency-Key")).startsWith("ord_");
    return request.parameters();
  }
}
