package dev.pricefront.site.yaml;

import java.util.List;
import java.util.stream.Stream;

/**
 * YAML as it is written. The library's own tree replaces each alias with its anchor's value, which
 * loses the alias's position. Error messages and edits need that position.
 */
public sealed interface YamlNode {
  /** {@code start} and {@code end} count code points from the start of the file. */
  record Span(int line, int start, int end) {}

  /** {@code isPlain}: written without quotes, and not as a block of lines. */
  record Scalar(Span span, boolean hasAnchor, boolean isPlain, String text) implements YamlNode {}

  record Sequence(Span span, boolean hasAnchor, boolean inBrackets, List<YamlNode> items)
      implements YamlNode {}

  record Mapping(Span span, boolean hasAnchor, boolean inBraces, List<Pair> pairs)
      implements YamlNode {}

  /** The target is never an alias itself. */
  record Alias(Span span, String name, YamlNode target) implements YamlNode {
    @Override
    public boolean hasAnchor() {
      return false;
    }
  }

  record Pair(YamlNode key, YamlNode value) {}

  Span span();

  boolean hasAnchor();

  /** What an alias stands for; any other node is itself. */
  default YamlNode resolved() {
    return this instanceof Alias alias ? alias.target() : this;
  }

  /** A list's items or a mapping's values. */
  default List<YamlNode> children() {
    if (this instanceof Mapping mapping) {
      return mapping.pairs().stream().map(Pair::value).toList();
    }
    return this instanceof Sequence sequence ? sequence.items() : List.of();
  }

  /** The aliases that are written within this node. */
  default Stream<Alias> aliases() {
    return this instanceof Alias alias
        ? Stream.of(alias)
        : children().stream().flatMap(YamlNode::aliases);
  }

  default boolean contains(YamlNode other) {
    return span().start() <= other.span().start() && other.span().end() <= span().end();
  }
}
