package dev.pricefront.web.validation;

import dev.pricefront.catalog.Placeholders;
import dev.pricefront.gateway.stripe.prices.StripeRules;
import dev.pricefront.plumbing.BasePath;
import dev.pricefront.rates.provider.RateProviders;
import dev.pricefront.site.Problems;
import dev.pricefront.site.SiteException;
import dev.pricefront.site.copy.CopyReader;
import dev.pricefront.site.copy.CopyRules;
import dev.pricefront.site.files.SiteFiles;
import dev.pricefront.site.reader.PricingReader;
import dev.pricefront.web.render.CompiledSite;
import dev.pricefront.web.render.StaticAssets;
import dev.pricefront.web.templates.TemplateRules;
import dev.pricefront.web.templates.Templates;

/** Reads and compiles a site's files, and runs every rule that needs no prices. */
public final class SiteCompiler {
  private SiteCompiler() {}

  /**
   * Adds every problem that can be found without rendering. Throws only if a file cannot be read at
   * all. Edited templates are compiled in the sandbox, and cannot render until {@link RenderCheck}
   * has passed them.
   */
  public static CompiledSite compile(
      SiteFiles files, Templates inUse, BasePath base, Problems problems) {
    var templates = inUse;
    try {
      templates = TemplateSandbox.SHARED.compile(files, inUse, problems);
    } catch (SiteException e) {
      problems.addAll(e.problems());
    }
    var pricing = PricingReader.read(files.pricingText(), problems);
    StripeRules.check(pricing, problems);
    RateProviders.check(pricing, problems);
    GatewayRules.check(pricing, problems);
    var copy = CopyReader.read(files, pricing, problems);
    Placeholders.check(copy, pricing, problems);
    CopyRules.check(copy, pricing, templates.sources().values(), problems);
    TemplateRules.check(templates, problems);
    var site =
        new CompiledSite(
            files, pricing, copy, templates, new StaticAssets(files, pricing.brand(), copy));
    UrlRules.check(site, base, problems);
    BrandRules.check(site, problems);
    IgnoredKeys.check(site, problems);
    return site;
  }
}
