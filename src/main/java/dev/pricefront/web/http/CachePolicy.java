package dev.pricefront.web.http;

import java.time.Duration;
import org.eclipse.jetty.http.HttpField;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.PreEncodedHttpField;

/** Who may keep a reply, and for how long. */
@SuppressWarnings("ImmutableEnumChecker") // An HttpField is immutable, but does not say so.
public enum CachePolicy {
  /** Depends on the visitor. {@code private} holds even in a cache that ignores Vary. */
  PRIVATE("private, no-cache", "Accept-Encoding, Accept-Language, Cookie"),
  SHARED("public, max-age=60", "Accept-Encoding"),
  /** The same for everyone, but about to change. */
  REVALIDATE("public, no-cache", "Accept-Encoding"),
  FOREVER("public, max-age=31536000, immutable", "Accept-Encoding"),
  NEVER("private, no-store", "Accept-Encoding");

  /** How long a cache may keep what is {@link #SHARED}. */
  public static final Duration SHARED_FOR = Duration.ofSeconds(60);

  private final HttpField control;
  private final HttpField vary;

  CachePolicy(String control, String vary) {
    this.control = new PreEncodedHttpField(HttpHeader.CACHE_CONTROL, control);
    this.vary = new PreEncodedHttpField(HttpHeader.VARY, vary);
  }

  public HttpField control() {
    return control;
  }

  HttpField vary() {
    return vary;
  }
}
