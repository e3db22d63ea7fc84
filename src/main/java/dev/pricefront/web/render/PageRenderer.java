package dev.pricefront.web.render;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.pricefront.catalog.BakedPrices;
import dev.pricefront.catalog.Catalog;
import dev.pricefront.catalog.Terms;
import dev.pricefront.catalog.Wording;
import dev.pricefront.money.PriceFormat;
import dev.pricefront.plumbing.BasePath;
import dev.pricefront.rates.provider.RateProviders;
import dev.pricefront.site.Credit;
import dev.pricefront.web.http.Deployment;
import dev.pricefront.web.http.Router;
import dev.pricefront.web.render.PageFactory.PageLinks;
import dev.pricefront.web.render.PageFactory.Use;
import dev.pricefront.web.templates.Templates;
import dev.pricefront.web.view.Card;
import dev.pricefront.web.view.Converter;
import dev.pricefront.web.view.Link;
import dev.pricefront.web.view.PageUrl;
import dev.pricefront.web.view.Prices;
import dev.pricefront.web.view.PricesFactory;
import dev.pricefront.web.view.SignedPageFallback;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Builds a page's view records and hands them to its template. There is one for each published
 * site. It keeps, from first use, whatever does not change from one request to the next.
 */
public final class PageRenderer {
  public static final String PRICING = "pricing";

  /** Bounds the copy that is kept with prices filled in, summed over all audiences. */
  private static final int MAX_KEPT_PHRASES = 100_000;

  private final CompiledSite site;
  private final Catalog catalog;
  private final BakedPrices baked;
  private final Deployment deployment;
  private final BasePath base;
  private final PageFactory pageFactory;
  private final LoadingCache<Audience, AudienceViews> audiences;

  /** The visitors who read the same words and the same prices. */
  private record Audience(Locale language, Terms terms, boolean bareDollar) {}

  private static final class AudienceViews {
    private final Wording wording;
    private volatile @Nullable PricesFactory prices;

    AudienceViews(Wording wording) {
      this.wording = wording;
    }

    /** Two threads may both build it, with equal results. */
    PricesFactory prices() {
      var factory = prices;
      if (factory == null) {
        factory = new PricesFactory(wording);
        prices = factory;
      }
      return factory;
    }
  }

  PageRenderer(CompiledSite site, Catalog catalog, BakedPrices baked, Deployment deployment) {
    this.site = site;
    this.catalog = catalog;
    this.baked = baked;
    this.deployment = deployment;
    this.base = deployment.base();
    this.pageFactory = new PageFactory(site, catalog, deployment);
    // A plan, or two of its prices, takes about as much memory in cards and cells as 25 phrases do.
    var phrases =
        site.copy().all().size() / site.copy().languages().size()
            + 25 * (catalog.plans().size() + catalog.pricing().slots().size() / 2);
    this.audiences =
        Caffeine.newBuilder()
            .maximumSize(Math.max(1, MAX_KEPT_PHRASES / Math.max(1, phrases)))
            .executor(Runnable::run)
            .build(this::viewsFor);
  }

  public BasePath base() {
    return base;
  }

  public Wording wording(Visitor visitor) {
    return views(visitor).wording;
  }

  public byte[] page(Templates templates, PageUrl url, Visitor visitor, boolean preview) {
    var origin = deployment.origin();
    var alternates =
        new ArrayList<>(pageFactory.links(visitor, language -> origin + url.path(language)));
    // Search engines accept only a canonical URL as x-default, so it names the default language.
    var fallback = url.path(site.copy().languages().get(0));
    alternates.add(new Link("x-default", "", origin + fallback, false));
    var credits =
        visitor.estimate().map(rate -> RateProviders.credits(rate.source())).orElse(List.of());
    var isListed = templates.pages().containsKey(url.page());
    var back = "/" + url.language().toLanguageTag() + "/" + url.page();
    var personal = url.personal(url.language());
    var query = personal.query();
    var picker = pageFactory.links(visitor, language -> personal.path(language) + query);
    var self =
        isListed
            ? new PageLinks(origin + url.path(), alternates, picker, back)
            : new PageLinks("", List.of(), picker, back);

    var page =
        pageFactory.of(
            wording(visitor),
            visitor,
            self,
            credits,
            preview
                ? Use.PREVIEW
                : url.linkStatus().hasToken()
                    ? Use.SIGNED
                    : url.isEmbed() && !isListed ? Use.PRIVATE : Use.PUBLIC);

    var prices = prices(url, visitor, origin + url.path());
    Function<Prices, byte[]> render =
        shown ->
            templates.render(templateOf(url, templates), Map.of("page", page, "prices", shown));
    var html = render.apply(prices);
    return url.linkStatus().hasToken()
        ? SignedPageFallback.withMessage(new String(html, UTF_8), prices, url.linkStatus())
            .map(render)
            .orElse(html)
        : html;
  }

  /**
   * The template for this URL. A site's own page wins over a built-in one of the same name, such as
   * "embed".
   */
  public static String templateOf(PageUrl url, Templates templates) {
    var builtIn =
        url.isEmbed()
            ? "embed.jte"
            : url.page().startsWith(PageUrl.BUY) ? "plan.jte" : templates.pages().get(PRICING);
    return requireNonNull(templates.pages().getOrDefault(url.page(), builtIn));
  }

  public Prices prices(PageUrl url, Visitor visitor, String canonical) {
    var payIn =
        visitor
            .quotable()
            .or(
                () ->
                    Optional.of(url.currency())
                        .filter(c -> !deployment.availability().quoting(catalog, c).isEmpty()));
    return views(visitor)
        .prices()
        .create(
            url,
            canonical,
            url.linkStatus()
                .account()
                .flatMap(account -> account.billingCurrency(catalog, visitor.unlocked()))
                .map(List::of)
                .orElseGet(() -> visitor.currencies(catalog)),
            new Card.Extras(visitor.estimate(), payIn));
  }

  /**
   * A page that is never cached, such as a notice or a quote. The template {@code <name>.jte} gets
   * the view as its parameter {@code name}.
   */
  public byte[] single(
      Templates templates,
      String name,
      Visitor visitor,
      List<Credit> credits,
      Function<Wording, ?> view) {
    return single(
        templates, name, visitor, credits, view, name.equals("pay") ? Use.PRIVATE : Use.PUBLIC);
  }

  /** The same for a page that has a token, in its address or in its links. */
  public byte[] withToken(
      Templates templates, String name, Visitor visitor, Function<Wording, ?> view) {
    return single(templates, name, visitor, List.of(), view, Use.SIGNED_NOTICE);
  }

  private byte[] single(
      Templates templates,
      String name,
      Visitor visitor,
      List<Credit> credits,
      Function<Wording, ?> view,
      Use use) {
    var wording = wording(visitor);
    var back = "/" + visitor.language().toLanguageTag() + "/" + PRICING;
    var page =
        pageFactory.of(
            wording, visitor, new PageLinks("", List.of(), List.of(), back), credits, use);
    return templates.render(name + ".jte", Map.of("page", page, name, view.apply(wording)));
  }

  public byte[] converter(
      Templates templates,
      Visitor visitor,
      List<Credit> credits,
      Function<Wording, Converter> converter) {
    var wording = wording(visitor);
    Function<Locale, String> path =
        language -> base.to(Router.CONVERTER + "?lang=" + language.toLanguageTag());
    var url = path.andThen(local -> deployment.origin() + local);
    var self =
        new PageLinks(
            url.apply(visitor.language()),
            pageFactory.links(visitor, url),
            pageFactory.links(visitor, path),
            Router.CONVERTER);
    var page = pageFactory.of(wording, visitor, self, credits, Use.PUBLIC);
    return templates.render(
        "converter.jte", Map.of("page", page, "converter", converter.apply(wording)));
  }

  private AudienceViews views(Visitor visitor) {
    return audiences.get(new Audience(visitor.language(), visitor.terms(), visitor.bareDollar()));
  }

  private AudienceViews viewsFor(Audience audience) {
    var format =
        new PriceFormat(audience.language(), catalog.pricing().style(), audience.bareDollar());
    return new AudienceViews(new Wording(site.copy(), catalog, baked, audience.terms(), format));
  }
}
