package dev.pricefront.web.validation;

import dev.pricefront.catalog.Catalog;
import dev.pricefront.catalog.Offer;
import dev.pricefront.catalog.Terms;
import dev.pricefront.site.Place;
import dev.pricefront.site.SiteException;
import dev.pricefront.web.templates.Templates;
import dev.pricefront.web.view.BuyForm;
import dev.pricefront.web.view.Prices;
import java.util.ArrayList;
import java.util.Map;
import java.util.TreeMap;

/**
 * Finds templates that leave out something that {@code pricing.yml} sells. A site's own copies may
 * date from before there were steps or add-ons, and would charge for what they do not show.
 */
final class OutdatedTemplates {
  /**
   * The templates that must be updated to show steps and add-ons, each with a text that only an
   * updated one contains.
   */
  private static final Map<String, String> CURRENT_IF_IT_HAS =
      new TreeMap<>(
          Map.of(
              "pages/pricing.jte", "sections()",
              "notice.jte", "offers.css",
              "parts/buy.jte", "options()",
              "parts/card.jte", "absence()",
              "parts/cards.jte", "absence()",
              "parts/comparison.jte", "heading()",
              "parts/controls.jte", "saving(interval",
              "parts/price.jte", "offer()"));

  private OutdatedTemplates() {}

  /** Throws {@link SiteException} if the rendered pricing page lacks a part that it needs. */
  static void check(String html, Prices prices, Catalog catalog, Templates templates) {
    var missing = new ArrayList<String>();
    var sections = prices.sections();
    if (sections.stream()
        .flatMap(s -> s.pickers().stream())
        .anyMatch(picker -> !canMove(html, picker))) {
      missing.add("steps");
    }
    if (prices.tabs().size() > 1 && !html.contains("group=")) {
      missing.add("groups");
    }
    var needsOptions =
        catalog.allOffers(Terms.plain(catalog.defaultCurrency())).stream()
            .filter(Offer::hasOptions)
            .anyMatch(
                offer ->
                    prices.cards().stream()
                        .anyMatch(
                            card ->
                                card.id().equals(offer.plan().id())
                                    && card.buy().flatMap(BuyForm::options).isPresent()));
    if (needsOptions && !(html.contains("data-options") && html.contains("offers."))) {
      missing.add("add-ons, usage, tiers or sign-up links");
    }
    if (missing.isEmpty()) {
      return;
    }
    var files =
        CURRENT_IF_IT_HAS.entrySet().stream()
            .filter(
                entry ->
                    !templates
                        .sources()
                        .getOrDefault(entry.getKey(), entry.getValue())
                        .contains(entry.getValue()))
            .map(entry -> "templates/" + entry.getKey())
            .toList();
    throw new SiteException(
        Place.of(files.isEmpty() ? "templates/pages/pricing.jte" : files.get(0)),
        "The pricing page does not show the "
            + String.join(" or the ", missing)
            + " of pricing.yml. "
            + (files.isEmpty()
                ? "Compare your templates with those that \"init\" writes into an empty folder."
                : "These templates are from before those: "
                    + String.join(", ", files)
                    + ". Move them away, run \"init\" to get today's, and repeat any edits of your own in those."));
  }

  /** Whether the page has a link to another step, or an option for one. */
  private static boolean canMove(String html, Prices.StepPicker picker) {
    return picker.steps().size() == 1
        || picker.steps().stream()
            .filter(step -> !step.current())
            .anyMatch(
                step ->
                    html.contains(picker.field() + "=" + step.code())
                        || html.contains("value=\"" + step.code() + "\"")
                        || html.contains(picker.id()));
  }
}
