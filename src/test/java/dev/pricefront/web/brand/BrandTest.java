package dev.pricefront.web.brand;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.options.ColorScheme;
import dev.pricefront.testing.Io;
import dev.pricefront.testing.Reply;
import dev.pricefront.testing.TestBrowser;
import dev.pricefront.testing.TestSite;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** One site with every part of a brand, living under a path. */
class BrandTest {
  @AutoClose static TestSite site = branded().set("BASE_URL", "http://127.0.0.1/plans").start();

  private final Reply page = site.visit("/plans/en/pricing/usd").open();

  static TestSite branded() {
    var folder = Path.of("src/test/resources/branded");
    var branded = TestSite.example();
    try (var files = Files.walk(folder)) {
      files
          .filter(Files::isRegularFile)
          .forEach(
              file ->
                  branded.write(
                      folder.relativize(file).toString(), Io.get(() -> Files.readAllBytes(file))));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return branded;
  }

  @Test
  void theFrameHasTheSellersPicturesAndLinks() {
    assertThat(attributes("a.brand", "href")).containsExactly("https://example.com");
    assertThat(attributes(".brand img", "alt")).containsExactly("Tidewren");
    assertThat(attributes(".brand source", "srcset").get(0))
        .startsWith("/plans/static/wordmark-dark.");
    assertThat(attributes("link[rel=icon]", "href").get(0)).startsWith("/plans/static/mark.");
    assertThat(attributes(".banner a, .navigation a, .footer-links a", "href"))
        .containsExactly(
            "/news",
            "/product",
            "/stories",
            "https://help.example.com",
            "https://app.example.com",
            "/terms",
            "/privacy");
    assertThat(page.text("footer > div")).isEqualTo("© Tidewren Ltd");
  }

  @Test
  void aLanguageMayHaveItsOwnAddressForALink() {
    assertThat(
            site.visit("/plans/ar/pricing").open().html().select(".navigation a").eachAttr("href"))
        .startsWith("/ar/product", "/stories");
  }

  @Test
  void aLinkPreviewGetsAWholeAddressAndPlainText() {
    assertThat(attributes("[property=og:image]", "content").get(0))
        .startsWith("http://127.0.0.1/plans/static/icon.");
    assertThat(attributes("[property=og:description], [name=description]", "content"))
        .containsOnly("Berths and bills from US$32 a month.");
    assertThat(site.visit("/plans/api/pricing").open().body())
        .contains("Up to 40 berths")
        .doesNotContain("**", "<strong>");
  }

  @Test
  void sectionsComeInTheListedOrderWithTheirMarkup() {
    assertThat(
            attributes(".hero, .cards, .customers, .quotations, .comparison, .questions", "class"))
        .containsExactly("hero", "cards", "customers", "quotations", "comparison", "questions");
    assertThat(page.text(".hero strong")).isEqualTo("US$32 a month");
    assertThat(page.html().select(".badge").eachText()).containsExactly("Most chosen", "New");
    assertThat(attributes("#plan-marina .fine-print a, .comparison a", "href"))
        .containsExactly("/meters", "/berths");
    assertThat(page.html().select(".questions dd ul > li")).hasSize(2);
  }

  @Test
  void theConverterIsOffWhileRatesAreOn() {
    assertThat(page.body()).doesNotContain("/converter");
    assertThat(List.of("", "/table.json", "/manifest.json", "-worker.js"))
        .allSatisfy(
            end -> assertThat(site.visit("/plans/converter" + end).open().status()).isEqualTo(404));
    assertThat(site.settle().api("/plans/rates/latest").open().status()).isEqualTo(200);
  }

  @Test
  void aBrowserShowsItInTheAccentWithNoFaults() {
    try (var browser = new TestBrowser()) {
      for (var isPhone : List.of(true, false)) {
        var shown =
            browser.open(
                site.url(isPhone ? "/plans/ar/pricing" : "/plans/en/pricing"),
                TestBrowser.from("DE")
                    .setViewportSize(isPhone ? 360 : 1280, 800)
                    .setColorScheme(isPhone ? ColorScheme.DARK : ColorScheme.LIGHT));

        assertThat(
                shown
                    .locator("#plan-marina .button")
                    .evaluate("b => getComputedStyle(b).backgroundColor"))
            .isEqualTo("rgb(255, 197, 49)");
        assertThat(
                shown
                    .locator(".brand img")
                    .evaluate("i => i.naturalWidth > 0 && i.currentSrc.includes('dark')"))
            .isEqualTo(isPhone);
        assertThat(TestBrowser.faults(shown)).isEmpty();
      }
    }
  }

  private List<String> attributes(String selector, String name) {
    return page.html().select(selector).eachAttr(name);
  }
}
