package dev.pricefront.web.publish;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import com.ibm.icu.text.Collator;
import dev.pricefront.catalog.BakedPrices;
import dev.pricefront.catalog.Catalog;
import dev.pricefront.catalog.Wording;
import dev.pricefront.money.Country;
import dev.pricefront.money.PriceFormat;
import dev.pricefront.rates.provider.RateProviders;
import dev.pricefront.site.Credit;
import dev.pricefront.web.http.Deployment;
import dev.pricefront.web.http.Router;
import dev.pricefront.web.templates.Templates;
import dev.pricefront.web.view.Card;
import dev.pricefront.web.view.Converter;
import dev.pricefront.web.view.Link;
import dev.pricefront.web.view.Page;
import dev.pricefront.web.view.PageUrl;
import dev.pricefront.web.view.Prices;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Builds a page's view records and hands them to its template. */
public record PageRenderer(
    CompiledSite draft, Catalog catalog, BakedPrices baked, Deployment deployment) {
  public static final String PRICING = "pricing";

  /** Beside those of the offered currencies, a few that show the other rules at work. */
  private static final List<String> DEMO_COUNTRIES = List.of("AT", "DE", "ES", "FR", "NG", "US");

  /** Where a page stands in the site. */
  private record Spot(String canonical, List<Link> alternates, List<Link> picker, String path) {}

  public Wording wording(Visitor visitor) {
    var format =
        new PriceFormat(visitor.language(), catalog.pricing().style(), visitor.bareDollar());
    return new Wording(draft.copy(), catalog, baked, visitor.terms(), format);
  }

  String page(Templates templates, PageUrl address, Visitor visitor, boolean preview) {
    var wording = wording(visitor);
    var site = deployment.url();
    var alternates = new ArrayList<>(links(visitor, language -> site + address.path(language)));
    // Search engines heed only canonical addresses here, and those all name a language.
    var fallback = address.path(draft.copy().languages().get(0));
    alternates.add(new Link("x-default", "", site + fallback, false));
    var credits =
        visitor.estimate().map(rate -> RateProviders.credits(rate.source())).orElse(List.of());
    var picker = links(visitor, language -> address.personal(language).url());
    var place =
        new Spot(
            site + address.path(), alternates, picker, address.personal(address.language()).path());
    var page = frame(wording, visitor, place, credits, preview);
    var template = templates.pages().getOrDefault(address.page(), templates.pages().get(PRICING));
    var payIn =
        visitor
            .quotable()
            .or(
                () ->
                    Optional.of(address.currency())
                        .filter(c -> !deployment.availability().quoting(catalog, c).isEmpty()));
    var prices =
        Prices.of(
            wording,
            address,
            visitor.currencies(catalog),
            new Card.Extras(visitor.estimate(), payIn),
            site);
    return templates.render(requireNonNull(template), Map.of("page", page, "prices", prices));
  }

  /**
   * A page for one visitor at one moment: the template {@code <name>.jte}, given a view by that
   * name.
   */
  String single(
      Templates templates,
      String name,
      Visitor visitor,
      List<Credit> credits,
      Function<Wording, ?> view) {
    var wording = wording(visitor);
    var back = "/" + visitor.language().toLanguageTag() + "/" + PRICING;
    var page = frame(wording, visitor, new Spot("", List.of(), List.of(), back), credits, false);
    return templates.render(name + ".jte", Map.of("page", page, name, view.apply(wording)));
  }

  String converter(
      Templates templates,
      Visitor visitor,
      List<Credit> credits,
      Function<Wording, Converter> converter) {
    var wording = wording(visitor);
    Function<Locale, String> path =
        language -> Router.CONVERTER + "?lang=" + language.toLanguageTag();
    var url = path.andThen(local -> deployment.url() + local);
    var place =
        new Spot(
            url.apply(visitor.language()),
            links(visitor, url),
            links(visitor, path),
            Router.CONVERTER);
    var page = frame(wording, visitor, place, credits, false);
    return templates.render(
        "converter.jte", Map.of("page", page, "converter", converter.apply(wording)));
  }

  private Page frame(
      Wording wording, Visitor visitor, Spot place, List<Credit> credits, boolean preview) {
    return new Page(
        wording,
        draft.assets()::url,
        place.canonical(),
        place.alternates(),
        place.picker().size() > 1 ? place.picker() : List.of(),
        Stream.concat(credits.stream(), visitor.geoCredit().stream()).toList(),
        demo(visitor, place.path()),
        preview);
  }

  /** One for each language. */
  private List<Link> links(Visitor visitor, Function<Locale, String> url) {
    return draft.copy().languages().stream()
        .map(
            l ->
                new Link(
                    l.toLanguageTag(), Page.nameOf(l), url.apply(l), l.equals(visitor.language())))
        .toList();
  }

  private Optional<Page.Demo> demo(Visitor visitor, String back) {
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
                    visitor.viewedAs().stream()))
            .distinct()
            .map(
                c ->
                    new Link(
                        c.code(),
                        c.name(visitor.language()),
                        "",
                        visitor.viewedAs().equals(Optional.of(c))))
            .sorted(comparing(Link::label, Collator.getInstance(visitor.language())))
            .toList();
    return Optional.of(new Page.Demo(countries, back));
  }
}
