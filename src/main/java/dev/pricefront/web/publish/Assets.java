package dev.pricefront.web.publish;

import static java.util.Objects.requireNonNullElse;

import dev.pricefront.plumbing.Spelling;
import dev.pricefront.plumbing.Urls;
import dev.pricefront.site.TextFile;
import dev.pricefront.site.files.SiteFiles;
import dev.pricefront.web.http.Body;
import dev.pricefront.web.http.Caching;
import dev.pricefront.web.http.Exchange;
import dev.pricefront.web.http.ReadyResponse;
import dev.pricefront.web.http.Refusal;
import java.util.HashMap;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.MimeTypes;

/** The files of {@code static/}, and htmx, under URLs that change whenever their content does. */
public final class Assets {
  private static final String PREFIX = "/static/";
  private static final Pattern HASH = Pattern.compile("\\.[0-9a-f]{16}(?=(\\.[^./]*)?$)");
  private static final Body HTMX =
      Body.of(
          "text/javascript;charset=utf-8",
          Body.resource("/META-INF/resources/webjars/htmx.org/2.0.8/dist/htmx.min.js"));

  private final Map<String, Body> files = new HashMap<>();

  Assets(SiteFiles site) {
    files.put("htmx.min.js", HTMX);
    site.below("static").forEach((name, bytes) -> files.put(name, body(name, bytes)));
  }

  /** Throws for a file that is not there, which fails the trial render. */
  public String url(String name) {
    var body = files.get(name);
    if (body == null) {
      throw new NoSuchElementException(
          "There is no file static/"
              + name
              + ". "
              + Spelling.advice(name, new TreeSet<>(files.keySet())));
    }
    var hashed = name.replaceFirst("(\\.[^./]*)?$", "." + body.hash() + "$1");
    return PREFIX + Urls.encode(hashed).replace("%2F", "/").replace("+", "%20");
  }

  /**
   * A missing or outdated hash gets today's file, so that a page cached elsewhere keeps its style.
   */
  public Optional<ReadyResponse> find(String name) {
    return Optional.ofNullable(
            files.getOrDefault(name, files.get(HASH.matcher(name).replaceFirst(""))))
        .map(
            body ->
                new ReadyResponse(
                    body, name.contains(body.hash()) ? Caching.FOREVER : Caching.SHARED));
  }

  public void serve(Exchange exchange, String name) {
    var file = find(name).orElseThrow(Refusal::notFound);
    exchange.send(200, file.body(), file.caching());
  }

  private static Body body(String name, byte[] bytes) {
    var type =
        requireNonNullElse(MimeTypes.DEFAULTS.getMimeByExtension(name), "application/octet-stream");
    return type.startsWith("text/")
        ? Body.of(type + ";charset=utf-8", TextFile.decode("static/" + name, bytes))
        : Body.of(type, bytes);
  }
}
