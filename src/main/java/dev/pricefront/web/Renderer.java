package dev.pricefront.web;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import dev.pricefront.catalog.BakedPrices;
import dev.pricefront.catalog.Catalog;
import dev.pricefront.catalog.Wording;
import dev.pricefront.money.Country;
import dev.pricefront.money.PriceFormat;
import dev.pricefront.web.view.Address;
import dev.pricefront.web.view.Link;
import dev.pricefront.web.view.Notice;
import dev.pricefront.web.view.Page;
import dev.pricefront.web.view.Prices;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Builds a page's view records and hands them to its template. */
record Renderer(Draft draft, Catalog catalog, BakedPrices baked, Deployment deployment) {
  static final String PRICING = "pricing";

  /** Beside those of the offered currencies, a few that show the other rules at work. */
  private static final List<String> DEMO_COUNTRIES = List.of("AT", "DE", "ES", "FR", "NG", "US");

  Wording wording(Viewpoint viewpoint) {
    var format =
        new PriceFormat(viewpoint.language(), catalog.pricing().style(), viewpoint.bareDollar());
    return new Wording(draft.copy(), catalog, baked, viewpoint.terms(), format);
  }

  String page(Templates templates, Address address, Viewpoint viewpoint, boolean preview) {
    var wording = wording(viewpoint);
    var site = deployment.url();
    var alternates = new ArrayList<Link>();
    var picker = new ArrayList<Link>();
    for (var language : draft.copy().languages()) {
      var tag = language.toLanguageTag();
      var current = language.equals(address.language());
      alternates.add(new Link(tag, "", site + address.path(language), current));
      picker.add(new Link(tag, Page.nameOf(language), address.personal(language).url(), current));
    }
    var anyLanguage =
        address.shared() ? address.path(draft.copy().languages().get(0)) : "/" + address.page();
    alternates.add(new Link("x-default", "", site + anyLanguage, false));
    var page =
        new Page(
            wording,
            draft.assets()::url,
            site + address.path(),
            alternates,
            picker.size() > 1 ? picker : List.of(),
            viewpoint.geoCredit().stream().toList(),
            demo(viewpoint, address.personal(address.language()).path()),
            preview);
    var template = templates.pages().getOrDefault(address.page(), templates.pages().get(PRICING));
    var prices = Prices.of(wording, address, viewpoint.currencies(), site);
    return templates.render(requireNonNull(template), Map.of("page", page, "prices", prices));
  }

  String notice(Templates templates, Viewpoint viewpoint, Function<Wording, Notice> notice) {
    var wording = wording(viewpoint);
    var back = "/" + viewpoint.language().toLanguageTag() + "/" + PRICING;
    var page =
        new Page(
            wording,
            draft.assets()::url,
            "",
            List.of(),
            List.of(),
            viewpoint.geoCredit().stream().toList(),
            demo(viewpoint, back),
            false);
    return templates.render("notice.jte", Map.of("page", page, "notice", notice.apply(wording)));
  }

  private Optional<Page.Demo> demo(Viewpoint viewpoint, String back) {
    if (!deployment.isDemo()) {
      return Optional.empty();
    }
    // A currency's code begins with that of its home country.
    var homes = catalog.currencies().stream().map(c -> c.getCurrencyCode().substring(0, 2));
    var countries =
        Stream.concat(
                Stream.concat(homes, DEMO_COUNTRIES.stream())
                    .flatMap(code -> Country.find(code).stream()),
                Stream.concat(
                    catalog.pricing().currencies().assigned().keySet().stream(),
                    viewpoint.viewedAs().stream()))
            .distinct()
            .map(
                c ->
                    new Link(
                        c.code(),
                        c.name(viewpoint.language()),
                        "",
                        viewpoint.viewedAs().equals(Optional.of(c))))
            .sorted(
                comparing(Link::label, com.ibm.icu.text.Collator.getInstance(viewpoint.language())))
            .toList();
    return Optional.of(new Page.Demo(countries, back));
  }
}
