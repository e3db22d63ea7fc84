package dev.pricefront.web.render;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.pricefront.catalog.BakedPrices;
import dev.pricefront.catalog.Catalog;
import dev.pricefront.catalog.Choices;
import dev.pricefront.catalog.ProductDefinitions;
import dev.pricefront.catalog.Wording;
import dev.pricefront.orders.Campaign;
import dev.pricefront.plumbing.RandomIds;
import dev.pricefront.site.Credit;
import dev.pricefront.site.Website;
import dev.pricefront.visitor.Languages;
import dev.pricefront.web.http.BodyWithBlanks;
import dev.pricefront.web.http.Deployment;
import dev.pricefront.web.http.ResponseBody;
import dev.pricefront.web.templates.Templates;
import dev.pricefront.web.view.Converter;
import dev.pricefront.web.view.PageUrl;
import gg.jte.TemplateException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The site as it is published at one moment: files, prices and the pages made of them. A change to
 * any of these makes a new snapshot, so a cached page can never be out of date.
 */
public final class SiteSnapshot {
  private static final Logger log = LoggerFactory.getLogger(SiteSnapshot.class);
  private static final long PAGE_CACHE_BYTES =
      Math.min(256L << 20, Runtime.getRuntime().maxMemory() / 4);
  private static final long JSON_CACHE_BYTES = PAGE_CACHE_BYTES / 8;

  /** Stands for any campaign tags in a cached page, since a click id is new in every request. */
  private static final String MARK = RandomIds.random("");

  private static final Campaign ANY_CAMPAIGN = new Campaign(Map.of(Campaign.PACKED, MARK));
  private static final Pattern TAGS = Pattern.compile("(?:" + Campaign.PACKED + "=)?" + MARK);

  private final CompiledSite site;
  private final Catalog catalog;
  private final Languages languages;
  private final BakedPrices baked;
  private final PageRenderer renderer;
  private final CacheCounts counts;
  private final Cache<Key, ResponseBody> pages = cache(PAGE_CACHE_BYTES, ResponseBody::weight);
  private final Cache<Key, BodyWithBlanks> taggedPages =
      cache(PAGE_CACHE_BYTES / 4, BodyWithBlanks::weight);
  private final Cache<JsonKey, ResponseBody> pricingJson =
      cache(JSON_CACHE_BYTES, ResponseBody::weight);

  /** Page cache hits and misses, kept from one snapshot to the next. */
  public record CacheCounts(LongAdder hits, LongAdder misses) {
    public static CacheCounts zero() {
      return new CacheCounts(new LongAdder(), new LongAdder());
    }
  }

  public record JsonKey(Visitor visitor, Choices choices) {}

  /** A cached page is rendered from its key alone, so it cannot depend on anything else. */
  private record Key(PageUrl url, Visitor visitor) {
    Key {
      visitor = visitor.withoutCountry();
    }
  }

  public SiteSnapshot(
      CompiledSite site, Catalog catalog, Deployment deployment, CacheCounts counts) {
    this.counts = counts;
    this.site = site;
    this.catalog = catalog;
    this.languages = new Languages(site.copy().languages());
    this.baked = new BakedPrices(catalog);
    this.renderer = new PageRenderer(site, catalog, baked, deployment);
  }

  public CompiledSite site() {
    return site;
  }

  public StaticAssets assets() {
    return site.assets();
  }

  public ProductDefinitions products() {
    return site.products();
  }

  public Catalog catalog() {
    return catalog;
  }

  public Website website() {
    return catalog.pricing().website();
  }

  public Languages languages() {
    return languages;
  }

  public BakedPrices baked() {
    return baked;
  }

  public PageRenderer renderer() {
    return renderer;
  }

  public Set<String> pageNames() {
    return site.templates().pages().keySet();
  }

  public Optional<PagePath> route(String path) {
    return PagePath.of(path, pageNames(), languages, catalog);
  }

  public Optional<ResponseBody> cached(PageUrl url, Visitor visitor) {
    var body =
        url.buyer().campaign().isEmpty()
            ? Optional.ofNullable(pages.getIfPresent(new Key(url, visitor)))
            : Optional.ofNullable(
                    taggedPages.getIfPresent(new Key(url.with(ANY_CAMPAIGN), visitor)))
                .map(page -> withTags(page, url));
    body.ifPresent(hit -> counts.hits().increment());
    return body;
  }

  /** Renders the page, and caches it if other visitors are likely to ask for the same. */
  public ResponseBody page(PageUrl url, Visitor visitor) {
    var key = new Key(url, visitor);
    if (!url.isCommon()) {
      return render(key);
    }
    if (url.buyer().campaign().isEmpty()) {
      return pages.get(key, missing -> render(missing).reusable());
    }
    return withTags(
        taggedPages.get(
            new Key(url.with(ANY_CAMPAIGN), visitor),
            missing -> new BodyWithBlanks(render(missing), TAGS)),
        url);
  }

  /** An encoded query has nothing else that HTML would need escaped. */
  private static ResponseBody withTags(BodyWithBlanks page, PageUrl url) {
    return page.filledWith(url.buyer().campaign().query().replace("&", "&amp;"));
  }

  /** The answers of {@code /api/pricing}, cached for as long as this snapshot is live. */
  public Cache<JsonKey, ResponseBody> pricingJson() {
    return pricingJson;
  }

  public ResponseBody preview(PageUrl url, Visitor visitor) {
    return safely(templates -> renderer.page(templates, url, visitor, true));
  }

  public ResponseBody single(
      String name, Visitor visitor, List<Credit> credits, Function<Wording, ?> view) {
    return safely(templates -> renderer.single(templates, name, visitor, credits, view));
  }

  public ResponseBody withToken(String name, Visitor visitor, Function<Wording, ?> view) {
    return safely(templates -> renderer.withToken(templates, name, visitor, view));
  }

  public ResponseBody converter(
      Visitor visitor, List<Credit> credits, Function<Wording, Converter> converter) {
    return safely(templates -> renderer.converter(templates, visitor, credits, converter));
  }

  private ResponseBody render(Key key) {
    counts.misses().increment();
    return safely(templates -> renderer.page(templates, key.url(), key.visitor(), false));
  }

  private static <K, V> Cache<K, V> cache(long maxBytes, ToIntFunction<V> weight) {
    return Caffeine.newBuilder()
        .maximumWeight(maxBytes)
        .weigher((K key, V body) -> weight.applyAsInt(body))
        .executor(Runnable::run)
        .build();
  }

  /**
   * An edited template can fail in a case that RenderCheck missed. The bundled one is then used.
   */
  private ResponseBody safely(Function<Templates, byte[]> render) {
    try {
      return ResponseBody.of(ResponseBody.HTML, render.apply(site.templates()));
    } catch (TemplateException e) {
      log.error("{}", site.templates().explain(e).getMessage());
      return ResponseBody.of(ResponseBody.HTML, render.apply(Templates.BUNDLED));
    }
  }
}
