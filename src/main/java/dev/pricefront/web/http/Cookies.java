package dev.pricefront.web.http;

import dev.pricefront.plumbing.BasePath;
import dev.pricefront.plumbing.Urls;
import java.net.URI;
import java.time.Duration;
import org.eclipse.jetty.http.HttpField;
import org.eclipse.jetty.http.HttpHeader;

/** Writes the site's cookies. Those that remember a visitor's choices last a year. */
public final class Cookies {
  private static final long SECONDS = Duration.ofDays(365).toSeconds();

  private Cookies() {}

  /** Under a path the name has that path in it, so that no other site on the host shares it. */
  public static String name(String name, BasePath base) {
    return base.isRoot() ? name : name + base.prefix().replace('/', '_');
  }

  /** An empty value removes the cookie. */
  public static HttpField set(String name, String value, URI site) {
    var base = BasePath.of(site);
    return field(
        name, value, base.isRoot() ? "/" : base.prefix(), value.isEmpty() ? 0 : SECONDS, site);
  }

  /** A cookie that the browser sends only to this route, and keeps only for this long. */
  public static HttpField forPath(
      String name, String value, String route, Duration life, URI site) {
    return field(name, value, BasePath.of(site).to(route), life.toSeconds(), site);
  }

  private static HttpField field(String name, String value, String path, long maxAge, URI site) {
    var secure = Urls.isSecure(site) ? "; Secure" : "";
    return new HttpField(
        HttpHeader.SET_COOKIE,
        name(name, BasePath.of(site))
            + "="
            + value
            + "; Path="
            + path
            + "; Max-Age="
            + maxAge
            + "; HttpOnly; SameSite=Lax"
            + secure);
  }
}
