package dev.pricefront.web;

import java.io.IOException;
import java.nio.channels.SelectionKey;
import java.nio.channels.SocketChannel;
import java.util.concurrent.TimeoutException;
import org.eclipse.jetty.io.ManagedSelector;
import org.eclipse.jetty.io.SocketChannelEndPoint;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.internal.HttpConnection;

/**
 * A connector that differs from Jetty's in two ways of timing idle connections out.
 *
 * <p>Changing a timeout touches no timer. Jetty shortens the timeout at the start of each request,
 * and would then cancel the timer and set a new one, under a lock that all connections share. Here
 * the timer always fires within the shorter timeout, and then compares with the one that applies.
 *
 * <p>When the server stops, Jetty gives every connection a very short timeout. Here that spares a
 * connection whose request has begun.
 */
final class IdleTimeoutConnector extends ServerConnector {
  private final long checkEveryMillis;

  /** The configuration of {@code http} has the shorter timeout, which applies within a request. */
  IdleTimeoutConnector(Server server, int acceptors, int selectors, HttpConnectionFactory http) {
    super(server, acceptors, selectors, http);
    this.checkEveryMillis = http.getHttpConfiguration().getIdleTimeout();
  }

  @Override
  protected SocketChannelEndPoint newEndPoint(
      SocketChannel channel, ManagedSelector selector, SelectionKey key) {
    var endPoint = new IdleTimeoutEndPoint(channel, selector, key);
    endPoint.setIdleTimeout(getIdleTimeout());
    return endPoint;
  }

  private final class IdleTimeoutEndPoint extends SocketChannelEndPoint {
    private volatile long timeoutMillis;

    IdleTimeoutEndPoint(SocketChannel channel, ManagedSelector selector, SelectionKey key) {
      super(channel, selector, key, IdleTimeoutConnector.this.getScheduler());
    }

    @Override
    public long getIdleTimeout() {
      return timeoutMillis;
    }

    @Override
    public void setIdleTimeout(long millis) {
      timeoutMillis = millis;
      super.setIdleTimeout(Math.min(millis, checkEveryMillis));
    }

    @Override
    protected void onIdleExpired(TimeoutException timeout) {
      if (!isShutdown() || !hasRequest()) {
        super.onIdleExpired(timeout);
      }
    }

    /** Whether a request is waiting to be read, is partly read, or is being answered. */
    private boolean hasRequest() {
      try {
        return getChannel().socket().getInputStream().available() > 0
            || !isFillInterested()
            || (getConnection() instanceof HttpConnection http && !http.getParser().isIdle());
      } catch (IOException e) {
        return false;
      }
    }

    /** Returns the time until the next check. Jetty gives 0 if the timeout has just expired. */
    @Override
    protected long checkIdleTimeout() {
      var left = super.checkIdleTimeout();
      return Math.min(left == 0 ? timeoutMillis : left, checkEveryMillis);
    }
  }
}
