package dev.pricefront.web.shortcut;

import dev.pricefront.plumbing.BasePath;
import dev.pricefront.web.http.FastResponse;
import dev.pricefront.web.http.FastRoute;
import dev.pricefront.web.http.ReadyResponse;
import dev.pricefront.web.http.RequestHead;
import dev.pricefront.web.ops.RequestLog;
import dev.pricefront.web.security.HttpsRedirect;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.jetty.http.HttpField;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.server.ConnectionMetaData;

/**
 * Decides which requests a {@link ShortcutConnection} may answer. It uses the same routes and
 * headers as the FastPathHandler. A request that needs a refusal, a redirect or a request id, as
 * every API call does, is left to that handler.
 */
public record Shortcut(
    BasePath base,
    Function<String, List<HttpField>> securityHeaders,
    HttpsRedirect https,
    FastRoute routes,
    RequestLog requestLog) {
  /** A request, and what its route answered. */
  record Routed(RequestHead request, FastResponse response) {}

  boolean isEnabled() {
    return !requestLog.logsEveryRequest();
  }

  Optional<Routed> route(SimpleGet get, ConnectionMetaData connection) {
    var path = base.strip(get.path()).orElse(null);
    if (path == null || get.query().length() > RequestHead.MAX_QUERY_CHARS) {
      return Optional.empty();
    }
    var request = new RequestHead(path, get.query(), get.headers(), base, connection);
    return request.isForApi() || https.location(request).isPresent()
        ? Optional.empty()
        : routes.tryRespond(request).map(response -> new Routed(request, response));
  }

  void countSent() {
    requestLog.countCached();
  }

  /** Puts the response in the buffer. False if it must be rendered, or does not fit. */
  boolean encode(Routed routed, HttpField date, ResponseBuffer buffer) {
    if (!(routed.response() instanceof ReadyResponse ready)) {
      return false;
    }
    var headers = HttpFields.build().add(date);
    securityHeaders.apply(routed.request().path()).forEach(headers::add);
    var content = ready.prepare(routed.request(), headers);
    return buffer.fill(headers, content);
  }
}
