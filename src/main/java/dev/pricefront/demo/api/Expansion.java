package dev.pricefront.demo.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.pricefront.plumbing.Json;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Turns a stored object into the one that is sent, as the parameter {@code expand} asks. */
final class Expansion {
  private static final Set<String> SENT_ONLY_IF_EXPANDED =
      Set.of("applies_to", "currency_options", "line_items", "payments", "tiers");

  private final Map<String, ObjectNode> objectsById;

  Expansion(Map<String, ObjectNode> objectsById) {
    this.objectsById = objectsById;
  }

  static void checkDepth(List<String> paths) {
    for (var path : paths) {
      if (path.split("\\.", -1).length > 4) {
        throw ApiError.invalid("You cannot expand more than 4 levels of a property: " + path);
      }
    }
  }

  JsonNode toResponse(JsonNode object, List<String> paths) {
    return toResponse(object, paths, false);
  }

  /** {@code expanded}: whether an id here stands for its object. */
  private JsonNode toResponse(JsonNode node, List<String> paths, boolean expanded) {
    if (node.isArray()) {
      var items = Json.object().arrayNode();
      node.forEach(item -> items.add(toResponse(item, paths, expanded)));
      return items;
    }
    var object = expanded && node.isTextual() ? objectsById.get(node.asText()) : node;
    if (object == null || !object.isObject()) {
      return node;
    }
    for (var path : paths) {
      // Expanding tiers is allowed where there are none, because a list may mix Prices with and
      // without tiers or a currency.
      if (!object.has(path.split("\\.", 2)[0]) && !path.matches("([a-z]{3}\\.)?tiers")) {
        throw ApiError.invalid("This property cannot be expanded (" + path + ").");
      }
    }
    var sent = Json.object();
    for (var field : object.properties()) {
      var name = field.getKey();
      var deeper =
          paths.stream()
              .filter(path -> path.startsWith(name + "."))
              .map(path -> path.substring(name.length() + 1))
              .toList();
      var asked = paths.contains(name) || !deeper.isEmpty();
      if (!name.startsWith("_") && (asked || !SENT_ONLY_IF_EXPANDED.contains(name))) {
        sent.set(name, toResponse(field.getValue(), deeper, asked));
      }
    }
    return sent;
  }
}
