package dev.pricefront.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.testing.Io;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.io.IdleTimeout;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.util.Callback;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class IdleTimeoutConnectorTest {
  private static final Duration WITHIN_REQUEST = Duration.ofMillis(50);

  @AutoClose("stop")
  final Server server = new Server();

  private IdleTimeoutConnector connector;

  @Test
  void aSilentRequestEndsAtTheShorterTimeout() throws Exception {
    try (var socket = connect()) {
      socket
          .getOutputStream()
          .write("POST / HTTP/1.1\r\nHost: a\r\nContent-Length: 1\r\n\r\n".getBytes(UTF_8));

      assertThat(new String(socket.getInputStream().readNBytes(12), UTF_8))
          .isEqualTo("HTTP/1.1 408");
    }
  }

  @Test
  void anIdleConnectionOutlastsSeveralChecksAndEndsAtTheLongerTimeout() throws Exception {
    try (var socket = connect()) {
      Io.until(
          "it has been idle through several checks",
          () ->
              connector.getConnectedEndPoints().stream()
                  .anyMatch(
                      end ->
                          ((IdleTimeout) end).getIdleFor()
                              > WITHIN_REQUEST.multipliedBy(4).toMillis()));
      connector
          .getConnectedEndPoints()
          .forEach(end -> end.setIdleTimeout(WITHIN_REQUEST.multipliedBy(6).toMillis()));

      assertThat(socket.getInputStream().read()).isEqualTo(-1);
    }
  }

  private Socket connect() throws Exception {
    var http = new HttpConfiguration();
    http.setIdleTimeout(WITHIN_REQUEST.toMillis());
    connector = new IdleTimeoutConnector(server, 1, 1, new HttpConnectionFactory(http));
    connector.setHost("127.0.0.1");
    connector.setIdleTimeout(Duration.ofDays(1).toMillis());
    server.addConnector(connector);
    server.setHandler(
        new Handler.Abstract() {
          @Override
          public boolean handle(Request request, Response response, Callback callback) {
            Content.Source.consumeAll(
                request,
                Callback.from(
                    callback::succeeded,
                    failure -> Response.writeError(request, response, callback, 408)));
            return true;
          }
        });
    server.start();
    var socket = new Socket(InetAddress.getLoopbackAddress(), connector.getLocalPort());
    socket.setSoTimeout(Math.toIntExact(Io.HANG_LIMIT.toMillis()));
    return socket;
  }
}
