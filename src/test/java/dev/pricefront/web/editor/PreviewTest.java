package dev.pricefront.web.editor;

import static dev.pricefront.testing.EditorClient.TITLE;
import static dev.pricefront.testing.EditorClient.admin;
import static dev.pricefront.testing.EditorClient.editor;
import static dev.pricefront.testing.EditorClient.newSite;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.site.files.SiteFolder;
import dev.pricefront.testing.Cases;
import dev.pricefront.testing.EditorClient;
import dev.pricefront.testing.TestSite;
import dev.pricefront.web.http.Router;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class PreviewTest {
  @AutoClose final TestSite site = newSite();
  final EditorClient ana = editor(site, "Ana");

  @Test
  void aLinkShowsTheDraftUnindexedSellsNothingAndExpires() {
    site.live();
    var link = ana.type(TITLE, "Secret launch").link();

    var page = site.visit(link + "/JP/en/pricing").open();
    assertThat(page.text("h1")).isEqualTo("Secret launch");
    assertThat(page.currency()).isEqualTo("JPY");
    assertThat(page.header("X-Robots-Tag")).contains("noindex");
    assertThat(page.header("Cache-Control")).contains("no-store");
    assertThat(page.html().select("form[method=post]").eachAttr("action"))
        .isNotEmpty()
        .containsOnly(link + "/JP/checkout");
    assertThat(site.visit(link + "/JP/checkout").post(page.form("pro")).status()).isEqualTo(403);
    assertThat(site.stripe().requests("POST", "/v1/checkout/sessions")).isEmpty();
    assertThat(Router.loggable("/shop" + link + "/JP")).isEqualTo("/shop/admin/draft/");

    assertThat(site.visit(link + "0/JP/en/pricing").open().status()).isEqualTo(404);
    site.clock().advance(Duration.ofDays(7));
    assertThat(site.visit(link + "/JP/en/pricing").open().status()).isEqualTo(404);

    var second = ana.link();
    ana.publish().type(TITLE, "The next secret");
    assertThat(site.visit(second + "/JP/en/pricing").open().status()).isEqualTo(404);
  }

  @Test
  void underAPathEveryLinkOfThePreviewStaysInIt() {
    site.set("BASE_URL", "http://localhost/shop").start();
    var page = ana.visit("/shop/admin/edit/preview/any/en/pricing").open();

    assertThat(page.html().select("link[rel=stylesheet], a[hx-get]").eachAttr("href"))
        .isNotEmpty()
        .allSatisfy(
            href -> {
              assertThat(href).startsWith("/shop/admin/edit/preview/any/");
              assertThat(ana.visit(href).open().status()).isEqualTo(200);
            });
  }

  @TestFactory
  Stream<DynamicTest> theMarksOfTheEditorsPreviewChangeNothingThatIsSeen() {
    return Cases.each(
        List.of("src/test/resources/branded", "examples/analytics", "examples/platform"),
        folder -> {
          try (var other = TestSite.example()) {
            new SiteFolder(Path.of(folder)).read().own().forEach(other::write);
            var root = admin(other.start());
            var marked = root.visit("/admin/edit/preview/DE/en/pricing").open();
            var plain = other.visit(root.link() + "/DE/en/pricing").open();

            assertThat(marked.body()).contains("\u2064");
            assertThat(plain.body()).doesNotContain("\u2064");
            assertThat(marked.text("#page")).isEqualToNormalizingWhitespace(plain.text("#page"));
          }
        });
  }

  @Test
  void theFirstEditOfTheExampleKeepsItsOtherWordsAndLanguages() {
    try (var example = TestSite.example().start()) {
      var before = example.visit("/de/pricing").open();

      admin(example).type(TITLE, "Ours now").publish();

      assertThat(example.visit("/en/pricing").open().text("main"))
          .contains("Ours now", "Unlimited notes");
      assertThat(example.visit("/de/pricing").open().body()).isEqualTo(before.body());
    }
  }
}
