package dev.pricefront.gateway.stripe;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.demo.FakeStripe;
import dev.pricefront.gateway.FakeGateway;
import dev.pricefront.plumbing.Json;
import dev.pricefront.testing.StripeSchemas;
import dev.pricefront.testing.TestSite;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;

/** The demo's stand-in, in the contract's terms. */
final class FakeStripeGateway extends FakeGateway {
  private volatile boolean underpaid;

  FakeStripeGateway(TestSite site) {
    super(site);
    site.stripe().answer(this::forwarded);
    site.set("STRIPE_API_BASE", url());
  }

  private Answer forwarded(Request request) {
    var answer = site.stripe().forward(request);
    return underpaid
        ? Answer.of(
            answer.status(),
            answer.body().replaceAll("(\"amount_(subtotal|total|received)\"):\\d+", "$1:100"))
        : answer;
  }

  @Override
  public Answer handle(Request request) {
    assertThat(StripeSchemas.violations(request)).isEmpty();
    return forwarded(request);
  }

  @Override
  public void act(String reference, Outcome outcome) {
    var simulator = site.stripe().simulator();
    underpaid = outcome == Outcome.UNDERPAID;
    if (site.stripe().session(reference).path("status").asText().equals("open")) {
      simulator.payLater(reference);
    }
    if (outcome != Outcome.PENDING) {
      simulator.clear(reference, outcome != Outcome.DECLINED);
    }
  }

  @Override
  public int tell(String reference, boolean genuine) {
    var id = "evt_" + site.stripe().session(reference).path("payment_status").asText();
    var event =
        Json.write(
            Map.of(
                "id",
                id,
                "type",
                "checkout.session.completed",
                "data",
                Map.of("object", Map.of("id", reference))));
    var signature =
        FakeStripe.signature(
            genuine ? TestSite.WEBHOOK_SECRET : "other",
            site.clock().instant().getEpochSecond(),
            event);
    return site.visit("/webhooks/stripe")
        .header("Stripe-Signature", signature)
        .send("POST", event)
        .status();
  }

  @Override
  public List<BigDecimal> refunds() {
    return site.stripe()
        .get("/v1/refunds")
        .path("data")
        .valueStream()
        .map(refund -> refund.path("amount").decimalValue().movePointLeft(2))
        .toList();
  }
}
