package dev.pricefront.web.security;

import dev.pricefront.plumbing.Urls;
import dev.pricefront.site.env.Environment;
import java.net.URI;
import java.util.Optional;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Request;

/**
 * Sends a browser that came by plain HTTP to {@code BASE_URL}, which Heroku leaves to the site.
 *
 * <p>A proxy says "http" in {@code X-Forwarded-Proto} also when TLS ended at another proxy before
 * it, and a redirect would then never end. So unless {@code HTTPS_REDIRECT} is true, this acts only
 * on a dyno, for a request that reached Heroku's router directly.
 */
public final class HttpsRedirect {
  /** Programs call these, and many of them follow no redirect. */
  private static final Pattern FOR_PROGRAMS =
      Pattern.compile("/(api|health|metrics|rates|webhooks)(/.*)?");

  private final String site;
  private final boolean enabled;
  private final boolean evenBehindProxies;

  public HttpsRedirect(Environment environment, URI site) {
    var setting = environment.choice("HTTPS_REDIRECT", "auto", "true", "false");
    var onDyno = environment.text("DYNO").isPresent();
    this.site = Urls.origin(site) + site.getRawPath();
    this.evenBehindProxies = setting.equals("true");
    this.enabled = Urls.isSecure(site) && (evenBehindProxies || (setting.equals("auto") && onDyno));
  }

  /** Where to send this request, if anywhere. */
  public Optional<String> location(Request request) {
    if (!enabled || !cameByPlainHttp(request)) {
      return Optional.empty();
    }
    var url = request.getHttpURI();
    var isPage =
        request.getMethod().matches("GET|HEAD") && !FOR_PROGRAMS.matcher(url.getPath()).matches();
    return isPage ? Optional.of(site + url.getPathQuery()) : Optional.empty();
  }

  private boolean cameByPlainHttp(Request request) {
    var headers = request.getHeaders();
    var schemes = headers.getCSV(HttpHeader.X_FORWARDED_PROTO, false);
    return !schemes.isEmpty()
        && schemes.stream().allMatch("http"::equalsIgnoreCase)
        && headers.getValuesList("CF-Visitor").stream().noneMatch(said -> said.contains("https"))
        && (evenBehindProxies || headers.getCSV(HttpHeader.X_FORWARDED_FOR, false).size() <= 1);
  }
}
