package dev.pricefront.web.pages;

import static java.util.stream.Collectors.joining;

import dev.pricefront.web.http.CachePolicy;
import dev.pricefront.web.http.Deployment;
import dev.pricefront.web.http.ResponseBody;
import dev.pricefront.web.http.Router;
import dev.pricefront.web.publish.SitePublisher;
import dev.pricefront.web.view.PageUrl;
import java.util.LinkedHashSet;
import java.util.Optional;

/** {@code /robots.txt} and {@code /sitemap.xml}. */
public record SeoRoutes(SitePublisher publisher, Deployment deployment) {
  public void addTo(Router routes) {
    routes.get(
        "/robots.txt",
        e ->
            e.send(200, ResponseBody.of("text/plain;charset=utf-8", robots()), CachePolicy.SHARED));
    routes.get(
        "/sitemap.xml",
        e -> e.send(200, ResponseBody.of("application/xml", sitemap()), CachePolicy.SHARED));
  }

  private String robots() {
    return "User-agent: *\nDisallow: "
        + deployment.base().to("/admin")
        + "\nDisallow: "
        + deployment.base().to("/api/")
        + "\nSitemap: "
        + deployment.url()
        + "/sitemap.xml\n";
  }

  /** Page names, language tags and currency codes hold nothing that XML would need escaped. */
  private String sitemap() {
    var snapshot = publisher.live();
    var paths = new LinkedHashSet<String>();
    for (var page : snapshot.pageNames()) {
      for (var language : snapshot.languages().all()) {
        for (var currency : snapshot.catalog().currenciesFor(Optional.empty())) {
          var shared = PageUrl.of(deployment.base(), page, language, currency, true);
          paths.add(shared.personal(language).path());
          paths.add(shared.path());
        }
      }
    }
    return paths.stream()
        .map(path -> "<url><loc>" + deployment.origin() + path + "</loc></url>\n")
        .collect(
            joining(
                "",
"""
<?xml version="1.0" encoding="UTF-8"?>
<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
""",
                "</urlset>\n"));
  }
}
