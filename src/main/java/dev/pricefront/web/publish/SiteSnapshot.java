package dev.pricefront.web.publish;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.pricefront.catalog.BakedPrices;
import dev.pricefront.catalog.Catalog;
import dev.pricefront.catalog.Terms;
import dev.pricefront.catalog.Wording;
import dev.pricefront.site.Credit;
import dev.pricefront.visitor.Languages;
import dev.pricefront.web.http.Deployment;
import dev.pricefront.web.http.ResponseBody;
import dev.pricefront.web.templates.Templates;
import dev.pricefront.web.view.Converter;
import dev.pricefront.web.view.PageUrl;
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
public final class SiteSnapshot {
  private static final Logger log = LoggerFactory.getLogger(SiteSnapshot.class);
  private static final long CACHE_BYTES =
      Math.min(256L << 20, Runtime.getRuntime().maxMemory() / 4);

  private final CompiledSite draft;
  private final Catalog catalog;

  private final Languages languages;
  private final BakedPrices baked;
  private final PageRenderer renderer;
  private final CacheCounts counts;
  private final Cache<Key, ResponseBody> pages =
      Caffeine.newBuilder()
          .maximumWeight(CACHE_BYTES)
          .weigher((Key key, ResponseBody body) -> body.weight())
          .executor(Runnable::run)
          .build();

  /** Kept from one edition to the next. */
  public record CacheCounts(LongAdder hits, LongAdder misses) {}

  private record Key(PageUrl address, VisitorContext visitorContext) {}

  SiteSnapshot(CompiledSite draft, Catalog catalog, Deployment deployment, CacheCounts counts) {
    this.counts = counts;
    this.draft = draft;
    this.catalog = catalog;

    this.languages = new Languages(draft.copy().languages());
    this.baked = new BakedPrices(catalog);
    this.renderer = new PageRenderer(draft, catalog, baked, deployment);
  }

  public CompiledSite draft() {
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

  public PageRenderer renderer() {
    return renderer;
  }

  public Set<String> pageNames() {
    return draft.templates().pages().keySet();
  }

  /** How the site looks to someone of whom nothing is known but this. */
  public VisitorContext anyone(Locale language, Currency currency, Optional<Credit> geoCredit) {
    return new VisitorContext(
        language,
        Terms.plain(currency),
        false,
        Set.of(),
        Optional.empty(),
        geoCredit,
        Optional.empty(),
        Optional.empty());
  }

  public Optional<PagePath> route(String path) {
    return PagePath.of(path, pageNames(), languages, catalog.currencies());
  }

  public Optional<ResponseBody> cached(PageUrl address, VisitorContext visitorContext) {
    var body = Optional.ofNullable(pages.getIfPresent(new Key(address, visitorContext)));
    body.ifPresent(hit -> counts.hits().increment());
    return body;
  }

  public ResponseBody page(PageUrl address, VisitorContext visitorContext) {
    Function<Key, ResponseBody> render =
        key -> {
          counts.misses().increment();
          return safely(templates -> renderer.page(templates, address, visitorContext, false));
        };
    var key = new Key(address, visitorContext);
    return cached(address, visitorContext)
        .orElseGet(() -> address.isCommon() ? pages.get(key, render) : render.apply(key));
  }

  public ResponseBody preview(PageUrl address, VisitorContext visitorContext) {
    return safely(templates -> renderer.page(templates, address, visitorContext, true));
  }

  public ResponseBody single(
      String name, VisitorContext visitorContext, List<Credit> credits, Function<Wording, ?> view) {
    return safely(templates -> renderer.single(templates, name, visitorContext, credits, view));
  }

  public ResponseBody converter(
      VisitorContext visitorContext, List<Credit> credits, Function<Wording, Converter> converter) {
    return safely(templates -> renderer.converter(templates, visitorContext, credits, converter));
  }

  /**
   * An edited template can fail in a case that the trial did not try. The jar's stands in for it.
   */
  private ResponseBody safely(Function<Templates, String> render) {
    try {
      return ResponseBody.of(ResponseBody.HTML, render.apply(draft.templates()));
    } catch (TemplateException e) {
      log.error("{}", draft.templates().explain(e).getMessage());
      return ResponseBody.of(ResponseBody.HTML, render.apply(Templates.BUNDLED));
    }
  }
}
