package dev.pricefront.web.publish;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.pricefront.catalog.BakedPrices;
import dev.pricefront.catalog.Catalog;
import dev.pricefront.catalog.Terms;
import dev.pricefront.catalog.Wording;
import dev.pricefront.site.Credit;
import dev.pricefront.visitor.Languages;
import dev.pricefront.web.http.Body;
import dev.pricefront.web.http.Deployment;
import dev.pricefront.web.templates.Templates;
import dev.pricefront.web.view.Address;
import dev.pricefront.web.view.Converter;
import gg.jte.TemplateException;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The site as it is published at one moment: files, prices and the pages made of them. A change to
 * any of these makes a new edition, so a cached page can never be out of date.
 */
public final class Edition {
  private static final Logger log = LoggerFactory.getLogger(Edition.class);
  private static final long CACHE_BYTES =
      Math.min(256L << 20, Runtime.getRuntime().maxMemory() / 4);

  private final Draft draft;
  private final Catalog catalog;

  private final Languages languages;
  private final BakedPrices baked;
  private final Renderer renderer;
  private final CacheCounts counts;
  private final Cache<Key, Body> pages =
      Caffeine.newBuilder()
          .maximumWeight(CACHE_BYTES)
          .weigher((Key key, Body body) -> body.weight())
          .executor(Runnable::run)
          .build();

  /** Kept from one edition to the next. */
  public record CacheCounts(LongAdder hits, LongAdder misses) {}

  private record Key(Address address, Viewpoint viewpoint) {}

  Edition(Draft draft, Catalog catalog, Deployment deployment, CacheCounts counts) {
    this.counts = counts;
    this.draft = draft;
    this.catalog = catalog;

    this.languages = new Languages(draft.copy().languages());
    this.baked = new BakedPrices(catalog);
    this.renderer = new Renderer(draft, catalog, baked, deployment);
  }

  public Draft draft() {
    return draft;
  }

  public Catalog catalog() {
    return catalog;
  }

  public Languages languages() {
    return languages;
  }

  BakedPrices baked() {
    return baked;
  }

  public Renderer renderer() {
    return renderer;
  }

  public Set<String> pageNames() {
    return draft.templates().pages().keySet();
  }

  /** How the site looks to someone of whom nothing is known but this. */
  public Viewpoint anyone(Locale language, Currency currency, Optional<Credit> geoCredit) {
    return new Viewpoint(
        language,
        Terms.plain(currency),
        false,
        Set.of(),
        Optional.empty(),
        geoCredit,
        Optional.empty(),
        Optional.empty());
  }

  public Optional<Route> route(String path) {
    return Route.of(path, pageNames(), languages, catalog.currencies());
  }

  public Optional<Body> cached(Address address, Viewpoint viewpoint) {
    var body = Optional.ofNullable(pages.getIfPresent(new Key(address, viewpoint)));
    body.ifPresent(hit -> counts.hits().increment());
    return body;
  }

  public Body page(Address address, Viewpoint viewpoint) {
    Function<Key, Body> render =
        key -> {
          counts.misses().increment();
          return safely(templates -> renderer.page(templates, address, viewpoint, false));
        };
    var key = new Key(address, viewpoint);
    return cached(address, viewpoint)
        .orElseGet(() -> address.isCommon() ? pages.get(key, render) : render.apply(key));
  }

  public Body preview(Address address, Viewpoint viewpoint) {
    return safely(templates -> renderer.page(templates, address, viewpoint, true));
  }

  public Body single(
      String name, Viewpoint viewpoint, List<Credit> credits, Function<Wording, ?> view) {
    return safely(templates -> renderer.single(templates, name, viewpoint, credits, view));
  }

  public Body converter(
      Viewpoint viewpoint, List<Credit> credits, Function<Wording, Converter> converter) {
    return safely(templates -> renderer.converter(templates, viewpoint, credits, converter));
  }

  /**
   * An edited template can fail in a case that the trial did not try. The jar's stands in for it.
   */
  private Body safely(Function<Templates, String> render) {
    try {
      return Body.of(Body.HTML, render.apply(draft.templates()));
    } catch (TemplateException e) {
      log.error("{}", draft.templates().explain(e).getMessage());
      return Body.of(Body.HTML, render.apply(Templates.BUNDLED));
    }
  }
}
