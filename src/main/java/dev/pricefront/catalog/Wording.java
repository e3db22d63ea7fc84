package dev.pricefront.catalog;

import dev.pricefront.money.Money;
import dev.pricefront.money.PriceFormat;
import dev.pricefront.plumbing.Spelling;
import dev.pricefront.site.Copy;
import dev.pricefront.site.Phrase;
import dev.pricefront.site.Plan;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.MatchResult;

/**
 * The site's copy as one visitor reads it: in their language, with their prices filled in. It gives
 * plain text, which a template then escapes. Each phrase is worked out once, so an instance should
 * be shared by all visitors with the same language and terms. It is thread-safe.
 */
public final class Wording {
  private final Copy copy;
  private final Catalog catalog;
  private final BakedPrices baked;
  private final Terms terms;
  private final PriceFormat format;
  private final Map<Phrase, Sentence> sentences = new ConcurrentHashMap<>();

  public Wording(Copy copy, Catalog catalog, BakedPrices baked, Terms terms, PriceFormat format) {
    this.copy = copy;
    this.catalog = catalog;
    this.baked = baked;
    this.terms = terms;
    this.format = format;
  }

  public Copy copy() {
    return copy;
  }

  public Catalog catalog() {
    return catalog;
  }

  public BakedPrices baked() {
    return baked;
  }

  public Terms terms() {
    return terms;
  }

  public PriceFormat format() {
    return format;
  }

  public Locale language() {
    return format.language();
  }

  public Optional<String> find(String key) {
    return copy.find(language(), key).map(phrase -> fill(phrase, Map.of()));
  }

  public String text(String key) {
    return text(key, Map.of());
  }

  /** Throws if no language has the key. */
  public String text(String key, Map<String, String> values) {
    return fill(copy.find(language(), key).orElseThrow(() -> missing(key)), values);
  }

  /** Picks the plural form for the count, and fills in {@code {count}}. */
  public String counted(String key, int count, Map<String, String> values) {
    var all = new HashMap<>(values);
    all.put("count", format.number(count));
    return fill(copy.find(language(), key, count).orElseThrow(() -> missing(key)), all);
  }

  public List<String> numbers(String prefix, String suffix) {
    return copy.numbers(language(), prefix, suffix);
  }

  public String name(Plan plan) {
    return find("plan." + plan.id() + ".name").orElse(plan.id());
  }

  public Optional<String> tagline(Plan plan) {
    return find("plan." + plan.id() + ".tagline");
  }

  public List<String> features(Plan plan) {
    var prefix = "plan." + plan.id() + ".feature.";
    return numbers(prefix, "").stream().map(n -> text(prefix + n)).toList();
  }

  /** The amount as it is written inside a sentence, also a right-to-left one. */
  public String price(Money amount) {
    return format.isolate(format.price(amount));
  }

  private String fill(Phrase phrase, Map<String, String> values) {
    var sentence = sentences.get(phrase);
    if (sentence == null) {
      sentence = Sentence.parse(baked.localize(phrase, terms, this::price), this::valueOf);
      sentences.put(phrase, sentence);
    }
    return sentence.fill(values);
  }

  private Optional<String> valueOf(MatchResult placeholder) {
    var name = placeholder.group(1).toLowerCase(Locale.ROOT);
    if (placeholder.group(2) == null) {
      return global(name);
    }
    var plan = catalog.pricing().plan(name);
    return Figure.find(placeholder.group(2))
        .flatMap(figure -> plan.flatMap(p -> figure.text(catalog, p, terms, format)))
        .map(format::isolate);
  }

  private Optional<String> global(String name) {
    return switch (name) {
      case "site" -> Optional.of(format.isolate(catalog.pricing().name()));
      case "currency" -> Optional.of(terms.currency().getCurrencyCode());
      default -> Optional.empty();
    };
  }

  private static NoSuchElementException missing(String key) {
    return new NoSuchElementException(
        "There is no copy for " + Spelling.quote(key) + ". Add it to the default language's file.");
  }
}
