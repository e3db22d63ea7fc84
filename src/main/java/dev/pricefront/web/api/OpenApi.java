package dev.pricefront.web.api;

import dev.pricefront.plumbing.Json;
import dev.pricefront.web.http.CachePolicy;
import dev.pricefront.web.http.HttpExchange;
import dev.pricefront.web.http.ResponseBody;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** Serves the description of the JSON routes, which is kept as YAML for those who edit it. */
public final class OpenApi {
  private static final ResponseBody DOCUMENT =
      ResponseBody.of("application/json", Json.write(load())).reusable();

  private OpenApi() {}

  public static void serve(HttpExchange exchange) {
    exchange.setHeader("Access-Control-Allow-Origin", "*");
    exchange.send(200, DOCUMENT, CachePolicy.SHARED);
  }

  private static Object load() {
    var yaml = ResponseBody.resource("/openapi.yml");
    return new Load(LoadSettings.builder().setMaxAliasesForCollections(1000).build())
        .loadFromString(yaml);
  }
}
