package dev.pricefront.web.validation;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pricefront.catalog.PriceList;
import dev.pricefront.plumbing.Digests;
import dev.pricefront.plumbing.Json;
import dev.pricefront.site.files.SiteFiles;
import dev.pricefront.web.render.SiteSnapshot;
import dev.pricefront.web.templates.CompiledTemplates;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What the child JVM is asked to do: to compile {@code sources}, or to render a site. */
record SandboxJob(@Nullable Map<String, String> sources, @Nullable Rendering rendering) {
  /**
   * A snapshot as plain data, with nothing secret in it.
   *
   * @param files the site's own, by their paths. Those in static/ are empty, as a page needs only
   *     their names, and they may be larger than the child's heap.
   * @param base the path of {@code BASE_URL}
   */
  record Rendering(
      CompiledTemplates templates, Map<String, byte[]> files, PriceList prices, String base) {

    static Rendering of(SiteSnapshot snapshot, CompiledTemplates templates) {
      var site = snapshot.site().files();
      var files = new TreeMap<String, byte[]>();
      if (!site.isExample()) {
        files.put(SiteFiles.PRICING, site.pricingText().getBytes(UTF_8));
      }
      site.ownBelow("templates").forEach((name, bytes) -> files.put("templates/" + name, bytes));
      site.ownBelow("static").keySet().forEach(name -> files.put("static/" + name, new byte[0]));
      var listed = snapshot.catalog().prices();
      // Without the time of the fetch, which would make each refresh look like a change.
      var prices =
          new PriceList(listed.prices(), listed.coupons(), listed.offerCoupons(), Instant.EPOCH, 0);
      return new Rendering(templates, files, prices, snapshot.renderer().base().prefix());
    }

    /** Changes whenever anything does that the pages are made of. */
    String fingerprint() {
      return Digests.name(
          "",
          CompiledTemplates.fingerprint(templates.sources()),
          Json.write(List.of(files, prices, base)));
    }

    SiteFiles siteFiles() {
      return SiteFiles.of(new TreeMap<>(files));
    }
  }
}
