package dev.pricefront.site.yaml;

import dev.pricefront.site.yaml.YamlNode.Mapping;
import dev.pricefront.site.yaml.YamlNode.Scalar;
import dev.pricefront.site.yaml.YamlText.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds the key that a line of a file belongs to. */
record LineKeys(YamlText source) {
  Optional<String> keyAt(YamlNode root, int line) {
    var start = source.lineStart(0);
    for (var i = 1; i < line && start < source.text().length(); i++) {
      start = source.nextLine(start);
    }
    var parts = new ArrayList<String>();
    if (line > 0 && start < source.text().length()) {
      descend(root, source.afterSpaces(start), parts);
    }
    return parts.isEmpty() ? Optional.empty() : Optional.of(String.join("/", parts));
  }

  /** {@code first}: where the line's text begins. */
  private void descend(YamlNode node, int first, List<String> parts) {
    var entries = source.entries(node);
    var index = 0;
    for (var i = 0; i < entries.size(); i++) {
      var child = node.children().get(i);
      if (covers(entries.get(i), first)) {
        var part = part(node, i, index);
        if (part.isPresent()) {
          parts.add(part.get());
          descend(child, first, parts);
        }
        return;
      }
      index += YamlTree.isSpliced(child) ? YamlTree.of(child).size() : 1;
    }
  }

  /** Empty for an entry that stands for several keys. {@code index} counts spliced items too. */
  private static Optional<String> part(YamlNode parent, int entry, int index) {
    if (parent instanceof Mapping mapping) {
      return mapping.pairs().get(entry).key().resolved() instanceof Scalar key
              && !key.text().equals(YamlTree.MERGE)
          ? Optional.of(YamlPath.part(key.text()))
          : Optional.empty();
    }
    var item = parent.children().get(entry);
    return YamlTree.isSpliced(item)
        ? Optional.empty()
        : Optional.of(YamlPath.part(YamlTree.of(item), index));
  }

  private boolean covers(Range entry, int first) {
    var after = source.afterSpaces(entry.end());
    return entry.start() <= first
        && first < entry.end()
        && (entry.end() >= source.lineEnd(first)
            || source.endsLine(source.has(",", after) ? after + 1 : after));
  }
}
