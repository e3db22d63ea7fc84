package dev.pricefront.testing;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import dev.pricefront.plumbing.Json;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;

/**
 * Stripe's published request schemas. Without the reference data nothing is a violation, and {@code
 * StripeSchemasTest} is reported as skipped to say so.
 */
public final class StripeSchemas {
  // A form has only strings, so "true" and "15" must count as a boolean and a number.
  private static final SchemaRegistry REGISTRY =
      SchemaRegistry.withDefaultDialect(
          SpecificationVersion.DRAFT_7,
          builder ->
              builder.schemaRegistryConfig(
                  SchemaRegistryConfig.builder().typeLoose(true).locale(Locale.ENGLISH).build()));
  private static final String NEWER = "stripe/request-params-2026-07-29.dahlia.json";
  private static final String OLDER = "stripe/openapi-requests-2024-04-10.json";

  /** By a pattern for the method and path. */
  private static final Map<String, List<Schema>> SCHEMAS = load();

  private StripeSchemas() {}

  public static List<String> violations(FakeServer.Request request) {
    var parameters = nested(request.parameters());
    return schemasFor(request).stream()
        .flatMap(schema -> schema.validate(parameters).stream())
        .map(Object::toString)
        .toList();
  }

  static void skipIfAbsent() {
    List.of(NEWER, OLDER).forEach(Reference::file);
  }

  static List<Schema> schemasFor(FakeServer.Request request) {
    var operation = request.method() + " " + request.path();
    return SCHEMAS.entrySet().stream()
        .filter(entry -> operation.matches(entry.getKey()))
        .flatMap(entry -> entry.getValue().stream())
        .toList();
  }

  private static Map<String, List<Schema>> load() {
    var schemas = new HashMap<String, List<Schema>>();
    BiConsumer<String, JsonNode> add =
        (operation, schema) ->
            schemas
                .computeIfAbsent(operation.replaceAll("\\{\\w+}", "[^/]+"), o -> new ArrayList<>())
                .add(REGISTRY.getSchema(schema));
    Reference.find(NEWER)
        .ifPresent(file -> Reference.json(file).path("operations").forEachEntry(add));
    Reference.find(OLDER)
        .ifPresent(
            file ->
                Reference.json(file)
                    .path("paths")
                    .forEachEntry(
                        (path, methods) -> {
                          var schema =
                              methods.at(
                                  "/post/requestBody/content/application~1x-www-form-urlencoded/schema");
                          if (schema.has("properties")) {
                            // This older file has the length limits, but predates these two.
                            schema.withObject("/properties").putObject("adaptive_pricing");
                            schema.withObject("/properties").putObject("managed_payments");
                            add.accept("POST " + path, schema);
                          }
                        }));
    return schemas;
  }

  private static JsonNode nested(Map<String, String> form) {
    var root = Json.object();
    form.forEach(
        (name, value) -> {
          var pointer = JsonPointer.compile("/" + name.replace("]", "").replace('[', '/'));
          if (name.matches(".*\\[\\d+]")) {
            root.withArray(pointer.head(), JsonNode.OverwriteMode.NULLS, true).add(value);
          } else {
            root.withObject(pointer.head()).put(pointer.last().getMatchingProperty(), value);
          }
        });
    return root;
  }
}
