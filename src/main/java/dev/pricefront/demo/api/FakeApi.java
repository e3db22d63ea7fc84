package dev.pricefront.demo.api;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.pricefront.plumbing.Json;
import dev.pricefront.plumbing.RandomIds;
import dev.pricefront.plumbing.Urls;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.router.JavalinDefaultRoutingApi;
import java.time.Duration;
import java.util.TreeMap;

/** What all of Stripe's endpoints share: keys, idempotency, expansion and the form of errors. */
public final class FakeApi {
  private static final Duration KEY_LIFE = Duration.ofHours(24);

  private final JavalinDefaultRoutingApi routes;
  private final FakeStripeStore store;
  private final Cache<String, Replay> replays =
      Caffeine.newBuilder().maximumSize(10_000).expireAfterWrite(KEY_LIFE).build();

  public interface Endpoint {
    /** {@code id}: the id in the URL, if it has one. */
    JsonNode answer(String id, RequestParams params);
  }

  private record Replay(String request, int status, String reply) {}

  public FakeApi(JavalinDefaultRoutingApi routes, FakeStripeStore store) {
    this.routes = routes;
    this.store = store;
  }

  public void get(String path, Endpoint endpoint) {
    routes.get(path, ctx -> serve(ctx, endpoint, requireNonNullElse(ctx.queryString(), "")));
  }

  public void post(String path, Endpoint endpoint) {
    routes.post(path, ctx -> serve(ctx, endpoint, ctx.body()));
  }

  public void delete(String path, Endpoint endpoint) {
    routes.delete(path, ctx -> serve(ctx, endpoint, ""));
  }

  public void retrieve(String collection, String kind) {
    get(
        collection + "/{id}",
        (id, params) -> {
          params.only("");
          return store.get(kind, id);
        });
  }

  private void serve(Context ctx, Endpoint endpoint, String form) {
    ctx.contentType("application/json; charset=utf-8")
        .header("Request-Id", RandomIds.random("req_"));
    try {
      store
          .account()
          .authorize(
              requireNonNullElse(ctx.header("Authorization"), ""),
              ctx.path(),
              !ctx.method().equals(HandlerType.GET) && !ctx.path().endsWith("/create_preview"),
              RequestParams.of(form).texts("expand"));
      synchronized (store) {
        ctx.result(reply(ctx, endpoint, form));
      }
    } catch (ApiError e) {
      ctx.status(e.status()).result(Json.write(e.body()));
    }
  }

  private String reply(Context ctx, Endpoint endpoint, String form) {
    var key = ctx.method().equals(HandlerType.POST) ? ctx.header("Idempotency-Key") : null;
    var request = ctx.path() + new TreeMap<>(Urls.parameters(form));
    var replay = key == null ? null : replays.getIfPresent(key);
    if (key != null && key.length() > 255) {
      throw ApiError.invalid("Idempotency keys have at most 255 characters.");
    }
    if (replay != null && !replay.request().equals(request)) {
      throw new ApiError(
          400, "idempotency_error", "This key was first used with other parameters.");
    }
    if (replay != null) {
      ctx.status(replay.status()).header("Idempotent-Replayed", "true");
      return replay.reply();
    }
    var params = RequestParams.of(form);
    Expansion.checkDepth(params.texts("expand"));
    JsonNode object;
    try {
      object = endpoint.answer(ctx.pathParamMap().getOrDefault("id", ""), params);
    } catch (ApiError e) {
      // A declined card is a result, and is replayed. A request that is invalid is not.
      if (key != null && e.status() == 402) {
        replays.put(key, new Replay(request, e.status(), Json.write(e.body())));
      }
      throw e;
    }
    var reply = Json.write(store.toResponse(object, params.texts("expand")));
    if (ctx.path().equals("/v1/refunds") && key != null) {
      store.save();
    }
    if (key != null) {
      replays.put(key, new Replay(request, 200, reply));
    }
    return reply;
  }
}
