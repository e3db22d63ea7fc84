package dev.pricefront.web.validation;

import static java.util.Objects.requireNonNull;

import dev.pricefront.catalog.Catalog;
import dev.pricefront.orders.spi.GatewayAvailability;
import dev.pricefront.orders.spi.Gateways;
import dev.pricefront.site.Problem;
import dev.pricefront.site.Problems;
import dev.pricefront.site.SiteException;
import dev.pricefront.site.copy.CopyReader;
import dev.pricefront.site.reader.PricingReader;
import dev.pricefront.web.render.CompiledSite;
import dev.pricefront.web.render.StaticAssets;
import dev.pricefront.web.sandbox.JobResult;
import dev.pricefront.web.sandbox.JobRunner;
import dev.pricefront.web.sandbox.TemplateWatchdog;
import dev.pricefront.web.templates.TemplateCompiler;
import java.io.IOException;
import java.time.Duration;
import java.util.Currency;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** The program of the child JVM, in which edited templates are compiled and first rendered. */
final class SandboxMain {
  /** CPU time. A page takes some milliseconds, and the first a few tenths of a second. */
  private static final Duration PAGE_LIMIT = Duration.ofSeconds(5);

  private SandboxMain() {}

  public static void main(String[] args) throws IOException {
    JobRunner.serve(SandboxJob.class, PAGE_LIMIT, SandboxMain::run);
  }

  private static JobResult run(SandboxJob job, TemplateWatchdog watchdog) {
    try {
      return job.rendering() == null
          ? compile(requireNonNull(job.sources()))
          : render(job.rendering(), watchdog);
    } catch (SiteException e) {
      return JobResult.failed(e.problems());
    }
  }

  /** A plain call of exit is refused even in a branch that no sample page reaches. */
  private static JobResult compile(Map<String, String> sources) {
    var compiled = TemplateCompiler.compile(sources);
    var exits =
        compiled.exits().stream()
            .map(place -> new Problem(true, place, TemplateWatchdog.EXITS))
            .toList();
    return exits.isEmpty()
        ? new JobResult(JobResult.Kind.PASSED, List.of(), compiled)
        : new JobResult(JobResult.Kind.HARMFUL, exits, null);
  }

  /**
   * Renders the site both as a real shop and as the demo, since passing here allows either. If only
   * one of them has an ordinary error, the server finds it when it runs as that one.
   */
  private static JobResult render(SandboxJob.Rendering job, TemplateWatchdog watchdog) {
    var files = job.siteFiles();
    var reportedByServer = new Problems();
    var pricing = PricingReader.read(files.pricingText(), reportedByServer);
    var copy = CopyReader.read(files, pricing, reportedByServer);
    var assets = new StaticAssets(files, pricing.brand(), copy);
    var site = new CompiledSite(files, pricing, copy, watchdog.watch(job.templates()), assets);
    var catalog = new Catalog(pricing, job.prices());
    var asShop = render(site, catalog, job.base(), false);
    var asDemo = render(site, catalog, job.base(), true);
    return asShop.isEmpty() || asDemo.isEmpty() ? JobResult.PASSED : JobResult.failed(asShop);
  }

  private static List<Problem> render(
      CompiledSite site, Catalog catalog, String base, boolean isDemo) {
    // The shop has every gateway, and the demo none, so that pages are seen with and without.
    var gateways = new HashMap<String, Predicate<Currency>>();
    if (!isDemo) {
      gateways.put(Gateways.STRIPE, currency -> true);
      site.pricing().quotes().gateways().keySet().forEach(name -> gateways.put(name, any -> true));
    }
    var check =
        new RenderCheck(
            SiteCheck.offline(site, catalog, base, isDemo, new GatewayAvailability(gateways)));
    try {
      check.renderAll();
      return List.of();
    } catch (RuntimeException e) {
      return check.explain(e).problems();
    }
  }
}
