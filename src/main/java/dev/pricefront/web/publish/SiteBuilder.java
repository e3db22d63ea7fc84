package dev.pricefront.web.publish;

import dev.pricefront.catalog.Catalog;
import dev.pricefront.catalog.CurrencyGaps;
import dev.pricefront.editor.EditedSite;
import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.site.Problems;
import dev.pricefront.site.SiteException;
import dev.pricefront.web.http.Deployment;
import dev.pricefront.web.render.CompiledSite;
import dev.pricefront.web.render.SiteSnapshot;
import dev.pricefront.web.templates.Templates;
import dev.pricefront.web.validation.GatewayRules;
import dev.pricefront.web.validation.RenderCheck;
import dev.pricefront.web.validation.SiteCompiler;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes a site through every check that stands before publication. */
final class SiteBuilder {
  private static final Logger log = LoggerFactory.getLogger(SiteBuilder.class);

  private final Deployment deployment;
  private final SiteSnapshot.CacheCounts cacheCounts;

  SiteBuilder(Deployment deployment, SiteSnapshot.CacheCounts cacheCounts) {
    this.deployment = deployment;
    this.cacheCounts = cacheCounts;
  }

  /**
   * A deploy can break a published edit, as by removing a plan whose price it quotes. Such edits
   * are set aside. Throws an {@link OperatorException} if the site fails even without them.
   */
  BuiltSite build(EditedSite source, Templates inUse, Function<CompiledSite, Catalog> catalog) {
    return source.fitting(site -> buildWhole(site, inUse, catalog));
  }

  /** The first of these that passes. */
  Optional<BuiltSite> buildFirstOf(
      List<Supplier<EditedSite>> sources,
      Templates inUse,
      Function<CompiledSite, Catalog> catalog) {
    for (var source : sources) {
      try {
        return Optional.of(build(source.get(), inUse, catalog));
      } catch (OperatorException failure) {
        log.debug("A fallback fails too: {}", failure.getMessage());
      }
    }
    return Optional.empty();
  }

  private BuiltSite buildWhole(
      EditedSite source, Templates inUse, Function<CompiledSite, Catalog> catalog) {
    var problems = new Problems();
    var site = SiteCompiler.compile(source.files(), inUse, deployment.base(), problems);
    problems.throwIfErrors();
    return new BuiltSite(source, snapshot(site, catalog.apply(site), problems), problems.list());
  }

  /** Renders the site's pages, and throws {@link SiteException} if one fails. */
  SiteSnapshot snapshot(CompiledSite site, Catalog catalog, Problems problems) {
    var snapshot = new SiteSnapshot(site, catalog, deployment, cacheCounts);
    new RenderCheck(snapshot).run(problems);
    problems.throwIfErrors();
    catalog.checkDiscounts(problems);
    CurrencyGaps.check(catalog, problems);
    GatewayRules.checkKeys(site.pricing(), deployment.availability(), problems);
    return snapshot;
  }
}
