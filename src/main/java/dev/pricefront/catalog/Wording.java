package dev.pricefront.catalog;

import static java.util.Comparator.comparing;

import dev.pricefront.money.Money;
import dev.pricefront.money.PriceFormat;
import dev.pricefront.plumbing.Spelling;
import dev.pricefront.site.Addon;
import dev.pricefront.site.Copy;
import dev.pricefront.site.Phrase;
import dev.pricefront.site.Plan;
import dev.pricefront.site.PriceSlot;
import dev.pricefront.site.Usage;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.stream.Stream;

/**
 * The site's copy as one visitor reads it: in their language, with their prices filled in. A String
 * is plain text, which a template then escapes. Each phrase is worked out once, so an instance
 * should be shared by all visitors with the same language and terms. It is thread-safe.
 */
public final class Wording {
  private final Copy copy;
  private final Catalog catalog;
  private final BakedPrices baked;
  private final Terms terms;
  private final PriceFormat format;
  private final Map<Phrase, PhraseTemplate> templates = new ConcurrentHashMap<>();
  private final Map<AtStep, RichText> atSteps = new ConcurrentHashMap<>();

  private record AtStep(Phrase phrase, String plan, String step) {}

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

  public Optional<RichText> rich(String key) {
    return copy.find(language(), key).map(phrase -> sentence(phrase).text());
  }

  /** Throws if no language has the key. */
  public RichText richText(String key) {
    return rich(key).orElseThrow(() -> missing(key));
  }

  /** In copy about a plan at one step, {@code {step}} and the plan's own prices are that step's. */
  public Optional<RichText> rich(String key, Plan plan, String step) {
    return step.isEmpty()
        ? rich(key)
        : copy.find(language(), key).map(phrase -> atStep(phrase, plan, step));
  }

  /** The plural form for the count, if there is copy for the key. */
  public Optional<String> find(String key, long count) {
    // From a billion up, a smaller count with the same last digits is used. It fits an int, and
    // has the same plural form.
    var like = (int) (count < 1_000_000_000 ? count : count % 1_000_000 + 1_000_000);
    return copy.find(language(), key, like).map(phrase -> fill(phrase, Map.of()));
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

  public String name(Addon addon) {
    return find("addon." + addon.id() + ".name").orElse(addon.id());
  }

  public String name(Usage usage) {
    return find(ProductDefinitions.key(PriceSlot.Product.of(usage)) + ".name")
        .orElse(usage.meter());
  }

  /** What a placeholder such as "pro.month" stands for. Empty if there is no such. */
  public Optional<String> placeholder(String name) {
    var match = PhraseTemplate.PLACEHOLDER.matcher("{" + name + "}");
    return match.matches() ? valueOf(match) : Optional.empty();
  }

  public String groupName(String group) {
    return find("group." + group + ".name").orElse(group);
  }

  public String pickerLabel(String picker) {
    return find("picker." + picker + ".label").orElse(picker);
  }

  /** Such as "100K". */
  public String stepLabel(String picker, String step) {
    return find("picker." + picker + ".step." + step)
        .orElseGet(() -> ProductDefinitions.label(step, format));
  }

  public Optional<String> tagline(Plan plan) {
    return tagline(plan, plan.steps().get(0).id());
  }

  public Optional<String> tagline(Plan plan, String step) {
    return about(plan, step, "tagline").map(RichText::plain);
  }

  public List<String> features(Plan plan) {
    return features(plan, plan.steps().get(0).id());
  }

  public List<String> features(Plan plan, String step) {
    return richFeatures(plan, step).stream().map(RichText::plain).toList();
  }

  /** A step's own features replace the plan's of the same number, or are added among them. */
  public List<RichText> richFeatures(Plan plan, String step) {
    var prefix = "plan." + plan.id();
    return Stream.of(prefix + ".feature.", prefix + ".step." + step + ".feature.")
        .flatMap(series -> numbers(series, "").stream())
        .distinct()
        .sorted(comparing(Integer::valueOf))
        .flatMap(n -> about(plan, step, "feature." + n).stream())
        .toList();
  }

  /** What fills {@code {step}} in a plan's copy. */
  public Map<String, String> stepValue(Plan plan, String step) {
    return step.isEmpty()
        ? Map.of()
        : Map.of("step", format.isolate(stepLabel(plan.picker(), step)));
  }

  /** A part of a plan's copy, such as "tagline": the step's own, or else the plan's. */
  public Optional<RichText> about(Plan plan, String step, String part) {
    var prefix = "plan." + plan.id() + ".";
    return rich(prefix + "step." + step + "." + part, plan, step)
        .or(() -> rich(prefix + part, plan, step));
  }

  private RichText atStep(Phrase phrase, Plan plan, String step) {
    return atSteps.computeIfAbsent(
        new AtStep(phrase, plan.id(), step),
        key -> parse(phrase, match -> valueAt(plan, step, match).or(() -> valueOf(match))).text());
  }

  private Optional<String> valueAt(Plan plan, String step, MatchResult placeholder) {
    if (placeholder.group(2) == null) {
      return Optional.ofNullable(
          stepValue(plan, step).get(placeholder.group(1).toLowerCase(Locale.ROOT)));
    }
    return plan.id().equalsIgnoreCase(placeholder.group(1))
        ? figure(plan.id(), step + "." + placeholder.group(2))
        : Optional.empty();
  }

  /** The amount as it is written inside a sentence, also a right-to-left one. */
  public String price(Money amount) {
    return format.isolate(format.price(amount));
  }

  private String fill(Phrase phrase, Map<String, String> values) {
    return sentence(phrase).fill(values);
  }

  private PhraseTemplate sentence(Phrase phrase) {
    var template = templates.get(phrase);
    if (template == null) {
      template = parse(phrase, this::valueOf);
      templates.put(phrase, template);
    }
    return template;
  }

  private PhraseTemplate parse(Phrase phrase, Function<MatchResult, Optional<String>> known) {
    return PhraseTemplate.parse(phrase, baked.localize(phrase, terms, this::price), known);
  }

  private Optional<String> valueOf(MatchResult placeholder) {
    var name = placeholder.group(1).toLowerCase(Locale.ROOT);
    return placeholder.group(2) == null ? global(name) : figure(name, placeholder.group(2));
  }

  private Optional<String> figure(String owner, String name) {
    return PlaceholderFigure.of(owner, catalog.pricing())
        .flatMap(figures -> PlaceholderFigure.find(figures, name))
        .map(figure -> format.isolate(figure.text(catalog, terms, format)));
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
