package dev.pricefront.site.yaml;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Tells which items of a list stay in their places when it changes. */
final class ListMatch {
  private ListMatch() {}

  /**
   * Old indexes by new ones, both rising. Items match by their ids or whole values, as many as the
   * order allows. A new item that takes the place of one that has gone counts as a change to it.
   */
  static NavigableMap<Integer, Integer> of(List<JsonNode> before, List<JsonNode> after) {
    var old = identities(before);
    var now = identities(after);
    var matches = new TreeMap<Integer, Integer>();
    if (old.equals(now)) {
      for (var i = 0; i < old.size(); i++) {
        matches.put(i, i);
      }
      return matches;
    }
    var common = commonLengths(old, now);
    var i = 0;
    var j = 0;
    while (i < old.size() && j < now.size()) {
      var isChanged =
          common[i + 1][j + 1] == common[i][j]
              && !now.contains(old.get(i))
              && !old.contains(now.get(j))
              && before.get(i).getNodeType() == after.get(j).getNodeType()
              && !before.get(i).isArray()
              && !before.get(i).has("id");
      if (old.get(i).equals(now.get(j)) || isChanged) {
        matches.put(j++, i++);
      } else if (common[i + 1][j] >= common[i][j + 1]) {
        i++;
      } else {
        j++;
      }
    }
    return matches;
  }

  /** The length of the longest common subsequence from each pair of indexes on. */
  private static int[][] commonLengths(List<JsonNode> old, List<JsonNode> now) {
    var lengths = new int[old.size() + 1][now.size() + 1];
    for (var i = old.size() - 1; i >= 0; i--) {
      for (var j = now.size() - 1; j >= 0; j--) {
        lengths[i][j] =
            old.get(i).equals(now.get(j))
                ? lengths[i + 1][j + 1] + 1
                : Math.max(lengths[i + 1][j], lengths[i][j + 1]);
      }
    }
    return lengths;
  }

  private static List<JsonNode> identities(List<JsonNode> items) {
    var identities = new ArrayList<JsonNode>();
    for (var item : items) {
      identities.add(
          YamlTree.id(item).<JsonNode>map(id -> TextNode.valueOf("id: " + id)).orElse(item));
    }
    return identities;
  }
}
