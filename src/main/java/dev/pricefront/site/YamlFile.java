package dev.pricefront.site;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Optional;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.common.Anchor;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.Node;

/** Parses YAML, having first made sure that it cannot exhaust the stack or the heap. */
final class YamlFile {
  private static final int MAX_DEPTH = 16;
  private static final int MAX_VALUES = 200_000;
  private static final LoadSettings SETTINGS =
      LoadSettings.builder().setMaxAliasesForCollections(MAX_VALUES).build();

  private record Open(Optional<Anchor> anchor, int valuesBefore) {}

  private YamlFile() {}

  static Yaml parse(String name, String text, Problems problems) {
    // Pasted text brings no-break spaces, which YAML does not take for spaces.
    var plain = text.replace('\u00a0', ' ');
    try {
      measure(name, plain);
      Optional<Node> root = new Compose(SETTINGS).composeString(plain);
      return new Yaml(
          root.orElseThrow(() -> new SiteException(Place.of(name), "The file is empty.")),
          name,
          problems);
    } catch (MarkedYamlEngineException e) {
      var opened =
          e.getContextMark()
              .map(mark -> " " + e.getContext() + " from line " + (mark.getLine() + 1));
      throw new SiteException(
          place(name, e.getProblemMark()),
          "This is not valid YAML: "
              + e.getProblem().strip()
              + opened.orElse("")
              + ". Check the brackets and quotes, and indent with spaces.");
    } catch (YamlEngineException e) {
      throw new SiteException(Place.of(name), "This is not valid YAML: " + e.getMessage() + ".");
    }
  }

  static Place place(String name, Optional<Mark> mark) {
    return new Place(name, mark.map(m -> m.getLine() + 1).orElse(0));
  }

  /** Counts values as if every alias were written out. */
  private static void measure(String name, String text) {
    var open = new ArrayDeque<Open>();
    var sizes = new HashMap<Anchor, Integer>();
    var values = 0;
    for (Event event : new Parse(SETTINGS).parseString(text)) {
      values += event instanceof AliasEvent alias ? sizes.getOrDefault(alias.getAlias(), 1) : 1;
      if (event instanceof CollectionStartEvent start) {
        open.push(new Open(start.getAnchor(), values));
      } else if (event instanceof CollectionEndEvent) {
        var closed = open.pop();
        var size = values - closed.valuesBefore();
        closed.anchor().ifPresent(anchor -> sizes.put(anchor, size));
      }
      if (open.size() > MAX_DEPTH) {
        throw new SiteException(
            place(name, event.getStartMark()),
            "This is nested too deeply: the limit is " + MAX_DEPTH + " levels.");
      }
      if (values > MAX_VALUES) {
        throw new SiteException(
            place(name, event.getStartMark()),
            "With its aliases written out, the file is too large: the limit is "
                + MAX_VALUES
                + " values.");
      }
    }
  }
}
