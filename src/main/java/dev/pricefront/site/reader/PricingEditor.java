package dev.pricefront.site.reader;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pricefront.plumbing.Disk;
import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.site.Problems;
import dev.pricefront.site.TextFile;
import dev.pricefront.site.WrittenAmounts;
import dev.pricefront.site.files.SiteFiles;
import dev.pricefront.site.yaml.YamlFile;
import dev.pricefront.site.yaml.YamlNode;
import dev.pricefront.site.yaml.YamlNode.Alias;
import dev.pricefront.site.yaml.YamlNode.Mapping;
import dev.pricefront.site.yaml.YamlNode.Scalar;
import dev.pricefront.site.yaml.YamlValue;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Currency;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Changes amounts in {@code pricing.yml} in place, so that its comments and layout stay. An amount
 * that a price gets through an alias is overridden in that price. An edit under an anchor also
 * changes the prices that share it, so the file is read again after each edit, and those prices get
 * their previous amounts written out.
 */
public final class PricingEditor {
  /** In code points, as a node's span is. */
  private record Edit(int end, String text) {}

  private final String text;
  private final Map<String, AmountsReader.Found> found;
  private final boolean hasErrors;
  private final List<Alias> aliases;

  /** By where they start, last first, so that one edit does not move the next. */
  private final Map<Integer, Edit> edits = new TreeMap<>(Comparator.reverseOrder());

  private PricingEditor(String text) {
    this.text = text;
    var problems = new Problems();
    var root = YamlFile.parse(SiteFiles.PRICING, text, problems);
    var amounts = new AmountsReader();
    var unused = PricingReader.read(root, amounts, problems);
    this.found = amounts.found();
    this.hasErrors = problems.hasErrors();
    this.aliases = root.node().aliases().toList();
  }

  /**
   * Takes the new amounts by {@link WrittenAmounts#name}. The file is saved as UTF-8, with the line
   * ends that it had, and only if it then gives those amounts and every other as before.
   */
  public static void rewrite(Path file, Map<String, Map<Currency, BigDecimal>> amounts)
      throws IOException {
    var bytes = Files.readAllBytes(file);
    var text = TextFile.decode(SiteFiles.PRICING, bytes);
    var wanted = amountsIn(text).orElseThrow(PricingEditor::refusal);
    wanted.forEach(
        (key, price) ->
            amounts
                .getOrDefault(key, Map.of())
                .forEach((c, value) -> price.put(c, value.stripTrailingZeros())));
    // An edit may undo an earlier price's, which a later round then overrides.
    for (var round = 0; round < 2 * wanted.size(); round++) {
      var edited = new PricingEditor(text).towards(wanted);
      if (edited.equals(text)) {
        break;
      }
      text = edited;
    }
    if (!amountsIn(text).equals(Optional.of(wanted))) {
      throw refusal();
    }
    var windows = new String(bytes, UTF_8).contains("\r");
    Disk.replace(file.toRealPath(), text.replace("\n", windows ? "\r\n" : "\n").getBytes(UTF_8));
  }

  /** Each set of amounts by its name. Empty if the text has errors. */
  private static Optional<Map<String, Map<Currency, BigDecimal>>> amountsIn(String text) {
    var file = new PricingEditor(text);
    var amounts = new HashMap<String, Map<Currency, BigDecimal>>();
    file.found.forEach(
        (name, found) -> amounts.put(name, new LinkedHashMap<>(found.amounts().values())));
    return file.hasErrors ? Optional.empty() : Optional.of(amounts);
  }

  private static OperatorException refusal() {
    return new OperatorException(
        "These amounts cannot be written into pricing.yml without changing others, so it was left"
            + " as it is. Edit it by hand.");
  }

  /** Edits every price that differs; in a file with aliases, only the first. */
  private String towards(Map<String, Map<Currency, BigDecimal>> wanted) {
    found.forEach(
        (name, written) -> {
          if (wanted.containsKey(name) && (aliases.isEmpty() || edits.isEmpty())) {
            var changes = new LinkedHashMap<>(wanted.get(name));
            changes.entrySet().removeAll(written.amounts().values().entrySet());
            change(written.mapping(), changes);
          }
        });
    var edited = new StringBuilder(text);
    edits.forEach((start, edit) -> edited.replace(offset(start), offset(edit.end()), edit.text()));
    return edited.toString();
  }

  private void change(YamlValue price, Map<Currency, BigDecimal> amounts) {
    var added = new ArrayList<String>();
    for (var amount : amounts.entrySet()) {
      var code = amount.getKey().getCurrencyCode();
      var value = amount.getValue();
      var number =
          value.scale() <= 0
              ? value.toPlainString()
              : WrittenAmounts.decimal(value, amount.getKey());
      price.writtenEntries().stream()
          .filter(entry -> price.node() instanceof Mapping)
          .filter(entry -> entry.key().text().filter(code::equalsIgnoreCase).isPresent())
          .findAny()
          .ifPresentOrElse(
              entry -> replace(entry.value().node(), number),
              () -> added.add(code + ": " + number));
    }
    if (added.isEmpty()) {
      return;
    }
    if (price.node() instanceof Mapping mapping) {
      append(mapping, added);
    } else if (price.node() instanceof Alias alias) {
      replace(alias, "{<<: *" + alias.name() + ", " + String.join(", ", added) + "}");
    }
  }

  /** If the value has an anchor, its aliases get the old value written out. */
  private void replace(YamlNode value, String replacement) {
    edits.put(value.span().start(), new Edit(value.span().end(), replacement));
    for (var alias : aliases) {
      if (alias.target() instanceof Scalar old && old.equals(value)) {
        var written = old.text().matches("[\\d.]+") ? old.text() : '"' + old.text() + '"';
        edits.putIfAbsent(alias.span().start(), new Edit(alias.span().end(), written));
      }
    }
  }

  private void append(Mapping mapping, List<String> entries) {
    var last = mapping.pairs().get(mapping.pairs().size() - 1);
    var at = last.value().span().end();
    var separator = ", ";
    if (!mapping.inBraces()) {
      var key = offset(last.key().span().start());
      separator = "\n" + " ".repeat(key - text.lastIndexOf('\n', key) - 1);
      at = text.codePointCount(0, (text + "\n").indexOf('\n', offset(at)));
    }
    edits.put(at, new Edit(at, separator + String.join(separator, entries)));
  }

  private int offset(int codePoints) {
    return text.offsetByCodePoints(0, codePoints);
  }
}
