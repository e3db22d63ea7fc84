package dev.pricefront.demo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.testing.TestSite;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class DemoOrdersTest {
  @AutoClose final TestSite site = TestSite.of(TestSite.PRICING).start();

  @Test
  void theDemosSignedWebhookRecordsASaleThatCanBeRefundedAfterARestart() {
    site.visit(site.buy("/", "lifetime").header("Location")).post(Map.of("outcome", "pay"));
    var order = site.settle().newestOrder();
    assertThat(order.path("status").asText()).isEqualTo("paid");

    assertThat(site.start().refund(order.path("id").asText(), "k", "").status()).isEqualTo(201);
    assertThat(site.settle().newestOrder().path("status").asText()).isEqualTo("refunded");
  }
}
