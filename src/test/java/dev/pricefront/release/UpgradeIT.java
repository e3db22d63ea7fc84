package dev.pricefront.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.plumbing.Json;
import java.util.ArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The packaged jar, on the site folder and the database that each earlier release left. */
class UpgradeIT {
  static Stream<Arguments> releases() {
    return Recording.all().stream()
        .flatMap(each -> Stream.of(Engine.values()).map(engine -> Arguments.of(each, engine)));
  }

  @ParameterizedTest
  @MethodSource("releases")
  void pagesOrdersLedgerAndNotificationsAreAsTheyWere(Recording recording, Engine engine) {
    var answers = Recording.jsonLines(recording.answers());
    var notifications = Recording.jsonLines(recording.notifications());
    assertThat(answers).isNotEmpty();
    assertThat(notifications).isNotEmpty();

    try (var site = new RestoredSite(recording, engine)) {
      var differences = new ArrayList<String>();
      for (var recorded : answers) {
        var request = recorded.path("request").asText();
        differences.addAll(
            Answers.differences(request, recorded.path("answer"), site.answer(request)));
      }
      assertThat(differences).as(site::log).isEmpty();

      assertThat(
              Answers.differences(
                  "notifications", Json.tree(notifications), Json.tree(site.notifications())))
          .isEmpty();
      assertThat(site.sentAgain()).isEmpty();
    }
  }
}
