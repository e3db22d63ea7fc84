package dev.pricefront.web.http;

import static java.util.stream.Collectors.joining;

import dev.pricefront.plumbing.Urls;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jetty.http.HttpField;
import org.eclipse.jetty.http.PreEncodedHttpField;

/** The headers that every reply carries, and the cross-site check that replaces CSRF tokens. */
public final class SecurityPolicy {
  private static final String OWN_FILES_ONLY =
      "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'";

  private final String origin;
  private final Map<String, String> headers = new LinkedHashMap<>();

  public SecurityPolicy(Deployment deployment) {
    this.origin = Urls.origin(deployment.url());
    // Browsers hold a form's redirect to form-action too, so the checkout's origin must be named.
    var formTargets = deployment.checkoutOrigins().stream().map(o -> " " + o).collect(joining());
    headers.put(
        "Content-Security-Policy",
        OWN_FILES_ONLY + "; frame-ancestors 'none'; form-action 'self'" + formTargets);
    headers.put("X-Content-Type-Options", "nosniff");
    headers.put("X-Frame-Options", "DENY");
    headers.put("Referrer-Policy", "strict-origin-when-cross-origin");
    headers.put("Permissions-Policy", "camera=(), microphone=(), geolocation=()");
    if (Urls.isSecure(deployment.url())) {
      headers.put("Strict-Transport-Security", "max-age=31536000");
    }
  }

  public List<HttpField> headers() {
    return headers.entrySet().stream()
        .<HttpField>map(header -> new PreEncodedHttpField(header.getKey(), header.getValue()))
        .toList();
  }

  /** For the admin's preview: it may be framed by the admin, and can buy nothing. */
  public static void allowFraming(HttpExchange exchange) {
    exchange.setHeader(
        "Content-Security-Policy", OWN_FILES_ONLY + "; frame-ancestors 'self'; form-action 'none'");
    exchange.setHeader("X-Frame-Options", "SAMEORIGIN");
  }

  /** For the page that holds a gateway's form. Such scripts add styles and frames of their own. */
  public static void allowScript(HttpExchange exchange, List<String> sources) {
    var own = "'self' " + String.join(" ", sources);
    exchange.setHeader(
        "Content-Security-Policy",
        "default-src "
            + own
            + "; style-src 'unsafe-inline' "
            + own
            + "; img-src data: "
            + own
            + "; object-src 'none'; base-uri 'none'; frame-ancestors 'none'; form-action "
            + own);
  }

  /** A request with neither Origin nor Sec-Fetch-Site is not from a browser, so it is allowed. */
  public boolean isCrossSite(HttpExchange exchange) {
    var host = exchange.header("Host").orElse("");
    var own = List.of(origin, "http://" + host, "https://" + host);
    var site = exchange.header("Sec-Fetch-Site").orElse("none");
    var from = exchange.header("Origin").orElse(origin);
    // Under Referrer-Policy: no-referrer, which a proxy may add, a browser hides even our own
    // origin.
    var isOwnButHidden = from.equals("null") && site.equals("same-origin");
    return !site.matches("same-origin|none") || !(own.contains(from) || isOwnButHidden);
  }

  public void refuseCrossSite(HttpExchange exchange) {
    if (isCrossSite(exchange)) {
      throw new HttpError(403, "The request came from another site.");
    }
  }
}
