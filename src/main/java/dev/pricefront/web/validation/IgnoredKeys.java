package dev.pricefront.web.validation;

import static java.util.stream.Collectors.joining;

import dev.pricefront.site.BrandKeys;
import dev.pricefront.site.Place;
import dev.pricefront.site.Problems;
import dev.pricefront.web.render.CompiledSite;
import dev.pricefront.web.templates.Templates;
import dev.pricefront.web.view.BrandView;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;

/**
 * Finds keys of the brand, and Markdown, that a site's own templates would ignore because they were
 * written before there were such things. The site still sells, so these are warnings.
 */
final class IgnoredKeys {
  private static final String LAYOUT = "layout.jte";
  private static final String PRICING = "pages/pricing.jte";
  private static final String CARD = "parts/card.jte";
  private static final String MARKDOWN = "the Markdown in ";
  private static final int KEYS_SHOWN = 6;

  /** Keys that match {@code keys} are shown only if the template has {@code word}. */
  private record Need(String keys, String template, String word) {}

  private static final List<Need> NEEDS =
      List.of(
          new Need("brand\\.(accent|theme|font|heading_font)", LAYOUT, "\"brand.css\""),
          new Need("plan\\..+\\.footnote", LAYOUT, "\"brand.css\""),
          new Need("(customer|quotation)s?\\..+", LAYOUT, "\"brand.css\""),
          new Need("brand\\.(logo|wordmark|home)", LAYOUT, "parts.logo("),
          new Need("brand\\.icon", LAYOUT, ".icon()"),
          new Need("brand\\.share_image", LAYOUT, ".shareImage()"),
          new Need("banner\\..+", LAYOUT, ".banner()"),
          new Need("header\\..+", LAYOUT, "parts.navigation("),
          new Need("footer\\..+", LAYOUT, ".footerLinks()"),
          new Need("brand\\.sections|(customer|quotation)s?\\..+", PRICING, ".order()"),
          new Need("plan\\..+\\.(badge|footnote)", CARD, "card.copy()"),
          new Need(MARKDOWN + "(hero\\.(title|text)|plans\\.note)", PRICING, "page.rich("),
          new Need(MARKDOWN + "plan\\..+\\.(tagline|feature\\.\\d+)", CARD, "card.copy()"),
          new Need(MARKDOWN + "group\\..+\\.text", "parts/section.jte", "page.rich("),
          new Need(MARKDOWN + "addon\\..+\\.text", "parts/options.jte", "page.rich("),
          new Need(MARKDOWN + "compare\\..+", "parts/comparison.jte", ".richText()"),
          new Need(MARKDOWN + "faq\\..+", "parts/questions.jte", ".richAnswer()"));

  private IgnoredKeys() {}

  static void check(CompiledSite site, Problems problems) {
    if (!BrandView.isStyled(site.pricing().brand(), site.copy())) {
      return;
    }
    var used = used(site);
    var ignored = new TreeMap<String, Set<String>>();
    for (var need : NEEDS) {
      if (!isMet(need, site.templates())) {
        used.stream()
            .filter(Pattern.compile(need.keys()).asMatchPredicate())
            .forEach(
                key -> ignored.computeIfAbsent(need.template(), t -> new TreeSet<>()).add(key));
      }
    }
    ignored.forEach(
        (template, keys) ->
            problems.warn(
                Place.of("templates/" + template),
                "This template ignores "
                    + keys.stream().limit(KEYS_SHOWN).collect(joining(", "))
                    + (keys.size() > KEYS_SHOWN
                        ? " and " + (keys.size() - KEYS_SHOWN) + " more"
                        : "")
                    + ". Delete it to get today's, or move it away, run \"init\" and repeat your"
                    + " edits."));
  }

  /** Whether a template asks for this copy by name, and so gives it a meaning of its own. */
  static boolean isNamedIn(Templates templates, String key) {
    return templates.sources().values().stream()
        .anyMatch(source -> source.contains('"' + key + '"'));
  }

  private static Set<String> used(CompiledSite site) {
    var used = new TreeSet<String>();
    site.pricing().brand().places().keySet().forEach(key -> used.add("brand." + key));
    for (var phrase : site.copy().all()) {
      if (BrandKeys.includes(phrase.key()) && !isNamedIn(site.templates(), phrase.key())) {
        used.add(phrase.key());
      } else if (!phrase.tags().isEmpty()) {
        used.add(MARKDOWN + phrase.key());
      }
    }
    return used;
  }

  /** The seller may have moved the line into a part of their own. */
  private static boolean isMet(Need need, Templates templates) {
    return templates.sources().entrySet().stream()
        .filter(
            source ->
                source.getKey().equals(need.template())
                    || (!Templates.BUNDLED.sources().containsKey(source.getKey())
                        && !source.getKey().startsWith("pages/")))
        .anyMatch(source -> source.getValue().contains(need.word()));
  }
}
