package dev.pricefront.web.http;

import io.javalin.router.JavalinDefaultRoutingApi;
import java.util.Set;
import java.util.function.Consumer;

/** Javalin's router, for handlers that take an {@link HttpExchange}. */
public record Router(JavalinDefaultRoutingApi javalin) {
  public static final String CONVERTER = "/converter";

  /** First parts of a path that belong to the program. */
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

  public void get(String path, Consumer<HttpExchange> handler) {
    javalin.get(path, ctx -> handler.accept(new HttpExchange(ctx)));
    javalin.head(path, ctx -> handler.accept(new HttpExchange(ctx)));
  }

  public void post(String path, Consumer<HttpExchange> handler) {
    javalin.post(path, ctx -> handler.accept(new HttpExchange(ctx)));
  }
}
