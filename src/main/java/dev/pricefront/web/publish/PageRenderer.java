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

  public Wording wording(VisitorContext visitorContext) {
    var format =
        new PriceFormat(
            visitorContext.language(), catalog.pricing().style(), visitorContext.bareDollar());
    return new Wording(draft.copy(), catalog, baked, visitorContext.terms(), format);
  }

  String page(
      Templates templates, PageUrl address, VisitorContext visitorContext, boolean preview) {
    var wording = wording(visitorContext);
    var site = deployment.url();
    var alternates =
        new ArrayList<>(links(visitorContext, language -> site + address.path(language)));
    // Search engines heed only canonical addresses here, and those all name a language.
    var fallback = address.path(draft.copy().languages().get(0));
    alternates.add(new Link("x-default", "", site + fallback, false));
    var credits =
        visitorContext
            .estimate()
            .map(rate -> RateProviders.credits(rate.source()))
            .orElse(List.of());
    var picker = links(visitorContext, language -> address.personal(language).url());
    var place =
        new Spot(
            site + address.path(), alternates, picker, address.personal(address.language()).path());
    var page = frame(wording, visitorContext, place, credits, preview);
    var template = templates.pages().getOrDefault(address.page(), templates.pages().get(PRICING));
    var payIn =
        visitorContext
            .quotable()
            .or(
                () ->
                    Optional.of(address.currency())
                        .filter(c -> !deployment.ways().quoting(catalog, c).isEmpty()));
    var prices =
        Prices.of(
            wording,
            address,
            visitorContext.currencies(catalog),
            new Card.Extras(visitorContext.estimate(), payIn),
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
      VisitorContext visitorContext,
      List<Credit> credits,
      Function<Wording, ?> view) {
    var wording = wording(visitorContext);
    var back = "/" + visitorContext.language().toLanguageTag() + "/" + PRICING;
    var page =
        frame(wording, visitorContext, new Spot("", List.of(), List.of(), back), credits, false);
    return templates.render(name + ".jte", Map.of("page", page, name, view.apply(wording)));
  }

  String converter(
      Templates templates,
      VisitorContext visitorContext,
      List<Credit> credits,
      Function<Wording, Converter> converter) {
    var wording = wording(visitorContext);
    Function<Locale, String> path =
        language -> Router.CONVERTER + "?lang=" + language.toLanguageTag();
    var url = path.andThen(local -> deployment.url() + local);
    var place =
        new Spot(
            url.apply(visitorContext.language()),
            links(visitorContext, url),
            links(visitorContext, path),
            Router.CONVERTER);
    var page = frame(wording, visitorContext, place, credits, false);
    return templates.render(
        "converter.jte", Map.of("page", page, "converter", converter.apply(wording)));
  }

  private Page frame(
      Wording wording,
      VisitorContext visitorContext,
      Spot place,
      List<Credit> credits,
      boolean preview) {
    return new Page(
        wording,
        draft.assets()::url,
        place.canonical(),
        place.alternates(),
        place.picker().size() > 1 ? place.picker() : List.of(),
        Stream.concat(credits.stream(), visitorContext.geoCredit().stream()).toList(),
        demo(visitorContext, place.path()),
        preview);
  }

  /** One for each language. */
  private List<Link> links(VisitorContext visitorContext, Function<Locale, String> url) {
    return draft.copy().languages().stream()
        .map(
            l ->
                new Link(
                    l.toLanguageTag(),
                    Page.nameOf(l),
                    url.apply(l),
                    l.equals(visitorContext.language())))
        .toList();
  }

  private Optional<Page.Demo> demo(VisitorContext visitorContext, String back) {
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
                    visitorContext.viewedAs().stream()))
            .distinct()
            .map(
                c ->
                    new Link(
                        c.code(),
                        c.name(visitorContext.language()),
                        "",
                        visitorContext.viewedAs().equals(Optional.of(c))))
            .sorted(comparing(Link::label, Collator.getInstance(visitorContext.language())))
            .toList();
    return Optional.of(new Page.Demo(countries, back));
  }
}
