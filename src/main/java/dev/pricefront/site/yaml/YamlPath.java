package dev.pricefront.site.yaml;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.pricefront.plumbing.Json;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A key such as {@code plans/pro/prices}, which finds, sets or removes a value in a tree. */
record YamlPath(List<String> parts) {
  private static final Set<String> LISTS_BY_ID = Set.of("plans", "addons", "sales");
  private static final Set<String> LISTS_BY_INDEX =
      Set.of("usage", "volume", "graduated", "discounts");

  static YamlPath of(String key) {
    return new YamlPath(List.of(key.split("/", -1)));
  }

  /** The part of a key that stands for this item of a list. */
  static String part(JsonNode item, int index) {
    return YamlTree.id(item).orElse(String.valueOf(index));
  }

  /** The part of a key that stands for this name. A term such as "/month" needs no slash. */
  static String part(String name) {
    return name.replace("/", "").strip();
  }

  Optional<JsonNode> find(JsonNode root) {
    var found = Optional.of(root);
    for (var i = 0; i < parts.size() && found.isPresent(); i++) {
      found = child(found.get(), i);
    }
    return found;
  }

  /** False if the tree cannot have this value at this key, in which case it may be half changed. */
  boolean set(JsonNode root, JsonNode value) {
    return root.isObject()
        && parts.size() <= YamlFile.MAX_DEPTH
        && parts.stream().noneMatch(part -> part.isBlank() || part.strip().equals(YamlTree.MERGE))
        && withValue(root, 0, value).isPresent()
        && find(root).equals(Optional.of(value));
  }

  void remove(JsonNode root) {
    if (find(root).isPresent()) {
      remove(root, 0);
    }
  }

  private Optional<JsonNode> child(JsonNode parent, int at) {
    if (parent.isArray() || isLoneItem(parent, at)) {
      var list = asList(parent);
      return index(list, at).map(list::get);
    }
    return YamlTree.nameIn(parent, parts.get(at)).map(parent::get);
  }

  /** The parent with the value set within it. That may be the same node, changed. */
  private Optional<JsonNode> withValue(JsonNode parent, int at, JsonNode value) {
    if (at == parts.size()) {
      return Optional.of(value);
    }
    if (parent.isNull()) {
      return withValue(
          isList(at) ? JsonNodeFactory.instance.arrayNode() : Json.object(), at, value);
    }
    if (parent.isArray() || isLoneItem(parent, at)) {
      var list = asList(parent);
      var index = index(list, at).orElse(list.size());
      if (index == list.size()) {
        var item = list.addObject();
        if (isListById(at) || !parts.get(at).equals(String.valueOf(index))) {
          item.put("id", parts.get(at));
        }
        if (item.has("id") && !isListById(at) && isList(at)) {
          return Optional.empty();
        }
      }
      return withValue(list.get(index), at + 1, value)
          .map(
              item -> {
                list.set(index, item);
                return parent.isArray() || list.size() > 1 ? list : item;
              });
    }
    if (parent instanceof ObjectNode object) {
      var name = YamlTree.nameIn(object, parts.get(at)).orElse(YamlTree.name(parts.get(at)));
      return withValue(object.has(name) ? object.get(name) : object.nullNode(), at + 1, value)
          .map(member -> object.set(name, member));
    }
    return Optional.empty();
  }

  /** Returns whether the parent is left with nothing. */
  private boolean remove(JsonNode parent, int at) {
    var isLast = at == parts.size() - 1;
    if (!isLast && !remove(child(parent, at).orElseThrow(), at + 1)) {
      return false;
    }
    if (parent instanceof ArrayNode list) {
      // An emptied item stays if others follow it, so that they keep their indexes.
      int index = isLast ? index(list, at).orElseThrow() : list.size() - 1;
      if (isLast || (list.get(index).isContainerNode() && list.get(index).isEmpty())) {
        list.remove(index);
      }
    } else if (isLoneItem(parent, at)) {
      return true;
    } else {
      ((ObjectNode) parent).remove(YamlTree.nameIn(parent, parts.get(at)).orElseThrow());
    }
    return parent.isEmpty();
  }

  private Optional<Integer> index(ArrayNode list, int at) {
    for (var i = 0; i < list.size(); i++) {
      if (part(list.get(i), i).equalsIgnoreCase(parts.get(at).strip())) {
        return Optional.of(i);
      }
    }
    return Optional.empty();
  }

  /** The readers take an object where a list belongs for a list of one. */
  private boolean isLoneItem(JsonNode parent, int at) {
    return parent.isObject() && (isListById(at) || (isList(at) && parts.get(at).matches("\\d+")));
  }

  private boolean isList(int at) {
    return isListById(at) || (at > 0 && LISTS_BY_INDEX.contains(YamlTree.name(parts.get(at - 1))));
  }

  private boolean isListById(int at) {
    return at == 1 && LISTS_BY_ID.contains(YamlTree.name(parts.get(0)));
  }

  private static ArrayNode asList(JsonNode value) {
    return value instanceof ArrayNode list ? list : JsonNodeFactory.instance.arrayNode().add(value);
  }
}
