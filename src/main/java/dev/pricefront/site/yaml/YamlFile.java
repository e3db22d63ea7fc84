package dev.pricefront.site.yaml;

import dev.pricefront.site.Place;
import dev.pricefront.site.Problems;
import dev.pricefront.site.SiteException;
import dev.pricefront.site.yaml.YamlNode.Alias;
import dev.pricefront.site.yaml.YamlNode.Mapping;
import dev.pricefront.site.yaml.YamlNode.Pair;
import dev.pricefront.site.yaml.YamlNode.Scalar;
import dev.pricefront.site.yaml.YamlNode.Sequence;
import dev.pricefront.site.yaml.YamlNode.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.common.Anchor;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Parses YAML, and stops before it can exhaust the stack or the heap. */
public final class YamlFile {
  static final int MAX_DEPTH = 16;
  private static final int MAX_VALUES = 200_000;
  private static final int MAX_NUMBER_LENGTH = 100;
  private static final Pattern AFTER_COMMA = Pattern.compile("[\\p{Nd}–-].*");

  /** {@code size}: how many values it has with its aliases written out. */
  private record Anchored(YamlNode node, int size) {}

  private final String name;
  private final Iterator<Event> events;
  private final Map<Anchor, Anchored> anchors = new HashMap<>();
  private int values;

  private YamlFile(String name, String text) {
    this.name = name;
    this.events = new Parse(LoadSettings.builder().build()).parseString(text).iterator();
  }

  public static YamlValue parse(String name, String text, Problems problems) {
    try {
      // Pasted text brings no-break spaces, which YAML does not take for spaces.
      return new YamlValue(new YamlFile(name, text.replace('\u00a0', ' ')).root(), name, problems);
    } catch (MarkedYamlEngineException e) {
      var opened =
          e.getContextMark().map(mark -> " " + e.getContext() + " from line " + line(mark));
      throw new SiteException(
          new Place(name, e.getProblemMark().map(YamlFile::line).orElse(0)),
          "This is not valid YAML: "
              + e.getProblem().strip()
              + opened.orElse("")
              + ". Check the brackets and quotes, and indent with spaces.");
    } catch (YamlEngineException e) {
      throw new SiteException(Place.of(name), "This is not valid YAML: " + e.getMessage() + ".");
    }
  }

  private YamlNode root() {
    @Nullable YamlNode root = null;
    while (events.hasNext()) {
      if (events.next() instanceof NodeEvent event) {
        var document = node(event, 0);
        if (root == null) {
          root = document;
        } else if (!isEmpty(document)) {
          throw error(event, "A second YAML document begins here. Remove the --- above it.");
        }
      }
    }
    if (root == null) {
      throw new SiteException(Place.of(name), "The file is empty.");
    }
    return root;
  }

  private YamlNode node(NodeEvent event, int depth) {
    if (event instanceof AliasEvent alias) {
      return alias(alias);
    }
    var before = values;
    count(event, 1);
    // An alias within its own anchor's value must not find an earlier anchor of that name.
    event.getAnchor().ifPresent(anchors::remove);
    var node =
        event instanceof ScalarEvent scalar
            ? new Scalar(
                span(event), event.getAnchor().isPresent(), scalar.isPlain(), scalar.getValue())
            : collection((CollectionStartEvent) event, depth + 1);
    event.getAnchor().ifPresent(a -> anchors.putIfAbsent(a, new Anchored(node, values - before)));
    return node;
  }

  private Alias alias(AliasEvent event) {
    var alias = event.getAlias().getValue();
    var anchored = anchors.get(event.getAlias());
    if (anchored == null) {
      throw error(
          event,
          "*%s needs an anchor &%s whose value ends above it. Check the name, or move that value up."
              .formatted(alias, alias));
    }
    count(event, anchored.size());
    return new Alias(span(event), alias, anchored.node());
  }

  private YamlNode collection(CollectionStartEvent start, int depth) {
    if (depth > MAX_DEPTH) {
      throw error(start, "This is nested too deeply: the limit is " + MAX_DEPTH + " levels.");
    }
    var items = new ArrayList<YamlNode>();
    var pairs = new ArrayList<Pair>();
    Optional<Anchor> lastAnchor = Optional.empty();
    var end = span(start).end();
    var event = events.next();
    for (; !(event instanceof CollectionEndEvent); event = events.next()) {
      var node = node((NodeEvent) event, depth);
      if (start instanceof MappingStartEvent) {
        var valueEvent = (NodeEvent) events.next();
        var pair = new Pair(node, node(valueEvent, depth));
        if (!rejoin(pairs, pair, lastAnchor)) {
          pairs.add(pair);
          lastAnchor = valueEvent.getAnchor();
        }
        end = pair.value().span().end();
      } else {
        items.add(node);
        end = node.span().end();
      }
    }
    var span =
        new Span(span(start).line(), span(start).start(), start.isFlow() ? span(event).end() : end);
    var hasAnchor = start.getAnchor().isPresent();
    return start instanceof MappingStartEvent
        ? new Mapping(span, hasAnchor, start.isFlow(), List.copyOf(pairs))
        : new Sequence(span, hasAnchor, start.isFlow(), List.copyOf(items));
  }

  /**
   * Inside braces YAML splits "2,400" into the value 2 and a key 400. If the next pair is such a
   * key, this puts the number together again, for the aliases of its anchor too.
   */
  private boolean rejoin(List<Pair> pairs, Pair next, Optional<Anchor> anchor) {
    var last = pairs.size() - 1;
    if (last >= 0
        && pairs.get(last).value() instanceof Scalar head
        && head.text().length() < MAX_NUMBER_LENGTH
        && next.key() instanceof Scalar tail
        && isEmpty(next.value())
        && tail.span().start() == head.span().end() + 1
        && AFTER_COMMA.matcher(tail.text()).matches()) {
      var span = new Span(head.span().line(), head.span().start(), tail.span().end());
      var whole =
          new Scalar(span, head.hasAnchor(), head.isPlain(), head.text() + "," + tail.text());
      pairs.set(last, new Pair(pairs.get(last).key(), whole));
      anchor.ifPresent(a -> anchors.put(a, new Anchored(whole, 1)));
      return true;
    }
    return false;
  }

  /** Counts values as if every alias were written out. */
  private void count(Event event, int more) {
    values += more;
    if (values > MAX_VALUES) {
      throw error(
          event,
          "With its aliases written out, the file is too large: the limit is "
              + MAX_VALUES
              + " values.");
    }
  }

  private SiteException error(Event event, String message) {
    return new SiteException(new Place(name, span(event).line()), message);
  }

  private static boolean isEmpty(YamlNode node) {
    return node instanceof Scalar scalar && scalar.text().isEmpty();
  }

  private static Span span(Event event) {
    var start = event.getStartMark().orElseThrow();
    return new Span(line(start), start.getIndex(), event.getEndMark().orElseThrow().getIndex());
  }

  private static int line(Mark mark) {
    return mark.getLine() + 1;
  }
}
