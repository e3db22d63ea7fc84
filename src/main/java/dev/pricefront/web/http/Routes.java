package dev.pricefront.web.http;

import io.javalin.router.JavalinDefaultRoutingApi;
import java.util.Set;
import java.util.function.Consumer;

/** Javalin's router, for handlers that take an {@link Exchange}. */
public record Routes(JavalinDefaultRoutingApi javalin) {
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

  public void get(String path, Consumer<Exchange> handler) {
    javalin.get(path, ctx -> handler.accept(new Exchange(ctx)));
    javalin.head(path, ctx -> handler.accept(new Exchange(ctx)));
  }

  public void post(String path, Consumer<Exchange> handler) {
    javalin.post(path, ctx -> handler.accept(new Exchange(ctx)));
  }
}
