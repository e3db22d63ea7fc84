package dev.pricefront.site.yaml;

import com.fasterxml.jackson.databind.JsonNode;
import dev.pricefront.plumbing.Json;
import dev.pricefront.site.yaml.EntryEdits.Addition;
import dev.pricefront.site.yaml.YamlNode.Alias;
import dev.pricefront.site.yaml.YamlNode.Mapping;
import dev.pricefront.site.yaml.YamlNode.Pair;
import dev.pricefront.site.yaml.YamlNode.Scalar;
import dev.pricefront.site.yaml.YamlNode.Sequence;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;

/**
 * Edits the text of a file until it gives the wanted values. It goes through the file from the top,
 * so at each alias it knows what the anchor has become, and writes out only what then differs.
 */
final class YamlPatch {
  private final YamlText source;
  private final TextEdits edits;
  private final YamlWriter writer;
  private final YamlNode root;

  /** The new values of the anchors so far. One that has been removed is not here. */
  private final IdentityHashMap<YamlNode, JsonNode> anchors = new IdentityHashMap<>();

  private YamlPatch(String text, YamlNode root) {
    this.source = new YamlText(text);
    this.edits = new TextEdits(text);
    this.writer = YamlWriter.like(text);
    this.root = root;
  }

  static String apply(String text, YamlNode root, JsonNode wanted) {
    // Whole lines are simpler to add and remove if the last one has a line break too.
    var lineBreak = text.endsWith("\n") || text.endsWith("\r") ? "" : TextEdits.lineBreak(text);
    var patch = new YamlPatch(text + lineBreak, root);
    patch.value(root, wanted, "", false);
    var result = patch.edits.result();
    return result.substring(0, result.length() - lineBreak.length());
  }

  private void value(YamlNode node, JsonNode wanted, String name, boolean inFlow) {
    if (node instanceof Alias alias) {
      alias(alias, wanted, name, inFlow);
      return;
    }
    if (!hasShapeOf(node, wanted)) {
      edits.replace(source.start(node), source.end(node), YamlWriter.inline(wanted, name, inFlow));
      return;
    }
    if (node instanceof Mapping mapping) {
      mapping(mapping, wanted);
    } else if (node instanceof Sequence list) {
      list(list, wanted);
    } else if (!YamlTree.of(node, name).equals(wanted)) {
      var start = source.contentStart(node);
      var quote = source.has("'", start) ? '\'' : source.has("\"", start) ? '"' : ' ';
      var text =
          wanted.isTextual() && quote != ' '
              ? YamlWriter.quoted(wanted.asText(), quote)
              : YamlWriter.inline(wanted, name, inFlow);
      edits.replace(start, source.end(node), start == source.end(node) ? " " + text : text);
    }
    if (node.hasAnchor()) {
      anchors.put(node, wanted);
    }
  }

  /** Whether the node can be edited into the value. A block cannot be empty. */
  private static boolean hasShapeOf(YamlNode node, JsonNode wanted) {
    if (node instanceof Scalar) {
      return !wanted.isContainerNode();
    }
    return (node instanceof Mapping ? wanted.isObject() : wanted.isArray())
        && !(wanted.isEmpty() && YamlText.isBlock(node));
  }

  private void alias(Alias alias, JsonNode wanted, String name, boolean inFlow) {
    var shared = anchors.get(alias.target());
    if (wanted.equals(shared)) {
      return;
    }
    var text = YamlWriter.inline(wanted, name, inFlow);
    if (shared != null && shared.isObject() && canMerge(shared, wanted)) {
      var own = new ArrayList<String>();
      for (var member : wanted.properties()) {
        if (!member.getValue().equals(shared.get(member.getKey()))) {
          own.add(YamlWriter.flowPair(member.getKey(), member.getValue()));
        }
      }
      if (own.size() < wanted.size()) {
        text = "{<<: *" + alias.name() + ", " + String.join(", ", own) + "}";
      }
    }
    edits.replace(source.start(alias), source.end(alias), text);
  }

  private void mapping(Mapping mapping, JsonNode wanted) {
    var kept = new HashSet<Integer>();
    var own = new HashSet<String>();
    JsonNode merged = Json.object();
    for (var i = 0; i < mapping.pairs().size(); i++) {
      var pair = mapping.pairs().get(i);
      var name = YamlTree.name(pair).orElse(null);
      if (name == null) {
        kept.add(i);
      } else if (name.equals(YamlTree.MERGE)) {
        var members = merged(pair.value()).filter(shared -> canMerge(shared, wanted));
        if (members.isPresent()) {
          kept.add(i);
          merged = own.add(name) ? members.get() : merged;
          YamlTree.sources(pair.value()).stream()
              .filter(node -> !(node instanceof Alias))
              .forEach(node -> value(node, YamlTree.of(node), "", true));
        }
      } else if (wanted.has(name)) {
        kept.add(i);
        // Only the first of two equal keys counts.
        pair(mapping, pair, own.add(name) ? wanted.get(name) : YamlTree.of(pair.value(), name));
      }
    }
    var additions = new ArrayList<Addition>();
    for (var member : wanted.properties()) {
      var name = member.getKey();
      if (!own.contains(name) && !member.getValue().equals(merged.get(name))) {
        var text =
            mapping.inBraces()
                ? YamlWriter.flowPair(name, member.getValue())
                : writer.blockPair(name, member.getValue(), mapping.equals(root));
        additions.add(new Addition(mapping.pairs().size(), text));
      }
    }
    if (!additions.isEmpty() || kept.size() < mapping.pairs().size()) {
      new EntryEdits(source, edits, mapping, kept).apply(additions);
    }
  }

  /** What a merge key will bring in. Empty if one of its anchors has gone. */
  private Optional<JsonNode> merged(YamlNode value) {
    var members = Json.object();
    for (var node : YamlTree.sources(value)) {
      var shared = node instanceof Alias alias ? anchors.get(alias.target()) : YamlTree.of(node);
      if (shared == null) {
        return Optional.empty();
      }
      YamlTree.merge(members, shared);
    }
    return Optional.of(members);
  }

  /** A merged key can be overridden, but not taken away. */
  private static boolean canMerge(JsonNode shared, JsonNode wanted) {
    return shared.propertyStream().allMatch(m -> YamlTree.nameIn(wanted, m.getKey()).isPresent());
  }

  private void pair(Mapping parent, Pair pair, JsonNode wanted) {
    var node = pair.value();
    var name = YamlTree.name(pair).orElseThrow();
    var keyEnd = source.end(pair.key());
    var colon = source.nextToken(keyEnd);
    if (!source.has(":", colon)) {
      if (!wanted.isNull()) {
        edits.insert(keyEnd, ": " + YamlWriter.inline(wanted, name, true));
      }
      return;
    }
    if (node instanceof Alias || hasShapeOf(node, wanted)) {
      value(node, wanted, name, parent.inBraces());
      return;
    }
    var end = source.end(node);
    if (YamlText.isBlock(node) && source.beginsLine(source.start(node))) {
      edits.delete(source.lineStart(source.start(node)), source.nextLine(end));
    } else {
      edits.delete(colon + 1, end);
    }
    if (!parent.inBraces() && YamlWriter.isBlock(wanted, parent.equals(root))) {
      var column = source.column(source.start(pair.key()));
      edits.insert(source.nextLine(end), writer.block(wanted).indent(column));
    } else {
      edits.insert(colon + 1, " " + YamlWriter.inline(wanted, name, parent.inBraces()));
    }
  }

  private void list(Sequence list, JsonNode wanted) {
    var items = list.items();
    var before = new ArrayList<JsonNode>();
    var after = new ArrayList<>(wanted.valueStream().toList());
    for (var item : items) {
      before.add(YamlTree.isSpliced(item) ? gather(after, (Alias) item) : YamlTree.of(item));
    }
    var matches = ListMatch.of(before, after);
    var kept = new HashSet<>(matches.values());
    var additions = new ArrayList<Addition>();
    for (var i = 0; i < after.size(); i++) {
      var next = matches.ceilingEntry(i);
      if (next != null && next.getKey() == i) {
        value(items.get(next.getValue()), after.get(i), "", list.inBrackets());
      } else {
        var text = item(list, after.get(i), before.indexOf(after.get(i)));
        additions.add(new Addition(next == null ? items.size() : next.getValue(), text));
      }
    }
    if (!additions.isEmpty() || kept.size() < items.size()) {
      new EntryEdits(source, edits, list, kept).apply(additions);
    }
  }

  /**
   * If the items still contain the whole list that the alias stands for, replaces that run with one
   * item, so that the alias can stay. Returns that item.
   */
  private JsonNode gather(List<JsonNode> items, Alias alias) {
    var shared = anchors.get(alias.target());
    var at = shared == null ? -1 : Collections.indexOfSubList(items, shared.valueStream().toList());
    if (shared == null || at < 0) {
      return YamlTree.of(alias);
    }
    items.subList(at, at + shared.size()).clear();
    items.add(at, shared);
    return shared;
  }

  /** The text of a new item. One that has moved from index {@code from} takes its comment along. */
  private String item(Sequence list, JsonNode item, int from) {
    if (from >= 0 && YamlTree.isSpliced(list.items().get(from))) {
      return (list.inBrackets() ? "*" : "- *") + ((Alias) list.items().get(from)).name();
    }
    if (list.inBrackets()) {
      return YamlWriter.inline(item, "", true);
    }
    if (from >= 0) {
      var entry = source.entries(list).get(from);
      var text = source.between(entry.start(), source.lineEnd(entry.end()));
      if (!text.contains("&") && !text.contains("*")) {
        return text.replaceAll("(\r\n?|\n) {0," + source.column(entry.start()) + "}", "\n");
      }
    }
    return writer.blockItem(item, !YamlText.isBlock(list.items().get(list.items().size() - 1)));
  }
}
