package dev.pricefront.site.yaml;

import static dev.pricefront.plumbing.Spelling.quote;

import dev.pricefront.site.yaml.YamlValue.Entry;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * Reads a mapping's keys, with those that {@code <<} merges in. A mapping's own key beats a merged
 * one, and of several anchors the first wins. The library's merging is not used, because it would
 * take {@code usd} and {@code USD}, or {@code year} and {@code yearly}, for two keys.
 *
 * @param naming gives the one name of a key that has several spellings
 * @param plausible whether a name could be meant here. If an alias brings in no such key, one error
 *     is reported at the alias, and none at the keys under its anchor
 */
record YamlKeys(UnaryOperator<String> naming, Predicate<String> plausible) {

  /** By name, in the order of the file. */
  Map<String, Entry> of(YamlValue mapping) {
    var entries = new LinkedHashMap<String, Entry>();
    var own = new HashMap<String, YamlValue>();
    for (var entry : mapping.writtenEntries()) {
      var name = entry.key().text().map(naming).orElse(null);
      if (name == null) {
        continue;
      }
      var first = own.putIfAbsent(name, entry.key());
      if (name.equals("<<")) {
        if (first != null) {
          entry.key().error("There is a << above this one. Write both as one: <<: [*a, *b].");
        }
        sources(entry.value()).forEach(source -> of(source).forEach(entries::putIfAbsent));
      } else if (first == null) {
        entries.put(name, entry);
      } else {
        entry.key().duplicateOf(first);
      }
    }
    if (mapping.node() instanceof YamlNode.Alias alias
        && !entries.isEmpty()
        && entries.keySet().stream().noneMatch(plausible)) {
      var key = entries.values().iterator().next().key().text().orElseThrow();
      mapping.error("*" + alias.name() + " holds " + quote(key) + ", which does not belong here.");
      return Map.of();
    }
    return entries;
  }

  private static List<YamlValue> sources(YamlValue merged) {
    var sources = merged.items();
    if (merged.isBlank() || !sources.stream().allMatch(YamlValue::isMapping)) {
      merged.error("<< takes an alias of a set of keys, as in <<: *base or <<: [*a, *b].");
      return List.of();
    }
    return sources;
  }
}
