package dev.pricefront.site.yaml;

import org.jspecify.annotations.Nullable;

/**
 * The way from the top of a file to a value, through any aliases.
 *
 * @param node the key of a pair, or an item of a list
 * @param index the item's place in its list, or -1 for a pair
 */
record YamlRoute(@Nullable YamlRoute parent, YamlNode node, int index) {
  /** As {@link YamlEditor} takes it. A merge key and its list of sources are no part of it. */
  String key() {
    var above = parent == null ? "" : parent.key();
    if (isMerge() || (index >= 0 && parent != null && parent.isMerge())) {
      return above;
    }
    var part = index >= 0 ? YamlPath.part(YamlTree.of(node), index) : YamlPath.part(name());
    return above.isEmpty() ? part : above + "/" + part;
  }

  private boolean isMerge() {
    return index < 0 && name().equals(YamlTree.MERGE);
  }

  private String name() {
    return node.resolved() instanceof YamlNode.Scalar key ? key.text() : "";
  }
}
