package dev.pricefront.site;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pricefront.money.Money;
import dev.pricefront.plumbing.Disk;
import dev.pricefront.plumbing.Fault;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;

/**
 * Changes amounts in {@code pricing.yml} where they stand, so that its comments and layout stay.
 */
public final class PricingEditor {
  private record Edit(int start, int end, String text) {}

  private PricingEditor() {}

  /**
   * Takes the new amounts by lookup key. The file is saved as UTF-8, with the line ends that it
   * had.
   */
  public static void rewrite(Path file, Map<String, List<Money>> amounts) throws IOException {
    var bytes = Files.readAllBytes(file);
    var text = TextFile.decode(SiteFiles.PRICING, bytes);
    var edited = new StringBuilder(text);
    for (var edit : edits(text, amounts)) {
      edited.replace(edit.start(), edit.end(), edit.text());
    }
    var problems = new Problems();
    var written = PricingReader.read(edited.toString(), problems).written();
    var asMeant =
        written.stream()
            .allMatch(
                w ->
                    w.amounts()
                        .values()
                        .containsAll(amounts.getOrDefault(w.reference(), List.of())));
    if (problems.hasErrors() || !asMeant) {
      throw new Fault(
          "pricing.yml shares amounts through aliases, so it was left as it is. Edit it by hand.");
    }
    var windows = new String(bytes, UTF_8).contains("\r");
    Disk.replace(
        file.toRealPath(),
        edited.toString().replace("\n", windows ? "\r\n" : "\n").getBytes(UTF_8));
  }

  /** Last first, so that one edit does not move the next. */
  private static Collection<Edit> edits(String text, Map<String, List<Money>> amounts) {
    var edits = new TreeMap<Integer, Edit>(Comparator.reverseOrder());
    for (var plan :
        YamlFile.parse(SiteFiles.PRICING, text, new Problems()).section("plans").items("plans")) {
      var keys = plan.section("id", "prices");
      for (var price : keys.entries("prices")) {
        var key =
            keys.get("id").flatMap(Yaml::text).orElse("") + "_" + price.key().text().orElse("");
        var wanted = amounts.getOrDefault(key.toLowerCase(Locale.ROOT), List.of());
        if (!wanted.isEmpty()) {
          edits(text, price.value(), wanted).forEach(edit -> edits.put(edit.start(), edit));
        }
      }
    }
    return edits.values();
  }

  private static List<Edit> edits(String text, Yaml mapping, List<Money> wanted) {
    IntUnaryOperator offset = codePoints -> text.offsetByCodePoints(0, codePoints);
    var present = AmountsReader.rejoined(mapping);
    var last = present.get(present.size() - 1);
    var keyAt = offset.applyAsInt(last.key().start());
    var separator =
        mapping.isInBraces() ? ", " : "\n" + " ".repeat(keyAt - text.lastIndexOf('\n', keyAt) - 1);
    var edits = new ArrayList<Edit>();
    var added = new StringBuilder();
    for (var amount : wanted) {
      var number = amount.isWhole() ? amount.major().toBigInteger().toString() : amount.decimal();
      present.stream()
          .filter(entry -> entry.key().currency().equals(Optional.of(amount.currency())))
          .findAny()
          .ifPresentOrElse(
              entry ->
                  edits.add(
                      new Edit(
                          offset.applyAsInt(entry.value().start()),
                          offset.applyAsInt(entry.end()),
                          number)),
              () -> added.append(separator).append(amount.code()).append(": ").append(number));
    }
    var end = offset.applyAsInt(last.end());
    var at = mapping.isInBraces() ? end : (text + "\n").indexOf('\n', end);
    edits.add(new Edit(at, at, added.toString()));
    return edits;
  }
}
