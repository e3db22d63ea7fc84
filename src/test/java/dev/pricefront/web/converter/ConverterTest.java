package dev.pricefront.web.converter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.LocatorAssertions;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.ColorScheme;
import dev.pricefront.plumbing.Urls;
import dev.pricefront.testing.Amounts;
import dev.pricefront.testing.Reply;
import dev.pricefront.testing.TestBrowser;
import dev.pricefront.testing.TestSite;
import java.util.HashMap;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConverterTest {
  private static final List<String> TYPED =
      List.of(
          "1,234.56",
          "1.234,56",
          "1 234,56",
          "1'234.56",
          "1,23,456",
          "1.500",
          "1,500",
          "€15",
          "15 gbp",
          "$15",
          "(2.00)",
          "-0,05",
          "١٢٣٤٫٥",
          "１２３４．５",
          "0.00000001",
          "999999999999999",
          "12abc",
          "1..2");

  @AutoClose static TestSite site = TestSite.example().start();
  @AutoClose static TestBrowser browser = new TestBrowser();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          en | 1.234,56 | JPY | 1,234.56 USD = 194,415 JPY
          en | 1.500    | KWD | 1.50 USD = 0.46
          de | 1.500    | EUR | 1.500 USD = 1.320,34 EUR
          en | €15      | JPY | 15 EUR = 2,684 JPY
          en | ₩1000    | USD | 1,000 KRW
          en | (2.00)   | EUR | -2 USD = -1.76 EUR
          ar | ١٢٣      | EUR | 123 USD = 108.27 EUR
          en | <b>      | EUR | not an amount
          """)
  void itShowsWhatItUnderstood(String language, String amount, String to, String answer) {
    var page =
        site.visit(
                "/converter?from=USD&to="
                    + to
                    + "&lang="
                    + language
                    + "&amount="
                    + Urls.encode(amount))
            .open();

    assertThat(page.text("#answer")).contains(answer);
  }

  @Test
  void withoutJavaScriptItIsAPlainForm() {
    var page =
        browser.open(site.url("/converter"), TestBrowser.from("JP").setJavaScriptEnabled(false));

    page.fill("#amount", "2");
    page.press("#amount", "Enter");
    expect(page, "2 EUR = 358 JPY");
    page.click("#swap");
    expect(page, "2 JPY = 0.01 EUR");
  }

  @Test
  void itAnswersAsYouTypeAndTidiesOnlyOnBlur() {
    var page =
        browser.open(
            site.url("/converter?to=VND"),
            TestBrowser.from("DE").setViewportSize(360, 740).setColorScheme(ColorScheme.DARK));

    page.fill("#amount", "1234567,5");
    expect(page, "1,234,567.50 EUR");
    assertThat(page.inputValue("#amount")).isEqualTo("1234567,5");
    assertThat(TestBrowser.faults(page)).isEmpty();
    page.click("#swap");
    expect(page, "1,234,567.5 VND =");
    assertThat(page.inputValue("#amount")).isEqualTo("1,234,567.5");
  }

  @ParameterizedTest
  @ValueSource(strings = {"de", "ar"})
  void offlineItGivesTheServersResultsAndHoldsNoPricingPage(String language) {
    try (var own = TestSite.example().start()) {
      var online = new HashMap<String, Reply>();
      var query = "/converter?from=USD&to=KWD&lang=" + language;
      TYPED.forEach(
          typed -> online.put(typed, own.visit(query + "&amount=" + Urls.encode(typed)).open()));
      var page = browser.open(own.url("/converter?lang=" + language), TestBrowser.from("DE"));
      page.evaluate("navigator.serviceWorker.ready");
      page.navigate(own.url("/pricing"));
      var url = own.url(query);
      own.stop();

      page.navigate(url);

      PlaywrightAssertions.assertThat(page.locator(".offline")).containsText("2026");
      for (var typed : TYPED) {
        page.evaluate(
            "document.getElementById('answer').replaceChildren(); document.forms.converter.from.value = 'USD'");
        page.fill("#amount", typed);
        var shown =
            page.locator("#answer p").first().textContent()
                + page.locator(".result, .result + p").allTextContents();
        var served = online.get(typed).html();
        assertThat(Amounts.plain(shown))
            .as(typed)
            .isEqualTo(
                Amounts.plain(
                    served.expectFirst("#answer p").text()
                        + served.select(".result, .result + p").eachText()));
      }
      var kept =
          (List<?>)
              page.evaluate(
                  "caches.open('converter').then(c => c.keys()).then(keys => keys.map(k => new URL(k.url).pathname))");
      assertThat(kept)
          .isNotEmpty()
          .allMatch(path -> path.toString().matches("/converter.*|/static/.*"));
      assertThatThrownBy(() -> page.navigate(url.replace("/converter", "/pricing")))
          .hasMessageContaining("net::ERR");
    }
  }

  @Test
  void theBrowserFindsItInstallableUnlikeThePricingPage() {
    assertThat(installabilityErrors("/converter")).isEmpty();
    assertThat(installabilityErrors("/pricing")).isNotEmpty();
  }

  /** Leaves out the error that the test's own window is incognito. */
  private static List<String> installabilityErrors(String path) {
    var page = browser.open(site.url(path), TestBrowser.from("DE"));
    var errors =
        page.context()
            .newCDPSession(page)
            .send("Page.getInstallabilityErrors")
            .getAsJsonArray("installabilityErrors");
    return errors.asList().stream()
        .map(Object::toString)
        .filter(error -> !error.contains("incognito"))
        .toList();
  }

  private static void expect(Page page, String text) {
    PlaywrightAssertions.assertThat(page.locator("#answer"))
        .containsText(text, new LocatorAssertions.ContainsTextOptions().setUseInnerText(true));
  }
}
