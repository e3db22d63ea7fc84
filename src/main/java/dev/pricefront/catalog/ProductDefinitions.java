package dev.pricefront.catalog;

import dev.pricefront.money.PriceFormat;
import dev.pricefront.plumbing.EnumNames;
import dev.pricefront.site.Addon;
import dev.pricefront.site.Copy;
import dev.pricefront.site.Layout;
import dev.pricefront.site.Plan;
import dev.pricefront.site.PriceSlot;
import dev.pricefront.site.Pricing;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;

/** The plans in {@code pricing.yml}, with their names from the site's copy. */
public record ProductDefinitions(Pricing pricing, Copy copy) {
  /** In the default language, as a gateway shows it on its payment page and receipts. */
  public String name(PriceSlot.Product product) {
    var name = text(key(product) + ".name").orElse(product.id());
    if (product.step().isEmpty()) {
      return name;
    }
    var picker = "picker." + pricing.plan(product.id()).orElseThrow().picker();
    var step =
        text(picker + ".step." + product.step())
            .orElseGet(() -> label(product.step(), PriceFormat.of(pricing.language())));
    return name + " (" + text(picker + ".label").map(label -> label + ": ").orElse("") + step + ")";
  }

  public String saleName(String id) {
    return text("sale." + id + ".name").orElse(id);
  }

  /** Stripe's tax code for a Product: its own, or else the site's. */
  public Optional<String> taxCode(PriceSlot.Product product) {
    var own =
        switch (product.kind()) {
          case PLAN -> pricing.plan(product.id()).flatMap(Plan::taxCode);
          case ADDON -> pricing.addon(product.id()).flatMap(Addon::taxCode);
          case USAGE -> Optional.<String>empty();
        };
    return own.or(pricing.tax()::code);
  }

  /** What the copy keys of a plan, an add-on or a meter begin with. */
  public static String key(PriceSlot.Product product) {
    return EnumNames.of(product.kind()) + "." + product.id().toLowerCase(Locale.ROOT);
  }

  /** For a step that the copy has no label for. */
  static String label(String step, PriceFormat format) {
    return Layout.Picker.size(step)
        .map(
            size ->
                Character.isLetter(step.charAt(step.length() - 1))
                    ? format.compact(size)
                    : format.number(size))
        .orElse(step);
  }

  private Optional<String> text(String key) {
    return copy.find(pricing.language(), key)
        .map(phrase -> PhraseTemplate.parse(phrase, List.of(), this::siteName).text().plain());
  }

  private Optional<String> siteName(MatchResult placeholder) {
    return placeholder.group().equals("{site}") ? Optional.of(pricing.name()) : Optional.empty();
  }
}
