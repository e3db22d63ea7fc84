package dev.pricefront.web.publish;

import dev.pricefront.catalog.Catalog;
import dev.pricefront.editor.SiteValues;
import dev.pricefront.site.Phrase;
import dev.pricefront.site.Problem;
import dev.pricefront.site.Problems;
import dev.pricefront.site.SiteException;
import dev.pricefront.site.files.SiteFiles;
import dev.pricefront.site.files.SiteLimits;
import dev.pricefront.web.http.Deployment;
import dev.pricefront.web.render.CompiledSite;
import dev.pricefront.web.render.SiteSnapshot;
import dev.pricefront.web.templates.Templates;
import dev.pricefront.web.validation.SiteCompiler;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * A draft, taken through the same checks as a publication but without a call to Stripe.
 *
 * @param snapshot empty if the draft has errors
 */
public record DraftSite(
    SiteValues values, Optional<SiteSnapshot> snapshot, List<Problem> findings) {
  /** {@code changesPrices}: whether to show the amounts in the files, and not Stripe's. */
  public static DraftSite check(
      SiteFiles files,
      boolean changesPrices,
      Catalog live,
      Templates inUse,
      Deployment deployment) {
    var problems = new Problems();
    Optional<SiteSnapshot> snapshot = Optional.empty();
    try {
      SiteLimits.check(files);
      var site = SiteCompiler.compile(files, inUse, deployment.base(), problems);
      problems.throwIfErrors();
      var prices = changesPrices ? live.prices().afterApplying(site.pricing()) : live.prices();
      var builder = new SiteBuilder(deployment, SiteSnapshot.CacheCounts.zero());
      snapshot = Optional.of(builder.snapshot(site, new Catalog(site.pricing(), prices), problems));
    } catch (SiteException e) {
      problems.addAll(e.problems());
    }
    return new DraftSite(new SiteValues(files), snapshot, problems.list());
  }

  /**
   * The site as if it lived under this path, so that its links, files and forms all stay inside the
   * preview.
   */
  public static SiteSnapshot mount(
      SiteSnapshot draft, Deployment deployment, String path, UnaryOperator<Phrase> words) {
    var site = draft.site();
    return new SiteSnapshot(
        new CompiledSite(
            site.files(), site.pricing(), site.copy().map(words), site.templates(), site.assets()),
        draft.catalog(),
        new Deployment(
            URI.create(deployment.url() + path),
            false,
            "",
            List.of(),
            deployment.availability(),
            List.of()),
        SiteSnapshot.CacheCounts.zero());
  }
}
