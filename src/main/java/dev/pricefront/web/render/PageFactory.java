package dev.pricefront.web.render;

import dev.pricefront.catalog.Catalog;
import dev.pricefront.catalog.Wording;
import dev.pricefront.plumbing.BasePath;
import dev.pricefront.site.Credit;
import dev.pricefront.web.http.Deployment;
import dev.pricefront.web.view.Link;
import dev.pricefront.web.view.Page;
import dev.pricefront.web.view.Scripts;
import gg.jte.Content;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** Makes the {@link Page} that every template gets: its links, scripts, assets and credits. */
final class PageFactory {
  private final CompiledSite site;
  private final Deployment deployment;
  private final BasePath base;
  private final Content scripts;
  private final Content ownScripts;
  private final DemoCountries demoCountries;
  private final Map<String, String> assetUrls = new ConcurrentHashMap<>();

  /** Only a public page loads the scripts that pricing.yml lists. */
  enum Use {
    PUBLIC,
    PRIVATE,
    SIGNED,
    /** A message in place of a signed page, which may be inside the frame of an embedded table. */
    SIGNED_NOTICE,
    PREVIEW
  }

  /**
   * A page's links to itself.
   *
   * @param picker its URL in each language
   * @param path where the demo's form returns to
   */
  record PageLinks(String canonical, List<Link> alternates, List<Link> picker, String path) {}

  PageFactory(CompiledSite site, Catalog catalog, Deployment deployment) {
    this.site = site;
    this.deployment = deployment;
    this.base = deployment.base();
    this.scripts = Scripts.tags(catalog.pricing().website().scripts(), this::assetUrl);
    this.ownScripts = Scripts.tags(List.of(), this::assetUrl);
    this.demoCountries = new DemoCountries(catalog);
  }

  Page of(Wording wording, Visitor visitor, PageLinks self, List<Credit> credits, Use use) {
    return new Page(
        wording,
        this::assetUrl,
        self.canonical(),
        self.alternates(),
        self.picker().size() > 1 ? self.picker() : List.of(),
        Stream.concat(credits.stream(), visitor.geoCredit().stream()).toList(),
        demo(visitor, self.path()),
        use == Use.PREVIEW,
        base,
        scripts(use));
  }

  private Content scripts(Use use) {
    return switch (use) {
      case PUBLIC -> scripts;
      case PRIVATE, PREVIEW -> ownScripts;
      case SIGNED -> Scripts.withToken(List.of("events.js", "account.js"), this::assetUrl);
      case SIGNED_NOTICE ->
          Scripts.withToken(List.of("embed-frame.js", "account.js"), this::assetUrl);
    };
  }

  /** One for each language. */
  List<Link> links(Visitor visitor, Function<Locale, String> url) {
    return site.copy().languages().stream()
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
    var countries = demoCountries.options(visitor.language(), visitor.viewedAs());
    return Optional.of(new Page.Demo(countries, back));
  }

  /** Caches each file's URL. An unknown name throws, so the cache cannot grow without limit. */
  private String assetUrl(String name) {
    return assetUrls.computeIfAbsent(name, file -> base.to(site.assets().url(file)));
  }
}
