package dev.pricefront.web.render;

import static java.util.Objects.requireNonNullElse;

import dev.pricefront.plumbing.Spelling;
import dev.pricefront.plumbing.Urls;
import dev.pricefront.site.Brand;
import dev.pricefront.site.Copy;
import dev.pricefront.site.TextFile;
import dev.pricefront.site.files.SiteFiles;
import dev.pricefront.web.brand.BrandStylesheet;
import dev.pricefront.web.http.CachePolicy;
import dev.pricefront.web.http.HttpError;
import dev.pricefront.web.http.HttpExchange;
import dev.pricefront.web.http.ReadyResponse;
import dev.pricefront.web.http.ResponseBody;
import dev.pricefront.web.view.BrandView;
import java.util.HashMap;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.MimeTypes;

/**
 * The files of {@code static/}, htmx and {@code brand.css}, under URLs that change whenever their
 * content does.
 */
public final class StaticAssets {
  private static final String PREFIX = "/static/";
  private static final Pattern HASH = Pattern.compile("\\.[0-9a-f]{16}(?=(\\.[^./]*)?$)");
  private static final ResponseBody HTMX =
      ResponseBody.of(
              "text/javascript;charset=utf-8",
              ResponseBody.resource("/META-INF/resources/webjars/htmx.org/2.0.8/dist/htmx.min.js"))
          .reusable();

  private final Map<String, ResponseBody> files = new HashMap<>();
  private final Map<String, String> urls = new HashMap<>();

  public StaticAssets(SiteFiles site, Brand brand, Copy copy) {
    files.put("htmx.min.js", HTMX);
    var sources = site.below("static");
    sources.forEach((name, bytes) -> files.put(name, body(name, bytes).reusable()));
    files.forEach((name, body) -> urls.put(name, hashedUrl(name, body)));
    UnaryOperator<String> text =
        name -> TextFile.decode("static/" + name, sources.getOrDefault(name, new byte[0]));
    var css =
        BrandView.isStyled(brand, copy)
            ? new BrandStylesheet(brand, text, this::relativeUrl).text()
            : text.apply(BrandStylesheet.NAME);
    var stylesheet = ResponseBody.of("text/css;charset=utf-8", css).reusable();
    files.put(BrandStylesheet.NAME, stylesheet);
    urls.put(BrandStylesheet.NAME, hashedUrl(BrandStylesheet.NAME, stylesheet));
  }

  private Optional<String> relativeUrl(String name) {
    return Optional.ofNullable(urls.get(name)).map(url -> url.substring(PREFIX.length()));
  }

  /** Throws for a file that is not there, so that a template that names one is not published. */
  public String url(String name) {
    var url = urls.get(name);
    if (url == null) {
      throw new NoSuchElementException(
          "There is no file static/"
              + name
              + ". "
              + Spelling.advice(name, new TreeSet<>(files.keySet())));
    }
    return url;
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
                    body, name.contains(body.hash()) ? CachePolicy.FOREVER : CachePolicy.SHARED));
  }

  /** For a draft's files, which no shared cache may keep. */
  public void servePrivately(HttpExchange exchange, String name) {
    exchange.send(200, find(name).orElseThrow(HttpError::notFound).body(), CachePolicy.PRIVATE);
  }

  public void serve(HttpExchange exchange, String name) {
    exchange.send(find(name).orElseThrow(HttpError::notFound));
  }

  private static String hashedUrl(String name, ResponseBody body) {
    var hashed = name.replaceFirst("(\\.[^./]*)?$", "." + body.hash() + "$1");
    return PREFIX + Urls.encode(hashed).replace("%2F", "/").replace("+", "%20");
  }

  /** With the type that its name implies. */
  public static ResponseBody body(String name, byte[] bytes) {
    var type =
        requireNonNullElse(MimeTypes.DEFAULTS.getMimeByExtension(name), "application/octet-stream");
    return type.startsWith("text/")
        ? ResponseBody.of(type + ";charset=utf-8", TextFile.decode("static/" + name, bytes))
        : ResponseBody.of(type, bytes);
  }
}
