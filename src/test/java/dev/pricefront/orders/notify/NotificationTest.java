package dev.pricefront.orders.notify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.testing.FakeServer;
import dev.pricefront.testing.Shop;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;

class NotificationTest extends Shop {
  @Test
  void aNotificationIsRetriedForDaysUnderOneIdAndCanBeReplayed() {
    receiver.answer(500, "");
    sell("lifetime", "");
    for (var i = 0; i < 12; i++) {
      site.pass(Duration.ofDays(1));
    }
    var id = receiver.requests().get(0).header("webhook-id");
    assertThat(receiver.requests())
        .hasSize(11)
        .allMatch(request -> request.header("webhook-id").equals(id));
    assertThat(site.admin("/notifications").open().text("td"))
        .contains("given up", "it answered 500");
    assertThat(health()).contains("degraded", "NOTIFY_SECRET");

    receiver.answer(receiver::take);
    site.admin("/notifications/" + id + "/replay").post(Map.of());
    site.settle();

    assertThat(receiver.types()).containsExactly("payment.succeeded");
  }

  @Test
  void anApplicationThatAsksForAPauseGetsOneForEveryNotification() {
    receiver.answer(request -> new FakeServer.Answer(429, "", Map.of("Retry-After", "3600")));
    sell("lifetime", "");
    receiver.answer(receiver::take);
    sell("lifetime", "");
    site.pass(Duration.ofMinutes(59));
    assertThat(receiver.requests()).hasSize(1);

    site.pass(Duration.ofMinutes(1));
    assertThat(receiver.taken()).hasSize(2);
  }

  @Test
  void anApplicationThatIsGoneGetsNothingMoreUntilOneIsReplayed() {
    receiver.answer(410, "");
    sell("lifetime", "");
    receiver.answer(receiver::take);
    sell("lifetime", "");
    site.pass(Duration.ofDays(1));
    assertThat(receiver.requests()).hasSize(1);
    assertThat(health()).contains("degraded", "410 Gone");

    site.admin("/notifications/" + receiver.requests().get(0).header("webhook-id") + "/replay")
        .post(Map.of());
    site.settle();
    assertThat(receiver.taken()).hasSize(2);
    assertThat(health()).contains("\"ok\"");
  }
}
