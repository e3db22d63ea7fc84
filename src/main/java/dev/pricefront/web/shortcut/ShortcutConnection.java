package dev.pricefront.web.shortcut;

import dev.pricefront.web.http.FastResponse;
import dev.pricefront.web.http.RequestHead;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.Optional;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.io.SocketChannelEndPoint;
import org.eclipse.jetty.server.Connector;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.internal.HttpConnection;
import org.eclipse.jetty.util.BufferUtil;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.thread.Invocable.InvocationType;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Jetty's connection, but it looks at each request first. If that is a {@link SimpleGet} whose
 * response is in memory, it writes the response itself. It gives the bytes of any other request to
 * Jetty, unchanged.
 */
public final class ShortcutConnection extends HttpConnection {
  private static final Logger log = LoggerFactory.getLogger(ShortcutConnection.class);

  /** No more than Jetty's own buffer, which must be able to take these bytes over. */
  private static final int REQUEST_BYTES = 8 * 1024;

  private static final ThreadLocal<Buffers> BUFFERS =
      ThreadLocal.withInitial(
          () -> new Buffers(BufferUtil.allocateDirect(REQUEST_BYTES), new ResponseBuffer()));

  private final Shortcut shortcut;
  private final SocketChannel socket;
  private final Callback whenReadable =
      Callback.from(InvocationType.NON_BLOCKING, this::onFillable, this::onFillInterestedFailed);

  /** What a route answered to the request that was last given to Jetty. */
  private Shortcut.@Nullable Routed handedOver;

  /** All connections of a thread share these. */
  private record Buffers(ByteBuffer request, ResponseBuffer response) {}

  private ShortcutConnection(
      HttpConfiguration http,
      Connector connector,
      SocketChannelEndPoint endPoint,
      Shortcut shortcut) {
    super(http, connector, endPoint);
    this.shortcut = shortcut;
    this.socket = endPoint.getChannel();
  }

  /** For a connector with no TLS. */
  public static HttpConnectionFactory factory(HttpConfiguration http, Shortcut shortcut) {
    var factory =
        new HttpConnectionFactory(http) {
          @Override
          public Connection newConnection(Connector connector, EndPoint endPoint) {
            return configure(
                new ShortcutConnection(http, connector, (SocketChannelEndPoint) endPoint, shortcut),
                connector,
                endPoint);
          }
        };
    factory.setInputBufferSize(REQUEST_BYTES);
    return factory;
  }

  /**
   * The response to this request, if the shortcut asked its route and then could not send it. The
   * handler need not ask again.
   */
  public static Optional<FastResponse> handedOver(Request request, RequestHead head) {
    if (!(request.getConnectionMetaData() instanceof ShortcutConnection connection)) {
      return Optional.empty();
    }
    var routed = Optional.ofNullable(connection.handedOver);
    connection.handedOver = null;
    return routed.filter(known -> known.request().isSameAs(head)).map(Shortcut.Routed::response);
  }

  /** Jetty calls this on a selector's thread when there are bytes to read. */
  @Override
  public void onFillable() {
    try {
      if (!mayTakeShortcut() || !tryShortcut(BUFFERS.get())) {
        super.onFillable();
      }
    } catch (IOException e) {
      getEndPoint().close(e); // The client has gone.
    } catch (RuntimeException e) {
      log.error("A request could not be answered.", e);
      getEndPoint().close(e);
    }
  }

  /**
   * Jetty calls this on a worker's thread after a response. Workers are many, so they get no
   * buffers.
   */
  @Override
  public void run() {
    super.onFillable();
  }

  /** Only between two requests. While the server stops, Jetty must tell each client to hang up. */
  private boolean mayTakeShortcut() {
    return getParser().isStart()
        && isRequestBufferEmpty()
        && !getConnector().isShutdown()
        && shortcut.isEnabled();
  }

  /** Returns false if Jetty must go on, with whatever was read. */
  private boolean tryShortcut(Buffers buffers) throws IOException {
    var received = buffers.request();
    BufferUtil.clear(received);
    if (getEndPoint().fill(received) <= 0) {
      return false;
    }
    var routed =
        SimpleGetParser.parse(received, getHttpConfiguration())
            .flatMap(get -> shortcut.route(get, this))
            .orElse(null);
    if (routed != null && shortcut.encode(routed, getServer().getDateField(), buffers.response())) {
      shortcut.countSent();
      send(buffers.response().bytes());
      return true;
    }
    handedOver = routed;
    // Despite its name, this only puts bytes into Jetty's buffer.
    onUpgradeTo(received);
    return false;
  }

  /** The next request is not read until all of this response has been written. */
  private void send(ByteBuffer response) throws IOException {
    socket.write(response);
    if (!response.hasRemaining()) {
      fillInterested(whenReadable);
      return;
    }
    // The client is slow, and the next connection needs the buffer.
    var written =
        Callback.from(
            InvocationType.NON_BLOCKING, () -> fillInterested(whenReadable), getEndPoint()::close);
    getEndPoint().write(written, ByteBuffer.wrap(BufferUtil.toArray(response)));
  }
}
