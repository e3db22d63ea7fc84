package dev.pricefront.plumbing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pricefront.testing.FakeServer;
import dev.pricefront.testing.Io;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class WebClientTest {
  @AutoClose final FakeServer server = new FakeServer();
  private final URI url = URI.create(server.url() + "/?key=s3cret");
  private final WebClient client = new WebClient(Io.HANG_LIMIT);

  @Test
  void aPostCarriesItsHeadersAndBody() {
    server.answer(
        request ->
            FakeServer.Answer.of(201, Map.of("echo", request.header("X-A") + request.body())));

    var answer = client.post(url, Map.of("X-A", "caf"), "é");

    assertThat(answer.isSuccess()).isTrue();
    assertThat(answer.json().path("echo").asText()).isEqualTo("café");
  }

  @Test
  void aRedirectIsNotFollowed() {
    server.answer(request -> new FakeServer.Answer(302, "Moved", Map.of("Location", "/other")));

    var answer = client.get(url, Map.of());

    assertThat(answer.status()).isEqualTo(302);
    assertThat(answer.isSuccess()).isFalse();
    assertThat(answer.json().isMissingNode()).isTrue();
    assertThat(server.requests()).hasSize(1);
  }

  @Test
  void aReplyMayBeTwoMegabytesAndNoMore() {
    server.answer(200, "x".repeat(2 << 20));
    assertThat(client.get(url, Map.of()).body().length()).isEqualTo(2 << 20);

    server.answer(200, "x".repeat((2 << 20) + 1));
    assertThatThrownBy(() -> client.get(url, Map.of())).hasMessageContaining("over the limit");
  }

  @Test
  void silenceEndsInAnErrorThatDoesNotRepeatTheUrl() {
    server.hang();

    assertThatThrownBy(() -> new WebClient(Duration.ofMillis(20)).get(url, Map.of()))
        .isInstanceOf(WebClient.Unanswered.class)
        .hasMessage("no answer within 20 ms")
        .hasNoCause();
  }
}
