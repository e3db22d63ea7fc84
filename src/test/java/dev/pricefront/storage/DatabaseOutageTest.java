package dev.pricefront.storage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.testing.Daemon;
import dev.pricefront.testing.Io;
import dev.pricefront.testing.Postgres;
import dev.pricefront.testing.Reply;
import dev.pricefront.testing.Shop;
import dev.pricefront.testing.Wire;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class DatabaseOutageTest extends Shop {
  @AutoClose final Wire wire = new Wire(Postgres.SERVER.port());

  @Override
  public void configure() {
    site.set("DATABASE_URL", Daemon.postgresUrl(wire.port(), Postgres.SERVER.newDatabase()));
  }

  @Test
  void pagesAreServedAndWebhooksAskedForAgainUntilItIsBack() {
    var session = checkout("lifetime", "");
    simulator.pay(session);
    var event = stripe.fakeStripe().takeWebhooks().get(0);
    wire.become(Wire.State.CUT);

    site.start();
    List<Supplier<Reply>> calls =
        List.of(
            () -> site.webhook(event), () -> site.buy("/", "pro"), () -> site.visit("/").open());
    assertThat(Io.together(3, i -> calls.get(i).get().status())).containsExactly(503, 503, 200);
    assertThat(stripe.requests("POST", "/v1/checkout/sessions")).hasSize(1);
    assertThat(site.visit("/health").open().body())
        .contains("\"status\":\"degraded\"", "\"database\":{\"reachable\":false}");

    wire.become(Wire.State.WHOLE);
    Io.until("the webhook is taken", () -> site.webhook(event).status() == 200);
    site.settle();
    assertThat(status()).isEqualTo("paid");
  }
}
