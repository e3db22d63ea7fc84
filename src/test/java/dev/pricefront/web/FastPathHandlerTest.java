package dev.pricefront.web;

import static dev.pricefront.web.FastPathHandler.MAX_QUEUED;
import static dev.pricefront.web.FastPathHandler.RENDER_THREADS;
import static dev.pricefront.web.FastPathHandler.SLOW_PAGE_THREADS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.plumbing.BasePath;
import dev.pricefront.site.env.Environment;
import dev.pricefront.testing.Call;
import dev.pricefront.testing.Io;
import dev.pricefront.testing.RawClient;
import dev.pricefront.web.http.CachePolicy;
import dev.pricefront.web.http.FastResponse;
import dev.pricefront.web.http.ReadyResponse;
import dev.pricefront.web.http.RequestHead;
import dev.pricefront.web.http.ResponseBody;
import dev.pricefront.web.http.UnrenderedResponse;
import dev.pricefront.web.ops.RequestCounts;
import dev.pricefront.web.ops.RequestLog;
import dev.pricefront.web.security.HttpsRedirect;
import io.javalin.Javalin;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The real server, with pages that do not finish until the test lets them. */
class FastPathHandlerTest {
  private static final ResponseBody PAGE = ResponseBody.of(ResponseBody.HTML, "page");

  private final HttpListener listener = HttpListener.bind(Optional.of("127.0.0.1"), 0);
  private final CompletableFuture<ResponseBody> held = new CompletableFuture<>();
  private Javalin javalin;

  @BeforeEach
  void start() {
    var https = new HttpsRedirect(Environment.of(Map.of(), Path.of("")), listener.localUrl());
    var handler =
        new FastPathHandler(
            BasePath.ROOT,
            path -> List.of(),
            https,
            List.of(this::fastRoute),
            new RequestLog(new RequestCounts()));
    javalin =
        Javalin.create(
                config -> {
                  listener.configure(config, handler);
                  config.routes.get("/slow", ctx -> ctx.result(held.join().hash()));
                  config.routes.get("/broken", ctx -> ctx.status(500).result("error page"));
                  config.routes.post("/checkout", ctx -> ctx.status(303));
                })
            .start();
  }

  @AfterEach
  void stop() {
    held.complete(PAGE);
    javalin.stop();
  }

  @Test
  void whenRenderingIsFullOnlyPagesThatNeedItAreRefused() {
    var flood = overfill("/uncached", RENDER_THREADS);

    var api = visit("/api/uncached").open();
    assertThat(api.status()).isEqualTo(503);
    assertThat(api.json().path("detail").asText()).contains("Retry-After");
    assertThat(visit("/cached").open().status()).isEqualTo(200);
    assertThat(visit("/checkout").post(Map.of("plan", "pro")).status()).isEqualTo(303);
    assertAllButOneAreServed(flood);
    assertThat(visit("/uncached").open().status()).isEqualTo(200);
  }

  @Test
  void whenSlowPagesAreFullOtherPagesAndCheckoutsGoOn() {
    var flood = overfill("/slow", SLOW_PAGE_THREADS);

    assertThat(visit("/cached").open().status()).isEqualTo(200);
    assertThat(visit("/quick").open().status()).isEqualTo(200);
    assertThat(visit("/checkout").post(Map.of("plan", "pro")).status()).isEqualTo(303);
    assertAllButOneAreServed(flood);
  }

  @Test
  void aRenderThatThrowsGetsJavalinsErrorPage() {
    assertThat(visit("/broken").open().body()).isEqualTo("error page");
  }

  @Test
  void aRenderedPageKeepsAWellFormedRequestIdAndReplacesAnyOther() {
    assertThat(visit("/quick").header("X-Request-Id", "from-proxy").open().header("X-Request-Id"))
        .isEqualTo("from-proxy");
    assertThat(visit("/quick").header("X-Request-Id", "a b").open().header("X-Request-Id"))
        .matches("[0-9a-f]{24}");
  }

  @Test
  void aCachedPageTakesTheShortcutAndNeverBecomesOneOfJettysRequests() {
    assertThat(visit("/cached").open().body()).isEqualTo("page");

    assertThat(javalin.jettyServer().server().getConnectors()[0].getConnectedEndPoints())
        .extracting(end -> end.getConnection().getMessagesIn())
        .containsExactly(0L);
  }

  /** Read from Jetty, since to watch it happen would take a minute and a half. */
  @Test
  void anIdleConnectionOutlastsHerokusRouterAndASilentRequestDoesNot() {
    var connector = javalin.jettyServer().server().getConnectors()[0];
    var http = connector.getConnectionFactory(HttpConnectionFactory.class);

    assertThat(connector.getIdleTimeout()).isGreaterThan(90_000);
    assertThat(http.getHttpConfiguration().getIdleTimeout()).isEqualTo(30_000);
  }

  @Test
  void stoppingClosesIdleConnectionsAndAnswersEveryRequestThatHasBegun() throws IOException {
    var post = "POST /checkout HTTP/1.1\r\nHost: a\r\nContent-Length: 4\r\n\r\n";
    try (var halfHead = new RawClient(listener.port()).send("GET /cached HTTP/1.1\r\n");
        var halfBody = new RawClient(listener.port()).send(post + "pl");
        var rendering = new RawClient(listener.port()).send(RawClient.get("/uncached"));
        var slow = new RawClient(listener.port()).send(RawClient.get("/slow"));
        var idle = new RawClient(listener.port())) {
      var server = javalin.jettyServer().server();
      server.setStopTimeout(Io.HANG_LIMIT.toMillis());
      var connector = server.getConnectors()[0];
      Io.until("all are accepted", () -> connector.getConnectedEndPoints().size() == 5);
      idle.send(RawClient.get("/cached")).response();

      var stopped = CompletableFuture.runAsync(javalin::stop, task -> new Thread(task).start());
      assertThat(idle.isClosedByServer()).isTrue();
      held.complete(PAGE);

      assertThat(halfHead.send("Host: a\r\n\r\n").rest()).startsWith("HTTP/1.1 200");
      assertThat(halfBody.send("an").rest()).startsWith("HTTP/1.1 303");
      assertThat(rendering.rest()).startsWith("HTTP/1.1 200");
      assertThat(slow.rest()).startsWith("HTTP/1.1 200");
      stopped.join();
    }
  }

  /** Sends one request more than the pool holds, and waits until that one is refused. */
  private List<CompletableFuture<HttpResponse<String>>> overfill(String path, int threads) {
    var client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    var request = HttpRequest.newBuilder(URI.create(listener.localUrl() + path)).build();
    var flood =
        Stream.generate(() -> client.sendAsync(request, HttpResponse.BodyHandlers.ofString()))
            .limit(threads + MAX_QUEUED + 1L)
            .toList();
    Io.until("one is answered", () -> flood.stream().anyMatch(CompletableFuture::isDone));
    var refused = flood.stream().filter(CompletableFuture::isDone).findAny().orElseThrow().join();
    assertThat(refused.statusCode()).isEqualTo(503);
    assertThat(refused.headers().firstValue("Retry-After")).hasValue("1");
    assertThat(refused.headers().firstValue("Cache-Control")).hasValue("private, no-store");
    return flood;
  }

  private void assertAllButOneAreServed(List<CompletableFuture<HttpResponse<String>>> flood) {
    held.complete(PAGE);
    assertThat(flood.stream().filter(reply -> reply.join().statusCode() == 200))
        .hasSize(flood.size() - 1);
  }

  private Optional<FastResponse> fastRoute(RequestHead request) {
    return switch (request.path()) {
      case "/cached" -> Optional.of(new ReadyResponse(PAGE, CachePolicy.SHARED));
      case "/uncached", "/api/uncached" -> rendering(held::join);
      case "/quick" -> rendering(() -> PAGE);
      case "/broken" ->
          rendering(
              () -> {
                throw new IllegalStateException("a bug");
              });
      default -> Optional.empty();
    };
  }

  private static Optional<FastResponse> rendering(Supplier<ResponseBody> body) {
    return Optional.of(new UnrenderedResponse(body, CachePolicy.NEVER, List.of()));
  }

  private Call visit(String path) {
    return new Call(listener.localUrl() + path);
  }
}
