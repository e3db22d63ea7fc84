package dev.pricefront.web.validation;

import static java.util.Comparator.comparing;

import dev.pricefront.catalog.Catalog;
import dev.pricefront.catalog.PriceList;
import dev.pricefront.catalog.ProductDefinitions;
import dev.pricefront.orders.spi.GatewayAvailability;
import dev.pricefront.plumbing.BasePath;
import dev.pricefront.site.Phrase;
import dev.pricefront.site.Problem;
import dev.pricefront.site.Problems;
import dev.pricefront.site.SiteException;
import dev.pricefront.site.files.SiteFiles;
import dev.pricefront.site.files.SiteFolder;
import dev.pricefront.web.http.Deployment;
import dev.pricefront.web.render.CompiledSite;
import dev.pricefront.web.render.SiteSnapshot;
import dev.pricefront.web.templates.Templates;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A site checked as far as it can be without a network: what {@code check} reports, and what an
 * edit must pass before Stripe is asked about it.
 */
public final class SiteCheck {
  private final Problems problems = new Problems();
  private final Optional<SiteSnapshot> snapshot;

  private SiteCheck(Supplier<SiteFiles> files, BasePath base) {
    Optional<SiteSnapshot> made = Optional.empty();
    try {
      var site = SiteCompiler.compile(files.get(), Templates.BUNDLED, base, problems);
      made = snapshotOf(site);
      made.ifPresent(snapshot -> new RenderCheck(snapshot).run(problems));
    } catch (SiteException e) {
      problems.addAll(e.problems());
    }
    this.snapshot = made;
  }

  public static SiteCheck of(SiteFolder folder) {
    return of(folder, BasePath.ROOT);
  }

  public static SiteCheck of(SiteFolder folder, BasePath base) {
    return new SiteCheck(folder::read, base);
  }

  public static SiteCheck of(SiteFiles files) {
    return new SiteCheck(() -> files, BasePath.ROOT);
  }

  public List<Problem> problems() {
    return problems.list();
  }

  /** Each amount in the copy that visitors see replaced by a price, by file and line. */
  public List<String> replacedPrices() {
    return snapshot.stream()
        .flatMap(
            made ->
                made.site().copy().all().stream()
                    .sorted(
                        comparing((Phrase phrase) -> phrase.place().file())
                            .thenComparing(phrase -> phrase.place().line()))
                    .flatMap(phrase -> made.baked().replacements(phrase).stream()))
        .toList();
  }

  /** Throws {@link SiteException} if the site has errors. */
  public ProductDefinitions products() {
    problems.throwIfErrors();
    return snapshot.orElseThrow().products();
  }

  /**
   * The site with the amounts in its own file. Empty if that file has errors that leave no prices.
   */
  private Optional<SiteSnapshot> snapshotOf(CompiledSite site) {
    var brokenPrices =
        problems.list().stream()
            .anyMatch(p -> p.isError() && p.place().file().equals(SiteFiles.PRICING));
    try {
      var catalog = new Catalog(site.pricing(), PriceList.declaredIn(site.pricing()));
      return Optional.of(offline(site, catalog, "", true, new GatewayAvailability(Map.of())));
    } catch (SiteException | IllegalArgumentException | NoSuchElementException e) {
      if (brokenPrices) {
        return Optional.empty();
      }
      throw e;
    }
  }

  /** A snapshot that is only rendered, and never served. {@code base}: the path of its address. */
  static SiteSnapshot offline(
      CompiledSite site,
      Catalog catalog,
      String base,
      boolean isDemo,
      GatewayAvailability gateways) {
    var url = URI.create("http://localhost" + base);
    return new SiteSnapshot(
        site,
        catalog,
        new Deployment(url, isDemo, "", List.of(), gateways, List.of()),
        SiteSnapshot.CacheCounts.zero());
  }
}
