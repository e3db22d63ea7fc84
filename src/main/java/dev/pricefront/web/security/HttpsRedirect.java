package dev.pricefront.web.security;

import dev.pricefront.plumbing.Urls;
import dev.pricefront.site.env.Environment;
import dev.pricefront.web.http.RequestHead;
import java.net.URI;
import java.util.Optional;
import java.util.regex.Pattern;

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

  /** Where to send this GET or HEAD request, if anywhere. */
  public Optional<String> location(RequestHead request) {
    if (!enabled || !cameByPlainHttp(request) || FOR_PROGRAMS.matcher(request.path()).matches()) {
      return Optional.empty();
    }
    return Optional.of(
        site + request.path() + (request.rawQuery().isEmpty() ? "" : "?" + request.rawQuery()));
  }

  private boolean cameByPlainHttp(RequestHead request) {
    var schemes = request.headerList("X-Forwarded-Proto");
    return !schemes.isEmpty()
        && schemes.stream().allMatch("http"::equalsIgnoreCase)
        && !request.header("CF-Visitor").orElse("").contains("https")
        && (evenBehindProxies || request.headerList("X-Forwarded-For").size() <= 1);
  }
}
