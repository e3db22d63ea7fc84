package dev.pricefront.web;

import dev.pricefront.plumbing.Json;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** Serves the description of the JSON routes, which is kept as YAML for those who edit it. */
final class OpenApi {
  private static final Body DOCUMENT = Body.of("application/json", Json.write(load()));

  private OpenApi() {}

  static void serve(Exchange exchange) {
    exchange.setHeader("Access-Control-Allow-Origin", "*");
    exchange.send(200, DOCUMENT, Caching.SHARED);
  }

  private static Object load() {
    var yaml = Body.resource("/openapi.yml");
    return new Load(LoadSettings.builder().setMaxAliasesForCollections(1000).build())
        .loadFromString(yaml);
  }
}
