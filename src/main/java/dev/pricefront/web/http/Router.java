package dev.pricefront.web.http;

import io.javalin.router.JavalinDefaultRoutingApi;
import java.util.Set;
import java.util.function.Consumer;

/** Javalin's router, for handlers that take an {@link HttpExchange}. */
public record Router(JavalinDefaultRoutingApi javalin) {
  public static final String CONVERTER = "/converter";

  public static final String DRAFT_LINKS = "/admin/draft/";

  /** The area of every path that is not reserved. */
  public static final String PAGES = "pages";

  /** First path segments that the program uses, and that no site's page may be named. */
  public static final Set<String> RESERVED =
      Set.of(
          "admin",
          "api",
          "checkout",
          "converter",
          "demo",
          "health",
          "metrics",
          "pay",
          "quote",
          "rates",
          "static",
          "webhooks",
          "welcome");

  /** The path's first segment if that is reserved, or else {@link #PAGES}. */
  public static String area(String path) {
    var segments = path.split("/", 3);
    return segments.length > 1 && RESERVED.contains(segments[1]) ? segments[1] : PAGES;
  }

  /** A path as a log may show it. That of a draft's link holds a secret. */
  public static String loggable(String path) {
    var link = path.indexOf(DRAFT_LINKS);
    return link < 0 ? path : path.substring(0, link + DRAFT_LINKS.length());
  }

  public void get(String path, Consumer<HttpExchange> handler) {
    javalin.get(path, ctx -> handler.accept(new HttpExchange(ctx)));
    javalin.head(path, ctx -> handler.accept(new HttpExchange(ctx)));
  }

  /** For a public route. A browser asks this first if a script adds a header of its own. */
  public void allowAnyOrigin(String path) {
    javalin.options(
        path,
        ctx ->
            ctx.status(204)
                .header("Access-Control-Allow-Origin", "*")
                .header("Access-Control-Allow-Headers", "*"));
  }

  public void post(String path, Consumer<HttpExchange> handler) {
    javalin.post(path, ctx -> handler.accept(new HttpExchange(ctx)));
  }
}
