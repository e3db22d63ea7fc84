package dev.pricefront.web.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.pricefront.testing.Call;
import dev.pricefront.testing.Reply;
import dev.pricefront.testing.Schemas;
import dev.pricefront.testing.TestSite;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Every operation in the document is called, and its reply held to the document. */
class OpenApiTest {
  @AutoClose
  final TestSite site =
      TestSite.example().set("STRIPE_WEBHOOK_SECRET", TestSite.WEBHOOK_SECRET).start();

  private final JsonNode document = site.visit("/openapi.json").open().json();
  private final Set<String> called = new HashSet<>();

  @Test
  void theDocumentAndTheRoutesAgree() {
    get("/health");
    get("/api/pricing?country=NG");
    get("/api/pricing?country=?");
    get("/api/placeholders?names=pro.month,nothing");
    get("/rates/latest");
    get("/rates/convert?from=EUR&to=USD&amount=1");
    get("/rates/average?base=EUR&target=USD");
    get("/rates/history?base=EUR&target=USD");
    get("/rates/currencies");
    check("post", "/rates/fetch", site.api("/rates/fetch").send("POST", ""));

    var checkout =
        site.api("/api/checkout").send("POST", "{\"plan\": \"team\", \"interval\": \"month\"}");
    check("post", "/api/checkout", checkout);
    new Call(checkout.json().path("url").asText()).post(Map.of("outcome", "pay"));
    var order = site.settle().newestOrder();
    check("post", "/api/orders/{id}/refunds", site.refund(order.path("id").asText(), "k", ""));
    check("get", "/api/orders/{id}", site.api("/api/orders/" + order.path("id").asText()).open());
    get("/api/orders");
    get("/api/subscriptions?customer=" + order.path("customer").asText());
    check(
        "post",
        "/api/portal",
        site.api("/api/portal").send("POST", "{\"customer\": " + order.path("customer") + "}"));
    check("post", "/api/pricing-links", site.api("/api/pricing-links").send("POST", "ref=user-7"));
    check("post", "/webhooks/{gateway}", site.webhook("{\"id\": \"evt_1\", \"type\": \"ping\"}"));

    var described = new HashSet<String>();
    document
        .path("paths")
        .forEachEntry(
            (path, methods) ->
                methods.fieldNames().forEachRemaining(m -> described.add(m + " " + path)));
    assertThat(called).isEqualTo(described);
  }

  private void get(String url) {
    check("get", url.split("\\?", 2)[0], site.api(url).open());
  }

  private void check(String method, String path, Reply reply) {
    var responses = document.path("paths").path(path).path(method).path("responses");
    var response =
        reply.status() < 400
            ? responses.path(Integer.toString(reply.status()))
            : document.at("/components/responses/Problem");
    var schema = response.path("content").path(reply.header("Content-Type")).path("schema");

    assertThat(Schemas.violations(document, schema, reply.json())).as(path).isEmpty();
    assertThat(reply.json().fieldNames())
        .toIterable()
        .as("described fields of " + path)
        .isSubsetOf(fields(schema));
    if (reply.status() < 400) {
      called.add(method + " " + path);
    }
  }

  private Set<String> fields(JsonNode schema) {
    var named =
        schema.has("$ref") ? document.at(schema.path("$ref").asText().substring(1)) : schema;
    var fields = new HashSet<String>();
    named.path("properties").fieldNames().forEachRemaining(fields::add);
    named.path("allOf").forEach(part -> fields.addAll(fields(part)));
    return fields;
  }

  /** What Redocly's recommended rules ask beyond a valid document. */
  @Test
  void everyOperationHasWhatClientGeneratorsNeed() {
    var operations = document.path("paths").valueStream().flatMap(JsonNode::valueStream).toList();

    assertThat(document.path("servers")).isNotEmpty();
    assertThat(document.path("security").isArray()).isTrue();
    assertThat(document.at("/info/license/identifier").asText()).isEqualTo("MIT");
    assertThat(operations)
        .allSatisfy(
            operation -> {
              assertThat(operation.path("summary").asText()).isNotEmpty();
              assertThat(operation.path("responses").has("4XX")).isTrue();
            })
        .extracting(operation -> operation.path("operationId").asText())
        .doesNotContain("")
        .doesNotHaveDuplicates();
  }
}
