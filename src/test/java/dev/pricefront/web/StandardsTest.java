package dev.pricefront.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.testing.TestSite;
import java.net.URI;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The rules of promtool and of Lighthouse that the site could break. */
class StandardsTest {
  @AutoClose final TestSite site = TestSite.example().start();

  @Test
  void everyMetricHasHelp() {
    site.buy("/pricing", "pro");
    var text = site.settle().api("/metrics").open().body();
    var names = text.lines().filter(l -> l.startsWith("# TYPE ")).map(l -> l.split(" ", 0)[2]);

    assertThat(names)
        .contains("pricefront_checkouts_total", "pricefront_rates_age_seconds")
        .allSatisfy(name -> assertThat(text).containsPattern("# HELP " + name + " \\S"));
  }

  @Test
  void everyAlternateIsItsOwnCanonicalAddress() {
    for (var path : List.of("/", "/pricing", "/de/pricing", "/de/pricing/jpy")) {
      var html = site.visit(path).open().html();

      assertThat(html.select("link[hreflang=x-default]")).hasSize(1);
      assertThat(html.select("link[hreflang]").eachAttr("href"))
          .allSatisfy(url -> assertThat(canonicalOf(url)).isEqualTo(url));
    }
  }

  private String canonicalOf(String url) {
    var page = site.visit(URI.create(url).getPath()).speaking("ja").open();
    return page.html().select("link[rel=canonical]").attr("href");
  }
}
