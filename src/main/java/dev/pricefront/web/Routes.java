package dev.pricefront.web;

import io.javalin.router.JavalinDefaultRoutingApi;
import java.util.function.Consumer;

/** Javalin's router, for handlers that take an {@link Exchange}. */
record Routes(JavalinDefaultRoutingApi javalin) {
  void get(String path, Consumer<Exchange> handler) {
    javalin.get(path, ctx -> handler.accept(new Exchange(ctx)));
    javalin.head(path, ctx -> handler.accept(new Exchange(ctx)));
  }

  void post(String path, Consumer<Exchange> handler) {
    javalin.post(path, ctx -> handler.accept(new Exchange(ctx)));
  }
}
