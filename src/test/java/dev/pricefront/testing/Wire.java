package dev.pricefront.testing;

import dev.pricefront.plumbing.Threads;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A loopback connection to a server that a test can cut, freeze and mend. */
public final class Wire implements AutoCloseable {
  public enum State {
    WHOLE,
    CUT,
    FROZEN
  }

  private final ServerSocket listener =
      Io.get(() -> new ServerSocket(0, 256, InetAddress.getLoopbackAddress()));
  private final ExecutorService threads = Executors.newCachedThreadPool(Threads.named("wire"));
  private final Queue<Socket> sockets = new ConcurrentLinkedQueue<>();
  private volatile State state = State.WHOLE;

  public Wire(int targetPort) {
    inBackground(
        () -> {
          while (!listener.isClosed()) {
            var near = listener.accept();
            if (state == State.CUT) {
              near.close();
            } else {
              var far = new Socket(InetAddress.getLoopbackAddress(), targetPort);
              inBackground(() -> copy(near, far));
              inBackground(() -> copy(far, near));
            }
          }
        });
  }

  public int port() {
    return listener.getLocalPort();
  }

  public void become(State next) {
    state = next;
    while (next != State.FROZEN && !sockets.isEmpty()) {
      Io.run(sockets.remove()::close);
    }
  }

  private void copy(Socket from, Socket to) throws IOException {
    sockets.add(from);
    to.setTcpNoDelay(true);
    var buffer = new byte[16_384];
    try (to) {
      for (var length = from.getInputStream().read(buffer);
          length > 0;
          length = from.getInputStream().read(buffer)) {
        if (state == State.WHOLE) {
          to.getOutputStream().write(buffer, 0, length);
        }
      }
    }
  }

  /** It ends with an exception when its socket is closed, which is expected. */
  private void inBackground(Io.Work work) {
    var unused = threads.submit(() -> Io.run(work));
  }

  @Override
  public void close() {
    become(State.CUT);
    Io.run(listener::close);
  }
}
