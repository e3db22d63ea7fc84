package dev.pricefront.demo.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.pricefront.plumbing.Json;
import dev.pricefront.plumbing.RandomIds;
import java.net.URI;
import java.util.stream.Stream;

/** The stand-in's webhook endpoints and tax settings. */
public final class FakeAccountEndpoints {
  private static final String KIND = "webhook_endpoint";
  private static final String PATH = "/v1/webhook_endpoints";

  private final FakeStripeStore store;

  public FakeAccountEndpoints(FakeStripeStore store) {
    this.store = store;
  }

  public void addTo(FakeApi api) {
    api.get(
        PATH,
        (id, params) -> store.list(store.all(KIND), params.only("limit starting_after"), PATH));
    api.post(
        PATH, (id, params) -> create(params.only("url enabled_events api_version description")));
    api.post(
        PATH + "/{id}",
        (id, params) -> update(store.get(KIND, id), params.only("enabled_events disabled")));
    api.get("/v1/tax/settings", (id, params) -> taxSettings());
    api.get(
        "/v1/tax/registrations",
        (id, params) ->
            store.list(Stream.empty(), params.only("status limit"), "/v1/tax/registrations"));
  }

  /** Its secret is given once, in this reply. */
  private JsonNode create(RequestParams params) {
    var url = params.url("url").orElseThrow(() -> params.absent("url"));
    if (!params.has("enabled_events")) {
      throw params.absent("enabled_events");
    }
    if ("localhost".equals(URI.create(url).getHost())) {
      throw ApiError.invalid("Invalid URL: URL must be publicly accessible.").about("url");
    }
    var endpoint =
        store.draft(KIND, RandomIds.random("we_")).put("url", url).put("status", "enabled");
    return store.add(update(endpoint, params)).deepCopy().put("secret", RandomIds.random("whsec_"));
  }

  private static ObjectNode update(ObjectNode endpoint, RequestParams params) {
    if (params.has("enabled_events")) {
      endpoint.set("enabled_events", Json.tree(params.texts("enabled_events")));
    }
    params.flag("disabled").ifPresent(off -> endpoint.put("status", off ? "disabled" : "enabled"));
    return endpoint;
  }

  private JsonNode taxSettings() {
    var pending = store.account().has(AccountSettings.Feature.TAX_PENDING);
    var settings =
        Json.object().put("object", "tax.settings").put("status", pending ? "pending" : "active");
    settings.putObject("defaults").putNull("tax_behavior").putNull("tax_code");
    return settings;
  }
}
