package dev.pricefront.web.shortcut;

import static dev.pricefront.testing.RawClient.get;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.plumbing.BasePath;
import dev.pricefront.site.env.Environment;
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
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.io.SocketChannelEndPoint;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.Callback;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Who answers which request: the shortcut says "cached", and Jetty's handler says "jetty". */
class ShortcutConnectionTest {
  @AutoClose("stop")
  final Server server = new Server();

  private final List<String> routed = new CopyOnWriteArrayList<>();
  private ServerConnector connector;
  @AutoClose private RawClient client;

  @BeforeEach
  void start() throws Exception {
    var http = new HttpConfiguration();
    http.setRequestHeaderSize(16 * 1024);
    var https = new HttpsRedirect(Environment.of(Map.of(), Path.of("")), URI.create("http://a"));
    var shortcut =
        new Shortcut(
            BasePath.ROOT,
            path -> List.of(),
            https,
            this::route,
            new RequestLog(new RequestCounts()));
    connector = new ServerConnector(server, 1, 1, ShortcutConnection.factory(http, shortcut));
    connector.setHost("127.0.0.1");
    connector.setAcceptedSendBufferSize(4096);
    connector.setShutdownIdleTimeout(Io.HANG_LIMIT.toMillis());
    server.addConnector(connector);
    server.setHandler(
        new Handler.Abstract.NonBlocking() {
          @Override
          public boolean handle(Request request, Response response, Callback callback) {
            var given = ShortcutConnection.handedOver(request, new RequestHead(request));
            var text =
                "jetty" + given.map(found -> " with " + found.render().body().text()).orElse("");
            Content.Source.consumeAll(
                request,
                Callback.from(
                    () -> Content.Sink.write(response, true, text, callback), callback::failed));
            return true;
          }
        });
    server.start();
    client = new RawClient(connector.getLocalPort());
  }

  static List<String> notSimple() {
    return List.of(
        get("/unknown"),
        get("/api/cached"),
        get("http://a/cached"),
        get("/cached").replace("GET", "POST"),
        get("/cached", "Content-Length: 3") + "GET",
        get("/cached", "Transfer-Encoding: chunked") + "0\r\n\r\n",
        get("/cached", "Cookie: " + "a".repeat(8150)).replace("Host: a", "Host: a"));
  }

  @ParameterizedTest
  @MethodSource("notSimple")
  void jettyAndTheShortcutTakeTurnsOnOneConnection(String request) throws IOException {
    assertThat(client.send(get("/cached")).response()).endsWith("cached");
    assertThat(client.send(request).response()).endsWith("jetty");
    assertThat(askOnceIdle(get("/cached"))).endsWith("cached");
    assertThat(client.rest()).isEmpty();
  }

  @Test
  void aClientThatWillHangUpIsLeftToJetty() throws IOException {
    assertThat(client.send(get("/cached", "Connection: close")).response())
        .contains("Connection: close")
        .endsWith("jetty");
  }

  @Test
  void aRequestThatArrivesInPartsIsNotTakenForTwo() throws IOException {
    var body = get("/cached");
    var head = "POST /form HTTP/1.1\r\nHost: a\r\nContent-Length: " + body.length() + "\r\n\r\n";

    client.send(head.substring(0, 20));
    awaitRead();
    client.send(head.substring(20));
    awaitRead();

    assertThat(client.send(body).response()).endsWith("jetty");
    assertThat(client.rest()).isEmpty();
    assertThat(routed).isEmpty();
  }

  @Test
  void pipelinedRequestsAreEachAnswered() throws IOException {
    client.send(get("/cached").repeat(3));

    assertThat(client.rest().split("HTTP/1.1 200", -1)).hasSize(4);
  }

  @Test
  void whatTheShortcutCannotSendIsHandedOverForThatRequestAlone() throws IOException {
    assertThat(askOnceIdle(get("/unrendered"))).endsWith("jetty with rendered");
    assertThat(askOnceIdle(get("/unrendered", "Content-Length: 1") + "a")).endsWith("jetty");
    assertThat(askOnceIdle(get("/long?of=x&size=" + ResponseBuffer.CAPACITY)))
        .endsWith("jetty with " + "x".repeat(ResponseBuffer.CAPACITY));
    assertThat(routed).containsExactly("/unrendered", "/long");
  }

  @Test
  void aSlowClientGetsItsOwnResponsesInOrderWhileOthersAreServed() throws IOException {
    client.send(get("/long?of=a&size=60000"));
    Io.until("it is routed", () -> !routed.isEmpty());
    client.send(get("/cached"));

    try (var other = new RawClient(connector.getLocalPort())) {
      assertThat(other.send(get("/long?of=b&size=60000")).response()).endsWith("b".repeat(60000));
    }

    assertThat(routed).as("the second request waits").containsExactly("/long", "/long");
    assertThat(client.response()).endsWith("\r\n\r\n" + "a".repeat(60000));
    assertThat(client.response()).endsWith("cached");
  }

  @Test
  void aClientThatLeavesInTheMiddleOfAResponseIsForgotten() throws IOException {
    client.send(get("/long?of=a&size=60000"));
    Io.until("it is routed", () -> !routed.isEmpty());

    client.close();

    Io.until("it is closed", () -> connector.getConnectedEndPoints().isEmpty());
    assertThat(connector.getConnectedEndPoints()).isEmpty();
  }

  @Test
  void whileTheServerStopsClientsAreToldToHangUp() throws IOException {
    client.send(get("/cached")).response();

    var unused = connector.shutdown();

    assertThat(client.send(get("/cached")).response()).contains("Connection: close");
  }

  private Optional<FastResponse> route(RequestHead request) {
    routed.add(request.path());
    return switch (request.path()) {
      case "/cached", "/api/cached" -> ready("cached");
      case "/long" ->
          ready(
              request
                  .query("of")
                  .orElseThrow()
                  .repeat(Integer.parseInt(request.query("size").orElseThrow())));
      case "/unrendered" ->
          Optional.of(
              new UnrenderedResponse(
                  () -> ResponseBody.of("text/plain", "rendered"), CachePolicy.NEVER, List.of()));
      default -> Optional.empty();
    };
  }

  private static Optional<FastResponse> ready(String text) {
    return Optional.of(new ReadyResponse(ResponseBody.of("text/plain", text), CachePolicy.SHARED));
  }

  /** Jetty may read a request itself if that comes before it has finished with the last. */
  private String askOnceIdle(String request) throws IOException {
    awaitRead();
    return client.send(request).response();
  }

  /** Until the server has read all that was sent, and waits for more. */
  private void awaitRead() {
    Io.until(
        "the server waits",
        () ->
            connector.getConnectedEndPoints().stream()
                .anyMatch(
                    end ->
                        Io.get(
                                () ->
                                    ((SocketChannelEndPoint) end)
                                            .getChannel()
                                            .socket()
                                            .getInputStream()
                                            .available()
                                        == 0)
                            && end.isFillInterested()));
  }
}
