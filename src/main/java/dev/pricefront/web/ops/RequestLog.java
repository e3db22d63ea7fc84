package dev.pricefront.web.ops;

import dev.pricefront.web.http.Router;
import java.time.Duration;
import java.util.HexFormat;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/** Gives a request its id, and records it in the metrics and the log once it is answered. */
public final class RequestLog {
  private static final Logger log = LoggerFactory.getLogger("requests");
  private static final String ID_HEADER = "X-Request-Id";
  private static final String ID_KEY = "request_id";
  private static final Pattern VALID_ID = Pattern.compile("[\\w-]{8,128}");

  private final RequestCounts counts;

  public RequestLog(RequestCounts counts) {
    this.counts = counts;
  }

  /** Returns the callback that the request must now be completed with. */
  public Callback track(Request request, Response response, Callback callback) {
    var given = request.getHeaders().get(ID_HEADER);
    var id = given != null && VALID_ID.matcher(given).matches() ? given : newId();
    var start = System.nanoTime();
    response.getHeaders().add(ID_HEADER, id);
    return Callback.from(
        () -> record(id, request, response, Duration.ofNanos(System.nanoTime() - start)), callback);
  }

  /** The same for a cached page or file, which is only counted unless every request is logged. */
  public Callback trackCached(Request request, Response response, Callback callback) {
    if (logsEveryRequest()) {
      return track(request, response, callback);
    }
    countCached();
    return callback;
  }

  public boolean logsEveryRequest() {
    return log.isInfoEnabled();
  }

  public void countCached() {
    counts.countCached();
  }

  /** Runs the work so that every line that it logs carries the id of a tracked request. */
  public static void withId(Response response, Runnable work) {
    MDC.put(ID_KEY, response.getHeaders().get(ID_HEADER));
    try {
      work.run();
    } finally {
      MDC.remove(ID_KEY);
    }
  }

  private void record(String id, Request request, Response response, Duration took) {
    // The query is left out, because it can hold a key or an e-mail address.
    var path = request.getHttpURI().getPath();
    var status = Math.max(200, response.getStatus());
    counts.count(path, status, took);
    log.atInfo()
        .addKeyValue(ID_KEY, id)
        .addKeyValue("method", request.getMethod())
        .addKeyValue("path", Router.loggable(path))
        .addKeyValue("status", status)
        .addKeyValue("ms", took.toMillis())
        .log("request");
  }

  /** A request id is no secret, so it needs no SecureRandom, which all threads would queue for. */
  private static String newId() {
    var bytes = new byte[12];
    ThreadLocalRandom.current().nextBytes(bytes);
    return HexFormat.of().formatHex(bytes);
  }
}
