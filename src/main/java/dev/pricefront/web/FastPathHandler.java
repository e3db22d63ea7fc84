package dev.pricefront.web;

import static java.util.Objects.requireNonNullElse;

import dev.pricefront.plumbing.RandomIds;
import dev.pricefront.web.http.BodyBuffer;
import dev.pricefront.web.http.CachePolicy;
import dev.pricefront.web.http.HttpsRedirect;
import dev.pricefront.web.http.RequestHead;
import dev.pricefront.web.http.SecurityPolicy;
import dev.pricefront.web.ops.Metrics;
import dev.pricefront.web.pages.PageRoutes;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import org.eclipse.jetty.http.HttpField;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/**
 * Every request passes here, on the thread that read it. A page or file that is ready in memory is
 * written at once, as the servlet layer and a change of thread would cost more than all the rest.
 * So nothing here may wait: anything else is handed to Javalin on a pooled thread.
 */
final class FastPathHandler extends Handler.Wrapper {
  private static final Logger requests = LoggerFactory.getLogger("requests");
  private static final String REQUEST_ID = "X-Request-Id";
  private static final int MAX_QUERY_CHARS = 4096;

  private final List<HttpField> security;
  private final HttpsRedirect https;
  private final PageRoutes pages;
  private final Metrics metrics;
  private final BodyBuffer uploads = new BodyBuffer();

  FastPathHandler(SecurityPolicy security, HttpsRedirect https, PageRoutes pages, Metrics metrics) {
    this.security = security.headers();
    this.https = https;
    this.pages = pages;
    this.metrics = metrics;
  }

  @Override
  public InvocationType getInvocationType() {
    return InvocationType.NON_BLOCKING;
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) {
    var headers = response.getHeaders();
    security.forEach(headers::add);
    if (requireNonNullElse(request.getHttpURI().getQuery(), "").length() > MAX_QUERY_CHARS) {
      Response.writeError(request, response, callback, 414);
      return true;
    }
    var secure = https.location(request);
    if (secure.isPresent()) {
      // A cache that kept this would give it to those who came by HTTPS too.
      headers.put(CachePolicy.NEVER.control());
      headers.put(HttpHeader.LOCATION, secure.get());
      response.setStatus(301);
      callback.succeeded();
      return true;
    }
    if (request.getMethod().equals("GET") && !requests.isInfoEnabled()) {
      var incoming = new RequestHead(request);
      var ready = pages.ready(incoming);
      if (ready.isPresent()) {
        var bytes = ready.get().body().prepare(incoming, response, ready.get().cachePolicy());
        metrics.countReady();
        response.write(true, ByteBuffer.wrap(bytes), callback);
        return true;
      }
    }
    uploads.whenArrived(
        request,
        response,
        callback,
        whole -> request.getContext().execute(() -> pass(whole, response, callback)));
    return true;
  }

  private void pass(Request request, Response response, Callback callback) {
    var given = request.getHeaders().get(REQUEST_ID);
    var id = given != null && given.matches("[\\w-]{8,128}") ? given : RandomIds.random("");
    var start = System.nanoTime();
    var path = request.getHttpURI().getPath();
    var method = request.getMethod();
    response.getHeaders().put(REQUEST_ID, id);
    Runnable note =
        () -> {
          var status = Math.max(200, response.getStatus());
          var took = Duration.ofNanos(System.nanoTime() - start);
          metrics.count(path, status, took);
          // Without the query, which can hold a key or an e-mail address.
          requests
              .atInfo()
              .addKeyValue("request_id", id)
              .addKeyValue("method", method)
              .addKeyValue("path", path)
              .addKeyValue("status", status)
              .addKeyValue("ms", took.toMillis())
              .log("request");
        };
    var noted = Callback.from(note, callback);
    MDC.put("request_id", id);
    try {
      if (!super.handle(request, response, noted)) {
        Response.writeError(request, response, noted, 404);
      }
    } catch (Exception e) {
      noted.failed(e);
    } finally {
      MDC.clear();
    }
  }
}
