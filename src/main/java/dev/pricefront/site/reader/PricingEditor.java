package dev.pricefront.site.reader;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pricefront.money.Currencies;
import dev.pricefront.plumbing.Disk;
import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.site.Pricing;
import dev.pricefront.site.Problem;
import dev.pricefront.site.Problems;
import dev.pricefront.site.TextFile;
import dev.pricefront.site.WrittenAmounts;
import dev.pricefront.site.files.SiteFiles;
import dev.pricefront.site.yaml.YamlEditor;
import dev.pricefront.site.yaml.YamlFile;
import dev.pricefront.site.yaml.YamlNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Currency;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Says at which keys {@code pricing.yml} has its amounts, and changes them through {@link
 * YamlEditor}. It reads any YAML, and leaves out what has errors.
 */
public record PricingEditor(Pricing pricing, List<Located> amounts) {
  /**
   * A set of amounts with its key.
   *
   * @param isMapping false where a single value stands in place of amounts by currency
   * @param keys of the amounts that are written, as they are spelled
   */
  public record Located(
      WrittenAmounts written, String key, boolean isMapping, Map<Currency, String> keys) {
    /** Where an amount in this currency is, or would be. */
    public String keyOf(Currency currency) {
      return keys.getOrDefault(currency, key + "/" + currency.getCurrencyCode());
    }
  }

  public static PricingEditor of(String text) {
    var problems = new Problems();
    var reader = new AmountsReader();
    var pricing =
        PricingReader.read(YamlFile.parse(SiteFiles.PRICING, text, problems), reader, problems);
    return new PricingEditor(
        pricing, reader.found().values().stream().map(PricingEditor::locate).toList());
  }

  /**
   * Takes the new amounts by {@link WrittenAmounts#name}. The file is saved as UTF-8, with the line
   * ends that it had, and only if it then has no errors.
   */
  public static void rewrite(Path file, Map<String, Map<Currency, BigDecimal>> amounts)
      throws IOException {
    var bytes = Files.readAllBytes(file);
    var text = TextFile.decode(SiteFiles.PRICING, bytes);
    var changes = new LinkedHashMap<String, Optional<String>>();
    for (var price : of(text).amounts()) {
      amounts
          .getOrDefault(price.written().name(), Map.of())
          .forEach(
              (currency, value) ->
                  changes.put(price.keyOf(currency), Optional.of(value.toPlainString())));
    }
    var edited = YamlEditor.of(SiteFiles.PRICING, text).with(changes).text();
    var problems = new Problems();
    var unused = PricingReader.read(edited, problems);
    if (problems.hasErrors()) {
      throw new OperatorException(
          "With these amounts pricing.yml would have an error, so it was left as it is: "
              + problems.list().stream().filter(Problem::isError).findFirst().orElseThrow());
    }
    var windows = new String(bytes, UTF_8).contains("\r");
    Disk.replace(file.toRealPath(), edited.replace("\n", windows ? "\r\n" : "\n").getBytes(UTF_8));
  }

  private static Located locate(AmountsReader.Found found) {
    var mapping = found.mapping();
    var keys = new HashMap<Currency, String>();
    for (var entry : mapping.byCurrency()) {
      entry.key().text().flatMap(Currencies::find).ifPresent(c -> keys.put(c, entry.value().key()));
    }
    return new Located(
        found.amounts(),
        mapping.key(),
        mapping.node().resolved() instanceof YamlNode.Mapping,
        keys);
  }
}
