package dev.pricefront.site.reader;

import static dev.pricefront.plumbing.Spelling.quote;

import dev.pricefront.plumbing.Spelling;
import dev.pricefront.site.yaml.YamlNode;
import dev.pricefront.site.yaml.YamlValue;
import java.util.List;

/**
 * Tells a top-level key that only holds anchors, such as {@code base: &base {EUR: 15}}, from a
 * mistyped section, whose settings must not be dropped in silence.
 */
final class SharedBlocks {
  private final List<YamlNode.Alias> aliases;
  private final List<String> sections;

  SharedBlocks(YamlValue root, List<String> sections) {
    this.aliases = root.node().aliases().toList();
    this.sections = sections;
  }

  /** Whether this unknown top-level entry is allowed. Warns if no alias uses its anchors. */
  boolean accept(YamlValue.Entry entry) {
    var key = entry.key().text().orElseThrow();
    var value = entry.value().node();
    // The prefixes that Docker Compose and GitLab CI use for such keys.
    if (key.matches("(?i)(x-|[._]).*")) {
      return true;
    }
    if (!isAllAnchored(value)) {
      return false;
    }
    if (aliases.stream().anyMatch(alias -> value.contains(alias.target()))) {
      return true;
    }
    if (Spelling.nearest(key, sections).isPresent()) {
      return false;
    }
    entry.key().warn("No alias uses " + quote(key) + ", so it does nothing. Use it, or remove it.");
    return true;
  }

  private static boolean isAllAnchored(YamlNode node) {
    var children = node.children();
    return node.hasAnchor()
        || (!children.isEmpty() && children.stream().allMatch(SharedBlocks::isAllAnchored));
  }
}
