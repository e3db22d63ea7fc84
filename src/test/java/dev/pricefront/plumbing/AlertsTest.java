package dev.pricefront.plumbing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.plumbing.Alerts.Alert;
import dev.pricefront.plumbing.Alerts.Kind;
import dev.pricefront.testing.TestClock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class AlertsTest {
  private final TestClock clock = new TestClock();
  private final Alerts alerts = Alerts.unlogged(clock);

  @Test
  void onlyItsOwnKindAndSubjectClearAnAlert() {
    alerts.raise(Kind.CHECKOUT, "pro", "Refused.", "");

    alerts.clear(Kind.CHECKOUT, "team");
    alerts.clear(Kind.WEBHOOK, "pro");
    assertThat(alerts.has(Kind.CHECKOUT)).isTrue();
    assertThat(alerts.has(Kind.WEBHOOK)).isFalse();

    alerts.clear(Kind.CHECKOUT, "pro");
    assertThat(alerts.all()).isEmpty();
  }

  @Test
  void raisedAgainItKeepsItsStartAndTakesTheNewText() {
    var start = clock.instant();
    alerts.raise(Kind.CHECKOUT, "pro", "Refused.", "500");
    clock.advance(Duration.ofHours(1));
    alerts.raise(Kind.CHECKOUT, "pro", "Refused.", "502");

    assertThat(alerts.all()).containsExactly(new Alert(Kind.CHECKOUT, "Refused.", "502", start));
  }

  @Test
  void theListIsOldestFirstWithEachSummaryOnce() {
    for (var summary : List.of("B", "A", "B", "C")) {
      alerts.raise(Kind.CHECKOUT, clock.instant().toString(), summary, "");
      clock.advance(Duration.ofSeconds(1));
    }

    assertThat(alerts.all()).extracting(Alert::text).containsExactly("B", "A", "C");
  }

  @Test
  void aWatchedAlertIsUpWhileThereIsACause() {
    var cause = new AtomicReference<>(Optional.of("Disk full."));
    alerts.watch(Kind.DATABASE, "orders", "No writes.", cause::get);

    assertThat(alerts.all()).extracting(Alert::text).containsExactly("No writes. Disk full.");
    cause.set(Optional.empty());
    assertThat(alerts.all()).isEmpty();
  }
}
