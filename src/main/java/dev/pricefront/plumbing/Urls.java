package dev.pricefront.plumbing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads and writes web addresses. */
public final class Urls {
  private static final Pattern BAD_ESCAPE = Pattern.compile("%(?!\\p{XDigit}{2})");

  private Urls() {}

  /** An http or https address with a host and no credentials. */
  public static Optional<URI> web(String text) {
    try {
      return Optional.of(new URI(text))
          .filter(url -> "http".equals(url.getScheme()) || "https".equals(url.getScheme()))
          .filter(url -> url.getHost() != null && url.getUserInfo() == null);
    } catch (URISyntaxException e) {
      return Optional.empty();
    }
  }

  /** A web address to which a path can be appended. */
  public static Optional<URI> base(String text) {
    return web(text.replaceFirst("/+$", ""))
        .filter(url -> url.getQuery() == null && url.getFragment() == null);
  }

  /** As a browser writes it in an Origin header. */
  public static String origin(URI url) {
    var usualPort = url.getPort() == -1 || url.getPort() == (isSecure(url) ? 443 : 80);
    return url.getScheme()
        + "://"
        + url.getHost().toLowerCase(Locale.ROOT)
        + (usualPort ? "" : ":" + url.getPort());
  }

  public static boolean isSecure(URI url) {
    return url.getScheme().equals("https");
  }

  public static boolean isLoopback(URI url) {
    return url.getHost().matches("localhost|127(\\.\\d+){3}|\\[::1]");
  }

  public static String encode(String text) {
    return URLEncoder.encode(text, UTF_8);
  }

  /**
   * Decodes one name or value of a form. Empty if an escape is malformed or the bytes are not
   * UTF-8.
   */
  public static Optional<String> decode(String text) {
    if (BAD_ESCAPE.matcher(text).find()) {
      return Optional.empty();
    }
    // Latin-1 gives each byte a character of its own, so nothing is replaced on the way.
    var bytes = new String(text.getBytes(UTF_8), ISO_8859_1);
    return Utf8.decode(URLDecoder.decode(bytes, ISO_8859_1).getBytes(ISO_8859_1));
  }

  /** The path with these parameters, in the map's order. */
  public static String withQuery(String path, Map<String, String> parameters) {
    return parameters.isEmpty()
        ? path
        : parameters.entrySet().stream()
            .map(p -> encode(p.getKey()) + "=" + encode(p.getValue()))
            .collect(joining("&", path + "?", ""));
  }

  /** A link that may already have a query or a fragment, with these parameters added. */
  public static String adding(String link, Map<String, String> parameters) {
    if (parameters.isEmpty()) {
      return link;
    }
    var parts = link.split("#", 2);
    var added = withQuery("", parameters).substring(1);
    return parts[0]
        + (parts[0].contains("?") ? "&" : "?")
        + added
        + (parts.length > 1 ? "#" + parts[1] : "");
  }

  /** Reads a query or a form. Of a repeated name the first counts; malformed parts are skipped. */
  public static Map<String, String> parameters(String query) {
    var parameters = new LinkedHashMap<String, String>();
    for (var pair : query.split("&", -1)) {
      var parts = pair.split("=", 2);
      if (!pair.isEmpty() && !BAD_ESCAPE.matcher(pair).find()) {
        parameters.putIfAbsent(
            URLDecoder.decode(parts[0], UTF_8),
            parts.length == 1 ? "" : URLDecoder.decode(parts[1], UTF_8));
      }
    }
    return parameters;
  }
}
