package dev.pricefront.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.pricefront.gateway.FakeGateway.Outcome;
import dev.pricefront.plumbing.Urls;
import dev.pricefront.testing.Amounts;
import dev.pricefront.testing.Io;
import dev.pricefront.testing.Receiver;
import dev.pricefront.testing.Reply;
import dev.pricefront.testing.TestProvider;
import dev.pricefront.testing.TestSite;
import dev.pricefront.testing.TestStripe;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * What every gateway must do, seen from outside. A 17 dollar plan is bought at a rate of 1.3662.
 */
public abstract class GatewayContract<G extends FakeGateway> {
  static final String PRICING =
      """
      currency: {default: USD}
      plans:
        - {id: book, prices: {once: {USD: 17, EUR: 16}}}
        - {id: seats, seats: {min: 1, max: 9}, prices: {once: {USD: 10, EUR: 9}}}
        - {id: club, prices: {month: {USD: 5, EUR: 5}}}
      rates:
        providers: []
      """;
  static final String RATES = "USD 1, SGD 1.3662, GHS 1.3662, HUF 333.33, XOF 600.4, ISK 123.45";

  @AutoClose public final TestSite site = TestSite.example().withStripe();
  @AutoClose public final TestProvider provider = new TestProvider(site.clock());
  @AutoClose public final Receiver receiver = new Receiver();
  @AutoClose public final G gateway;
  private final String settings;
  private final String currency;

  public GatewayContract(Function<TestSite, G> fakeStripe, String settings, String currency) {
    this.gateway = fakeStripe.apply(site);
    this.settings = settings;
    this.currency = currency;
  }

  @BeforeEach
  void open() {
    provider.gives(RATES);
    site.write("pricing.yml", provider.in(PRICING) + settings)
        .notifying(receiver)
        .apply()
        .start()
        .settle();
  }

  @AfterEach
  void theGatewayObjectedToNothing() {
    assertThat(gateway.objections).isEmpty();
  }

  @Test
  void whatIsShownIsChargedAndRecordedOnceThoughTheWebhookRepeats() {
    var quote = quote(currency);
    assertThat(quote.price("book")).isEqualTo(Amounts.money(currency + " 23.23"));
    assertThat(confirm(quote).status()).isEqualTo(303);
    gateway.act(reference(), Outcome.PAID);

    assertThat(Io.together(3, i -> gateway.tell(reference(), true))).containsOnly(200);
    site.settle();
    assertThat(gateway.tell(reference(), true)).isEqualTo(200);

    assertThat(status()).isEqualTo("paid");
    assertThat(amounts()).containsExactly("23.23 " + currency);
    assertThat(receiver.requests()).hasSize(1);
    assertThat(site.newestOrder().path("quote").toString())
        .contains("\"base_amount\":\"17.00\"", "\"rate\":\"1.3662\"");
  }

  @Test
  void aBuyerWhoNeverComesBackIsFoundByPolling() {
    gateway.act(begin(), Outcome.PAID);

    site.pass(Duration.ofMinutes(1));

    assertThat(status()).isEqualTo("paid");
  }

  @Test
  void aDeclinedPaymentFails() {
    hear(begin(), Outcome.DECLINED);

    assertThat(status()).isEqualTo("failed");
    assertThat(amounts()).isEmpty();
  }

  @Test
  void theReturnUrlAloneMarksNothingPaidAndAnAbandonedOrderExpires() {
    begin();

    assertThat(welcome()).contains("not finished");
    site.pass(Duration.ofHours(25));

    assertThat(status()).isEqualTo("expired");
    assertThat(receiver.requests()).isEmpty();
  }

  @Test
  void aPendingPaymentIsNotPaidUntilItIs() {
    hear(begin(), Outcome.PENDING);
    assertThat(status()).isEqualTo("pending");
    assertThat(amounts()).isEmpty();

    hear(reference(), Outcome.PAID);

    assertThat(status()).isEqualTo("paid");
    assertThat(welcome()).contains("You paid", "23.23");
  }

  @Test
  void aForgedWebhookIsRefused() {
    gateway.act(begin(), Outcome.PAID);

    assertThat(gateway.tell(reference(), false)).isEqualTo(400);
    assertThat(status()).isEqualTo("open");
  }

  @Test
  void aWrongAmountIsFlaggedAndNotAnnouncedAsPaid() {
    hear(begin(), Outcome.UNDERPAID);

    assertThat(status()).isEqualTo("flagged");
    assertThat(amounts()).containsExactly("1.00 " + currency);
    assertThat(receiver.types()).containsExactly("order.flagged");
  }

  @Test
  void aTimeoutLeavesTheOrderUnknownAndTheNextBuyerWithAButton() {
    var next = quote(currency);
    gateway.act(begin(), Outcome.PAID);
    var order = site.newestOrder().path("id").asText();
    site.clock().advance(Duration.ofSeconds(1));
    gateway.hang();
    site.startWithShortTimeout();

    var replies =
        Io.together(2, i -> i == 0 ? site.visit("/welcome?order=" + order).open() : confirm(next));

    assertThat(replies).extracting(Reply::status).containsOnly(503);
    assertThat(replies.get(1).text("#confirm button")).contains("23.23");
    assertThat(site.order(order).path("status").asText()).isEqualTo("unknown");
    gateway.mend();
    site.start().pass(Duration.ofMinutes(2));
    assertThat(site.order(order).path("status").asText()).isEqualTo("paid");
  }

  @Test
  void aPartialRefundWhoseAnswerIsLostIsMadeOnce() {
    hear(begin(), Outcome.PAID);
    var order = site.newestOrder().path("id").asText();
    assertThat(site.refund(order, "a", "{\"amount\": \"3.23\"}").status()).isEqualTo(201);
    gateway.answer(request -> gateway.guarded(request).status() < 300 ? TestStripe.outage() : null);

    assertThat(site.refund(order, "b", "{\"amount\": \"5\"}").status()).isEqualTo(202);
    gateway.mend();
    assertThat(site.refund(order, "b", "{\"amount\": \"5\"}").status()).isEqualTo(201);
    site.pass(Duration.ofHours(2));

    assertThat(gateway.refunds())
        .usingElementComparator(BigDecimal::compareTo)
        .containsExactlyInAnyOrder(new BigDecimal("3.23"), new BigDecimal("5"));
    assertThat(amounts())
        .containsExactlyInAnyOrder("23.23 " + currency, "(3.23) " + currency, "(5.00) " + currency);
    assertThat(status()).isEqualTo("paid");
  }

  public Reply quote(String payIn) {
    return quote("book", "pay_in=" + payIn);
  }

  public Reply quote(String plan, String more) {
    var form = site.visit("/").open().form(plan);
    form.putAll(Urls.parameters(more));
    var reply = site.visit("/checkout").post(form);
    return reply.status() == 303 ? site.visit(reply.header("Location")).open() : reply;
  }

  @CanIgnoreReturnValue
  public Reply confirm(Reply quote) {
    return site.visit(quote.html().expectFirst("#confirm").attr("action"))
        .post(Map.of("email", "ada@example.com", "amount", "0.01"));
  }

  /** Returns the gateway's reference. */
  @CanIgnoreReturnValue
  public String begin() {
    assertThat(confirm(quote(currency)).status()).isEqualTo(303);
    return reference();
  }

  public void hear(String reference, Outcome outcome) {
    gateway.act(reference, outcome);
    assertThat(gateway.tell(reference, true)).isEqualTo(200);
    site.settle();
  }

  public String reference() {
    return site.newestOrder().path("gateway_reference").asText();
  }

  public String status() {
    return site.settle().newestOrder().path("status").asText();
  }

  public List<String> amounts() {
    return site.ledger().stream()
        .map(row -> row.get("Amount") + " " + row.get("Currency"))
        .toList();
  }

  public String welcome() {
    return site.visit(
            "/welcome?order=" + site.newestOrder().path("id").asText() + "&token=x&PayerID=y")
        .open()
        .text("main");
  }
}
