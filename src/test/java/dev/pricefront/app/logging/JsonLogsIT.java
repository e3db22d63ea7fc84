package dev.pricefront.app.logging;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.plumbing.Json;
import dev.pricefront.testing.Call;
import dev.pricefront.testing.Io;
import dev.pricefront.testing.TestJar;
import dev.pricefront.testing.TestSite;
import java.util.List;
import org.junit.jupiter.api.Test;

class JsonLogsIT {
  private static final List<String> TARGETS =
      List.of("/", "/pricing?ref=private", "/api/pricing", "/static/site.css", "/none", "/health");

  @Test
  void everyRequestHasOneLineEvenIfTheSiteIsStoppedStraightAfter() {
    try (var site = TestSite.example().set("LOG_FORMAT", "json");
        var jar = TestJar.serve(site.folder(), site.variables())) {
      var url = jar.url();
      TARGETS.forEach(
          target -> new Call(url + target).header("X-Request-Id", "fills-cache").open());

      var answered = Io.together(60, i -> ask(url, TARGETS.get(i % TARGETS.size())));
      jar.terminate();

      assertThat(jar.exitStatus()).as("ended by SIGTERM").isEqualTo(143);
      assertThat(jar.output().lines().map(line -> Json.parse(line).orElseThrow()))
          .filteredOn(line -> line.path("logger").asText().equals("requests"))
          .map(line -> line.path("request_id").asText() + " " + line.path("status").numberValue())
          .filteredOn(line -> !line.startsWith("fills-cache"))
          .containsExactlyInAnyOrderElementsOf(answered)
          .doesNotHaveDuplicates();
      assertThat(jar.output()).doesNotContain("private");
    }
  }

  private static String ask(String url, String target) {
    var reply = new Call(url + target).open();
    return reply.header("X-Request-Id") + " " + reply.status();
  }
}
