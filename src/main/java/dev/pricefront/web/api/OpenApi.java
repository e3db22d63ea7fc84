package dev.pricefront.web.api;

import dev.pricefront.plumbing.Json;
import dev.pricefront.web.http.Body;
import dev.pricefront.web.http.Caching;
import dev.pricefront.web.http.Exchange;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** Serves the description of the JSON routes, which is kept as YAML for those who edit it. */
public final class OpenApi {
  private static final Body DOCUMENT = Body.of("application/json", Json.write(load()));

  private OpenApi() {}

  public static void serve(Exchange exchange) {
    exchange.setHeader("Access-Control-Allow-Origin", "*");
    exchange.send(200, DOCUMENT, Caching.SHARED);
  }

  private static Object load() {
    var yaml = Body.resource("/openapi.yml");
    return new Load(LoadSettings.builder().setMaxAliasesForCollections(1000).build())
        .loadFromString(yaml);
  }
}
