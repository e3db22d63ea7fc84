package dev.pricefront.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.ColorScheme;
import dev.pricefront.site.files.SiteScaffold;
import dev.pricefront.testing.Io;
import dev.pricefront.testing.TestBrowser;
import dev.pricefront.testing.TestSite;
import dev.pricefront.testing.Thoroughness;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each shape of a real price list, bought in a browser. */
class ShapesBrowserTest {
  private static final int MAX_FIRST_VISIT_BYTES = 35_000;

  @AutoClose static TestBrowser browser = new TestBrowser();
  @AutoClose TestSite site = TestSite.example();
  private Page page;
  private boolean javaScript;

  @ParameterizedTest(name = "JavaScript on: {0}")
  @ValueSource(booleans = {true, false})
  void byTraffic(boolean withJavaScript) {
    open("analytics", withJavaScript);
    if (javaScript) {
      page.focus("#step-pageviews");
      page.keyboard().press("ArrowRight");
      page.keyboard().press("ArrowRight");
    } else {
      page.click("#step-pageviews-500k");
    }
    expectTotal("starter", "43.00");
    expect("#plan-growth .features", "500K pageviews");
    page.click("#interval-year");
    expectTotal("growth", "700.00");

    buy("growth", "€0", "Your trial has begun");
    assertThat(site.newestOrder().path("step").asText()).isEqualTo("500k");
  }

  @ParameterizedTest(name = "JavaScript on: {0}")
  @ValueSource(booleans = {true, false})
  void perUserWithExtras(boolean withJavaScript) {
    open("workspace", withJavaScript);
    page.fill("#seats-company", "30");
    page.fill("#addon-company--devices", "2");
    page.check("#addon-company--signing");
    update("company");
    expectTotal("company", "758.00");
    page.click("#breakdown-company summary");
    expect("#breakdown-company", "5 × €12");

    buy("company", "€758", "You paid €758");
  }

  @Test
  void countsThatTheServerHasNotAnsweredYetGoWithTheNextChange() {
    open("workspace", true);
    var unanswered = new ArrayList<Route>();
    page.route(url -> url.contains("?") && !url.contains("signing"), unanswered::add);

    page.fill("#seats-company", "30");
    page.fill("#addon-team--devices", "2");
    page.check("#addon-company--signing");

    expectTotal("company", "758.00");
    assertThat(unanswered).isNotEmpty();
  }

  @ParameterizedTest(name = "JavaScript on: {0}")
  @ValueSource(booleans = {true, false})
  void twoAudiences(boolean withJavaScript) {
    open("workspace", withJavaScript);
    page.click("#group-personal");
    expect("#plan-plus .price", "€36 per year");
    page.fill("#addon-plus--storage", "10");
    update("plus");
    expectTotal("plus", "61.00");

    buy("plus", "€61", "You paid €61");
  }

  @Test
  void manyExtras() {
    open("extras", true);
    page.click("#step-subscribers-2500");
    expectTotal("letter", "24.00");
    page.locator(".addon input").all().forEach(Locator::check);
    expectTotal("letter", "332.00");

    buy("letter", "€332", "You paid €332");
  }

  @ParameterizedTest(name = "slider first: {0}")
  @ValueSource(booleans = {true, false})
  void aSliderAndAnAddOnKeepEachOthersUnansweredChange(boolean sliderFirst) {
    open("extras", true);
    var unanswered = new ArrayList<Route>();
    page.route(url -> url.contains("step.") != url.contains("addon."), unanswered::add);
    Runnable slide = () -> page.press("#step-subscribers", "ArrowRight");
    Runnable tick = () -> page.locator(".addon input").first().check();

    (sliderFirst ? slide : tick).run();
    page.waitForCondition(() -> !unanswered.isEmpty());
    (sliderFirst ? tick : slide).run();

    page.waitForURL(url -> url.contains("step.") && url.contains("addon."));
    assertThat(page.inputValue("#step-subscribers")).isEqualTo("1");
    assertThat(page.locator(".addon input").first().isChecked()).isTrue();
  }

  @ParameterizedTest(name = "JavaScript on: {0}")
  @ValueSource(booleans = {true, false})
  void baseAndUsage(boolean withJavaScript) {
    open("platform", withJavaScript);
    expect("#plan-pro .rates", "then €0.00325 per user");
    page.click("#calculator-pro summary");
    page.fill("#usage-pro--0", "60000");
    page.keyboard().press("Enter");
    expect("#calculator-pro", "€57.50 a month");
    assertThat(
            page.evaluate(
                "(box => box.scrollWidth > box.clientWidth)(document.querySelector('.comparison'))"))
        .isEqualTo(false);

    buy("pro", "€25", "You paid €25");
  }

  @Test
  void twoPriceLists() {
    open("lists", true);
    page.selectOption("#step-contacts--marketing", "25k");
    expectTotal("broadcast", "180.00");
    page.click("#plan-scale a");
    expect("#plan-scale .rates", "then €0.80 per 1,000");
    page.click("#step-emails--transactional-1m");
    expect("#plan-scale .rates", "then €0.65 per 1,000");
    expect("#plan-pro", "Available up to 100K");
    expectTotal("broadcast", "180.00");
    assertThat(page.locator(".comparison tbody").allInnerTexts())
        .satisfiesExactly(
            first -> assertThat(first).contains("Dedicated").doesNotContain("Audiences"),
            second -> assertThat(second).contains("Audiences").doesNotContain("Dedicated"));

    buy("scale", "€650", "You paid €650");
  }

  @Test
  void licences() {
    open("licences", true);
    expect("#plan-business .price", "€65 per year for 1 licence");
    page.fill("#seats-business", "11");
    expect("#plan-business .price", "€660 per year for 11 licences");

    buy("business", "€660", "You paid €660");
  }

  @Test
  void longTerms() {
    open("hosting", true);
    expect("#interval-two_years[aria-current]", "Save 25%");
    expect("#plan-family .billing", "€108 for 2 years, then €216 every 2 years");

    buy("family", "€108", "You paid €108");
  }

  @Test
  void upgradeInTheApp() {
    open("upgrade", true);
    page.click("#interval-year");
    expectTotal("plus", "80.00");
    page.fill("#seats-plus", "4");
    expectTotal("plus", "320.00");
    page.click("#plan-plus .button");
    page.waitForURL(
        site.url("/signup?from=pricing&plan=plus&interval=year&currency=EUR&quantity=4#form"));

    var choices = URI.create(page.url()).getQuery().replace("from=pricing&", "");
    page.navigate(site.api("/api/checkout").send("POST", choices).json().path("url").asText());
    expect("#due", "€320");
  }

  @Test
  void typingAndDraggingGoOnWhileTheTotalsChangeAndBackRestoresThem() {
    open("workspace", true);
    page.fill("#seats-team", "");
    page.keyboard().type("3");
    expectTotal("team", "24.00");
    page.keyboard().type("5");
    expectTotal("team", "280.00");
    expect("body > [aria-live]", "€280");
    PlaywrightAssertions.assertThat(page.locator("#seats-company")).hasValue("35");

    page.click("#interval-year");
    expectTotal("team", "2800.00");
    page.goBack();
    expectTotal("team", "280.00");
    page.check("#addon-team--signing");
    expectTotal("team", "385.00");

    page.fill("#seats-company", "300");
    PlaywrightAssertions.assertThat(page.locator("#seats-team")).hasValue("50");
    page.uncheck("#addon-team--signing");
    expectTotal("team", "400.00");
    PlaywrightAssertions.assertThat(page.locator("#seats-company")).hasValue("300");
  }

  @Test
  void onAPlainSiteTheTotalAttributeFollowsTheSeats() {
    page = browser.open(site.start().url("/"), TestBrowser.from("DE"));
    page.fill("#seats-team", "4");

    expectTotal("team", "50.00");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "analytics",
        "workspace",
        "platform",
        "hosting",
        "extras",
        "lists",
        "licences",
        "upgrade"
      })
  void everyShapeIsSmallAccessibleAndShiftsNoLayout(String shape) {
    write(shape).start();
    var files =
        site.visit("/").open().html().select("script[src], link[rel=stylesheet]").stream()
            .map(tag -> tag.attr("src") + tag.attr("href"));
    assertThat(
            Stream.concat(Stream.of("/"), files)
                .mapToInt(
                    path ->
                        site.visit(path)
                            .header("Accept-Encoding", "gzip")
                            .open()
                            .response()
                            .body()
                            .length)
                .sum())
        .isLessThanOrEqualTo(MAX_FIRST_VISIT_BYTES);

    for (var phone : Thoroughness.pick(List.of(true), List.of(false, true))) {
      page =
          browser.open(
              site.url(phone ? "/ar/pricing" : "/en/pricing"),
              TestBrowser.from("JP")
                  .setViewportSize(phone ? 360 : 1280, 800)
                  .setColorScheme(phone ? ColorScheme.DARK : ColorScheme.LIGHT));
      assertThat(TestBrowser.layoutShifts(page)).isZero();
      assertThat(TestBrowser.faults(page)).isEmpty();
    }
  }

  private TestSite write(String shape) {
    var folder =
        Path.of(
            SiteScaffold.EXAMPLES.contains(shape) ? "examples" : "src/test/resources/shapes",
            shape);
    for (var name : List.of("pricing.yml", "templates/copy/en.properties")) {
      site.write(
          name,
          Io.get(() -> Files.readString(folder.resolve(name)))
              .replace("languages: [en]", "languages: [en, ar]"));
    }
    return site;
  }

  private void open(String shape, boolean withJavaScript) {
    javaScript = withJavaScript;
    page =
        browser.open(
            write(shape).start().url("/"), TestBrowser.from("DE").setJavaScriptEnabled(javaScript));
  }

  private void update(String plan) {
    if (!javaScript) {
      page.click("#plan-" + plan + " .update");
    }
  }

  private void buy(String plan, String due, String welcome) {
    page.click("#plan-" + plan + " .button");
    expect("#due", due);
    page.click("[value=pay]");
    expect("main", welcome);
  }

  private void expectTotal(String plan, String total) {
    PlaywrightAssertions.assertThat(page.locator("[data-plan=" + plan + "]"))
        .hasAttribute("data-total", total);
  }

  private void expect(String selector, String text) {
    PlaywrightAssertions.assertThat(page.locator(selector)).containsText(text);
  }
}
