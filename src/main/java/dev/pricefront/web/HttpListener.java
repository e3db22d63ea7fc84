package dev.pricefront.web;

import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.plumbing.Spelling;
import dev.pricefront.web.shortcut.ShortcutConnection;
import io.javalin.compression.CompressionStrategy;
import io.javalin.config.JavalinConfig;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.net.URI;
import java.nio.channels.ServerSocketChannel;
import java.time.Duration;
import java.util.Optional;
import org.eclipse.jetty.server.NetworkConnectionLimit;
import org.eclipse.jetty.util.component.LifeCycle;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** The site's socket. It is bound first of all, so that a busy port is reported at once. */
public final class HttpListener implements AutoCloseable {
  /** How long a stop waits for the connections to end. Each ends after its next response. */
  private static final Duration DRAIN = Duration.ofSeconds(12);

  /**
   * Longer than the 90 s of Heroku's router, or it could send a request just as the site hangs up.
   */
  private static final Duration IDLE_BETWEEN_REQUESTS = Duration.ofSeconds(95);

  private static final Duration IDLE_WITHIN_REQUEST = Duration.ofSeconds(30);
  private static final Duration IDLE_WHILE_STOPPING = Duration.ofMillis(200);
  private static final int MAX_HEADER_BYTES = 16 * 1024;

  private static final int MAX_CONNECTIONS = 10_000;

  /**
   * Up to 96 requests can be waiting for one gateway and the database, so there are a few more
   * workers than that. With all its other threads, the process stays under the 256 threads that a
   * 512 MB dyno allows.
   */
  private static final int MAX_WORKERS = 104;

  private static final int ACCEPTORS = 1;
  private static final int MAX_SELECTORS = 32;

  private final ServerSocketChannel channel;

  private HttpListener(ServerSocketChannel channel) {
    this.channel = channel;
  }

  /** With no host, on every interface. */
  public static HttpListener bind(Optional<String> host, int port) {
    var address =
        host.map(name -> new InetSocketAddress(name, port))
            .orElseGet(() -> new InetSocketAddress(port));
    if (address.isUnresolved()) {
      throw new OperatorException(
          "HOST is "
              + Spelling.quote(address.getHostString())
              + ", which is no address of this machine.");
    }
    try {
      var channel = ServerSocketChannel.open().setOption(StandardSocketOptions.SO_REUSEADDR, true);
      return new HttpListener(channel.bind(address, 1024));
    } catch (IOException e) {
      throw new OperatorException(
          "Cannot listen on port "
              + port
              + host.map(name -> " of " + name).orElse("")
              + ": "
              + e.getMessage()
              + ". Stop what is using the port, or set PORT and HOST.",
          e);
    }
  }

  public int port() {
    return channel.socket().getLocalPort();
  }

  /** How this machine itself reaches the site. */
  public URI localUrl() {
    var address = channel.socket().getInetAddress();
    var host = address.isAnyLocalAddress() ? "127.0.0.1" : address.getHostAddress();
    return URI.create("http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + port());
  }

  /** Sets Jetty up on this socket, with {@code fastPath} in front of Javalin's own handlers. */
  void configure(JavalinConfig config, FastPathHandler fastPath) {
    config.startup.showJavalinBanner = false;
    config.startup.showOldJavalinVersionWarning = false;
    config.http.compressionStrategy = CompressionStrategy.NONE;
    config.http.prefer405over404 = false;
    // Pages are served on the selectors' own threads, so there is one for each core.
    var selectors = Math.min(Runtime.getRuntime().availableProcessors(), MAX_SELECTORS);
    var threads = new QueuedThreadPool(MAX_WORKERS + ACCEPTORS + selectors, 8);
    // The selectors never block, so no worker need stand by to take over from one.
    threads.setReservedThreads(0);
    config.jetty.threadPool = threads;
    config.jetty.modifyServer(
        server -> {
          server.setStopTimeout(DRAIN.toMillis());
          server.addBean(new NetworkConnectionLimit(MAX_CONNECTIONS, server));
          server.addEventListener(
              new LifeCycle.Listener() {
                @Override
                public void lifeCycleStarting(LifeCycle event) {
                  fastPath.setHandler(server.getHandler());
                  server.setHandler(fastPath);
                }
              });
        });
    config.jetty.addConnector(
        (server, http) -> {
          http.setRequestHeaderSize(MAX_HEADER_BYTES);
          // Jetty's cache of header values costs each connection far more memory than it saves
          // time.
          http.setHeaderCacheSize(0);
          http.setIdleTimeout(IDLE_WITHIN_REQUEST.toMillis());
          var connections = ShortcutConnection.factory(http, fastPath.shortcut());
          var connector = new IdleTimeoutConnector(server, ACCEPTORS, selectors, connections);
          connector.setIdleTimeout(IDLE_BETWEEN_REQUESTS.toMillis());
          connector.setShutdownIdleTimeout(IDLE_WHILE_STOPPING.toMillis());
          try {
            connector.open(channel);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
          return connector;
        });
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
