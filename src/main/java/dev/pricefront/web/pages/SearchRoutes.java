package dev.pricefront.web.pages;

import static java.util.stream.Collectors.joining;

import dev.pricefront.site.Interval;
import dev.pricefront.web.http.Body;
import dev.pricefront.web.http.Caching;
import dev.pricefront.web.http.Deployment;
import dev.pricefront.web.http.Routes;
import dev.pricefront.web.publish.Publisher;
import dev.pricefront.web.view.Address;
import java.util.LinkedHashSet;
import java.util.Optional;

/** What search engines ask for. */
public record SearchRoutes(Publisher publisher, Deployment deployment) {
  public void addTo(Routes routes) {
    routes.get(
        "/robots.txt",
        e -> e.send(200, Body.of("text/plain;charset=utf-8", robots()), Caching.SHARED));
    routes.get(
        "/sitemap.xml", e -> e.send(200, Body.of("application/xml", sitemap()), Caching.SHARED));
  }

  private String robots() {
    return "User-agent: *\nDisallow: /admin\nDisallow: /api/\nSitemap: "
        + deployment.url()
        + "/sitemap.xml\n";
  }

  /** Page names, language tags and currency codes hold nothing that XML would need escaped. */
  private String sitemap() {
    var edition = publisher.live();
    var paths = new LinkedHashSet<String>();
    for (var page : edition.pageNames()) {
      for (var language : edition.languages().all()) {
        for (var currency : edition.catalog().currenciesFor(Optional.empty())) {
          var shared = Address.of(page, language, currency, Interval.MONTH, true);
          paths.add(shared.personal(language).path());
          paths.add(shared.path());
        }
      }
    }
    return paths.stream()
        .map(path -> "<url><loc>" + deployment.url() + path + "</loc></url>\n")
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
