package dev.pricefront.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import java.util.List;
import java.util.Locale;

/** Validates JSON against a part of an OpenAPI document. */
public final class Schemas {
  private static final SchemaRegistry REGISTRY =
      SchemaRegistry.withDefaultDialect(
          SpecificationVersion.DRAFT_2020_12,
          builder ->
              builder.schemaRegistryConfig(
                  SchemaRegistryConfig.builder()
                      .locale(Locale.ENGLISH)
                      .formatAssertionsEnabled(true)
                      .build()));

  private Schemas() {}

  public static List<String> violations(JsonNode document, JsonNode schema, JsonNode value) {
    assertThat(schema.isObject()).as("there is a schema").isTrue();
    var root = schema.<ObjectNode>deepCopy().set("components", document.path("components"));
    return REGISTRY.getSchema(root).validate(value).stream().map(Object::toString).toList();
  }
}
