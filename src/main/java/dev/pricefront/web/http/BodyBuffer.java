package dev.pricefront.web.http;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** Waits for a request's body without a thread, so that slow clients cannot use the threads up. */
public final class BodyBuffer {
  /** The largest body that any route takes. A route may set a lower limit of its own. */
  public static final int MAX_BYTES = 1 << 20;

  private static final int MAX_BYTES_IN_ALL = 24 << 20;

  /** Forms and webhooks are smaller than this, and get through when large bodies fill the rest. */
  private static final int SMALL_BYTES = 32 << 10;

  private static final Duration DEADLINE = Duration.ofSeconds(15);

  private final AtomicLong held = new AtomicLong();

  /** Calls {@code next} with a request whose body is in memory, or answers with an error. */
  public void whenArrived(
      Request request, Response response, Callback callback, Consumer<Request> next) {
    if (request.getLength() <= 0 && !request.getHeaders().contains("Transfer-Encoding")) {
      next.accept(request);
      return;
    }
    var bytes = new ByteArrayOutputStream();
    var deadline = System.nanoTime() + DEADLINE.toNanos();
    Request.addCompletionListener(request, failure -> held.addAndGet(-bytes.size()));
    new Runnable() {
      @Override
      public void run() {
        for (var chunk = request.read(); chunk != null; chunk = request.read()) {
          if (Content.Chunk.isFailure(chunk) || System.nanoTime() - deadline > 0) {
            chunk.release();
            Response.writeError(request, response, callback, 408);
            return;
          }
          var last = chunk.isLast();
          var part = new byte[chunk.remaining()];
          chunk.getByteBuffer().get(part);
          chunk.release();
          bytes.writeBytes(part);
          if (held.addAndGet(part.length) > MAX_BYTES_IN_ALL && bytes.size() > SMALL_BYTES) {
            Response.writeError(request, response, callback, 503);
            return;
          }
          if (last || bytes.size() > MAX_BYTES) {
            next.accept(replaying(request, bytes.toByteArray()));
            return;
          }
        }
        request.demand(this);
      }
    }.run();
  }

  private static Request replaying(Request request, byte[] body) {
    var source = Content.Source.from(ByteBuffer.wrap(body));
    return new Request.Wrapper(request) {
      @Override
      public Content.Chunk read() {
        return source.read();
      }

      @Override
      public void demand(Runnable onContent) {
        source.demand(onContent);
      }
    };
  }
}
