package dev.pricefront.web.http;

import dev.pricefront.plumbing.BasePath;
import dev.pricefront.plumbing.Urls;
import java.net.URI;
import java.time.Duration;
import org.eclipse.jetty.http.HttpField;
import org.eclipse.jetty.http.HttpHeader;

/** Writes the cookies that remember a visitor's choices for a year. */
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
    var maxAge = value.isEmpty() ? 0 : SECONDS;
    var secure = Urls.isSecure(site) ? "; Secure" : "";
    return new HttpField(
        HttpHeader.SET_COOKIE,
        name(name, base)
            + "="
            + value
            + "; Path="
            + (base.isRoot() ? "/" : base.prefix())
            + "; Max-Age="
            + maxAge
            + "; HttpOnly; SameSite=Lax"
            + secure);
  }
}
