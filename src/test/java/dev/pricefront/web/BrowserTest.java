package dev.pricefront.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.ColorScheme;
import dev.pricefront.testing.TestBrowser;
import dev.pricefront.testing.TestSite;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BrowserTest {
  @AutoClose static TestSite site = TestSite.example().start();
  @AutoClose static TestBrowser browser = new TestBrowser();

  @ParameterizedTest(name = "JavaScript on: {0}")
  @ValueSource(booleans = {true, false})
  void aVisitorGoesFromThePageToWelcome(boolean javaScript) {
    var page = browser.open(site.url("/"), TestBrowser.from("US").setJavaScriptEnabled(javaScript));
    expect(page, "[data-plan=team]", "$13.99");

    page.click("#interval-year");
    expect(page, "[data-plan=team]", "$134.99");
    page.selectOption("#currency", "JPY");
    if (!javaScript) {
      page.click("#controls button");
    }
    expect(page, "[data-plan=team]", "¥21,000");
    page.fill("#seats-team", "5");
    if (!javaScript) {
      page.click(".seats button");
    }
    expect(page, "#total-team", "¥105,000 a year");
    page.click("#plan-team .button");

    expect(page, "#due", "¥105,000");
    page.click("[value=fail]");
    expect(page, "[role=alert]", "declined");
    page.click("[value=pay]");
    expect(page, "main", "You paid ¥105,000 for Team");
    assertThat(page.url()).startsWith(site.url("/welcome?session_id=cs_"));
  }

  @Test
  void switchesLoadNoPageKeepTheFocusAndWorkWithBack() {
    var page = browser.open(site.url("/"), TestBrowser.from("DE"));
    page.evaluate("window.sameDocument = true");

    page.fill("#seats-team", "7");
    expect(page, "#total-team", "€87.50");
    page.focus("#interval-year");
    page.keyboard().press("Enter");
    expect(page, "#total-team", "€840");
    assertThat(page.evaluate("[window.sameDocument, document.activeElement.id].join()"))
        .isEqualTo("true,interval-year");

    page.click("#plan-team .button");
    expect(page, "#due", "€840.00");
    page.goBack();
    expect(page, "header.masthead", "Acme Notes");
    expect(page, "#total-team", "€840");
    page.goBack();
    expect(page, "#total-team", "€87.50");
    PlaywrightAssertions.assertThat(page.locator("#seats-team")).hasValue("7");
  }

  @Test
  void choicesAreRememberedAndCancelLeadsBackToThem() {
    var page = browser.open(site.url("/"), TestBrowser.from("US"));
    page.selectOption("#currency", "GBP");
    expect(page, "[data-plan=pro]", "£12.99");
    page.click("#languages summary");
    page.click("#languages [lang=de]");
    expect(page, "[data-plan=pro]", "12,99 £");

    page.navigate(site.url("/"));
    page.click("#plan-pro .button");
    page.click("[value=cancel]");

    expect(page, "[data-plan=pro]", "12,99 £");
  }

  @Test
  void theBuyFormMayBeRedirectedToStripesOrigin() {
    try (var live = TestSite.of(TestSite.PRICING).withStripe()) {
      live.set("STRIPE_CHECKOUT_URL", live.stripe().fakeStripe().url().toString()).apply().start();
      var page = browser.open(live.url("/"), TestBrowser.from("JP"));

      page.click("#plan-lifetime .button");

      expect(page, "#due", "¥48,000");
      assertThat(page.url()).startsWith(live.stripe().fakeStripe().url().toString());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "/en/pricing, 1280, LIGHT",
    "/ar/pricing?interval=year, 360, DARK",
    "/de/pricing/krw?interval=year, 360, LIGHT",
    "/ja/pricing?interval=year, 900, DARK",
    "/fr/nothing, 360, DARK"
  })
  void pagesAreAccessibleShiftNoLayoutAndAskNothingOfThirdParties(
      String path, int width, ColorScheme scheme) {
    var page =
        browser.open(
            "about:blank",
            TestBrowser.from("IN").setViewportSize(width, 800).setColorScheme(scheme));
    var requests = new ArrayList<String>();
    var complaints = new ArrayList<String>();
    page.onRequest(request -> requests.add(request.url()));
    page.onConsoleMessage(message -> complaints.add(message.text()));

    var throttle = new JsonObject();
    throttle.addProperty("rate", 6);
    var devTools = page.context().newCDPSession(page);
    devTools.send("Emulation.setCPUThrottlingRate", throttle);

    page.navigate(site.url(path));

    throttle.addProperty("rate", 1);
    devTools.send("Emulation.setCPUThrottlingRate", throttle);
    assertThat(complaints).allMatch(text -> text.contains("404"));
    assertThat(requests).isNotEmpty().allMatch(url -> url.startsWith(site.url("/")));
    assertThat(TestBrowser.faults(page)).isEmpty();
    assertThat(TestBrowser.layoutShifts(page)).isZero();
  }

  @Test
  void theDemosCheckoutAndTheAdminAreAccessible() {
    var options =
        TestBrowser.from("DE")
            .setViewportSize(360, 800)
            .setHttpCredentials("admin", TestSite.PASSWORD);
    var page = browser.open(site.url(site.buy("/", "pro").header("Location")), options);
    assertThat(TestBrowser.faults(page)).isEmpty();

    page.click("[value=pay]");
    var paid = site.buy("/", "lifetime").header("Location");
    site.visit(site.visit(paid).post(Map.of("outcome", "pay")).header("Location")).open();
    var order = site.api("/api/orders?plan=lifetime").open().json().at("/data/0/id").asText();

    for (var path :
        List.of(
            "", "/orders", "/subscriptions", "/revenue", "/notifications", "/orders/" + order)) {
      page.navigate(site.url("/admin" + path));
      assertThat(TestBrowser.faults(page)).as(path).isEmpty();
    }
    page.fill("[name=amount]", "49,50");
    page.click("text=Refund…");
    assertThat(site.order(order).path("refunds")).isEmpty();
    page.click("button:has-text('Refund €49.50')");
    expect(page, "[aria-label=Ledger]", "(€49.50)");

    page.navigate(site.url("/admin/preview?country=JP"));
    PlaywrightAssertions.assertThat(page.frameLocator("iframe").locator("[data-plan=pro]"))
        .hasText("¥2,700");
  }

  private static void expect(Page page, String selector, String text) {
    PlaywrightAssertions.assertThat(page.locator(selector)).containsText(text);
  }
}
