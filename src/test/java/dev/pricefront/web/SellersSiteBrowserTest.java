package dev.pricefront.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.assertions.PlaywrightAssertions;
import dev.pricefront.testing.Daemon;
import dev.pricefront.testing.FakeServer;
import dev.pricefront.testing.TestBrowser;
import dev.pricefront.testing.TestSite;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The demo behind nginx at /pricing, and a page of the seller's on another origin. */
class SellersSiteBrowserTest {
  private static final String LISTEN =
      """
      for (const name of ["view", "change", "checkout", "purchase"]) {
        addEventListener(`pricefront:${name}`, ({ detail }) => navigator.sendBeacon("COLLECTOR/event", JSON.stringify({ name, ...detail })));
      }""";

  @AutoClose static FakeServer host = new FakeServer();
  @AutoClose static FakeServer collector = new FakeServer();
  @AutoClose static TestSite site = TestSite.example();
  @AutoClose static TestBrowser browser = new TestBrowser();
  @AutoClose static Daemon nginx;
  static String base;

  /**
   * By another name than the host page's, so that the browser takes the two for different sites.
   */
  @BeforeAll
  static void start() {
    var port = Daemon.freePort();
    nginx =
        Daemon.nginx(
            "server { listen 127.0.0.1:PORT; location ~ ^/pricing(/|$) { proxy_pass http://127.0.0.1:"
                + port
                + "; proxy_set_header Host $http_host; } location / { return 418; } }");
    base = nginx.url().replace("127.0.0.1", "localhost") + "/pricing";
    var keys =
        "site:\n  origins: [%s]\n  scripts: [%s/s.js]\n  allow: {connect: [%2$s]}"
            .formatted(host.url(), collector.url());
    site.write(
            "pricing.yml",
            TestSite.PRICING.replace("site:", keys)
                + "checkout: {success_url: '"
                + host.url()
                + "/app'}")
        .set("PORT", "" + port)
        .set("BASE_URL", base)
        .start();
    collector.answer(
        request ->
            new FakeServer.Answer(
                200,
                LISTEN.replace("COLLECTOR", collector.url()),
                Map.of("Content-Type", "text/javascript")));
    host.answer(
        request ->
            new FakeServer.Answer(
                200,
                request.path().equals("/app") ? "<h1>Welcome aboard</h1>" : hostPage(),
                Map.of("Content-Type", "text/html; charset=utf-8")));
  }

  private static String hostPage() {
    return """
        <!doctype html><html lang="de"><title>Home</title>
        <body style="background: #10201a; color: #f0fff8; font-family: Georgia, serif; accent-color: #ffd400">
        <p>Ab <span data-pricefront="pro.month">15</span></p>
        <div style="display: flex; justify-content: center">
          <pricefront-table plans="team,lifetime,typo" client-reference-id="user-7"><a id="fallback">Prices</a></pricefront-table>
        </div>
        <form method="post" action="%1$s/checkout">
          <input type="hidden" name="plan" value="lifetime"><input type="hidden" name="interval" value="once"><button id="own">Buy</button>
        </form>
        <script>seen = []; for (const n of ["view", "change"]) addEventListener("pricefront:" + n, () => seen.push(n))</script>
        <script async src="%1$s/embed.js"></script>"""
        .formatted(base);
  }

  @Test
  void aPurchaseThroughTheEmbed() {
    var page = browser.open(host.url() + "/?utm_source=home", TestBrowser.from("JP"));
    var frame = page.frameLocator("iframe");
    PlaywrightAssertions.assertThat(page.locator("[data-pricefront]")).hasText("2.400 ¥");
    PlaywrightAssertions.assertThat(frame.locator(".card h2"))
        .hasText(new String[] {"team", "lifetime"});
    PlaywrightAssertions.assertThat(frame.locator("body")).hasCSS("color", "rgb(240, 255, 248)");
    PlaywrightAssertions.assertThat(frame.locator("body")).hasCSS("font-family", "Georgia, serif");

    PlaywrightAssertions.assertThat(page.locator("#fallback")).hasCount(0);
    PlaywrightAssertions.assertThat(frame.locator(".warning")).hasCount(0);
    assertThat(page.locator("iframe").boundingBox().width)
        .isEqualTo(page.locator("body").boundingBox().width);

    frame.locator("#currency").selectOption("EUR");
    PlaywrightAssertions.assertThat(page.locator("[data-pricefront]")).hasText("15 €");
    PlaywrightAssertions.assertThat(frame.locator("[data-plan=team]")).hasText("€12.50");
    frame.locator("#seats-team").fill("4");
    PlaywrightAssertions.assertThat(frame.locator("#total-team")).containsText("€50");
    page.waitForFunction("seen.join() === 'view,change,change'");
    page.waitForFunction(
        "height => document.querySelector('iframe').clientHeight === height",
        frame.locator("body").evaluate("body => Math.ceil(body.getBoundingClientRect().height)"));

    frame.locator("#plan-team .button").click();
    page.click("[value=pay]");
    page.waitForURL(host.url() + "/app?order=*");
    var order =
        site.visit("/pricing/api/orders/" + page.url().replaceFirst(".*=", ""))
            .header("X-API-Key", TestSite.API_KEY)
            .open()
            .json();
    assertThat(
            Stream.of("/status", "/amount", "/ref", "/campaign/utm_source")
                .map(path -> order.at(path).asText()))
        .containsExactly("paid", "50.00", "user-7", "home");
  }

  @Test
  void theHostPagesOwnFormKeepsItsCampaign() {
    var page = browser.open(host.url() + "/?utm_source=home", TestBrowser.from("JP"));
    page.waitForFunction("seen.length");

    page.click("#own");

    PlaywrightAssertions.assertThat(
            page.locator(
                "#plan-lifetime form[method=post] [name=utm_source], #plan-lifetime form[method=post] [name=campaign]"))
        .hasValue(Pattern.compile("home"));
  }

  @Test
  void aPurchaseUnderThePathReportsEachEventOnceWithNoViolation() {
    collector.forgetRequests();
    var page = browser.open("about:blank", TestBrowser.from("DE"));
    var complaints = new ArrayList<String>();
    var returns = new ArrayList<String>();
    page.onConsoleMessage(message -> complaints.add(message.text()));
    page.onRequest(
        request ->
            returns.addAll(
                request.url().contains("/welcome") ? List.of(request.url()) : List.of()));

    page.navigate(base);
    page.click("#interval-year");
    page.waitForURL("**/*interval=year");
    page.click("#plan-lifetime .button");
    page.click("[value=pay]");
    page.waitForURL(host.url() + "/app?order=*");
    page.navigate(returns.get(0));
    page.waitForURL(host.url() + "/app?order=*");

    var events =
        collector.requests().stream()
            .filter(request -> request.path().equals("/event"))
            .map(FakeServer.Request::json)
            .toList();
    assertThat(
            events.stream()
                .map(
                    event ->
                        (event.path("name").asText() + " " + event.path("total").asText()).strip()))
        .containsExactlyInAnyOrder("view", "change", "checkout 300.00", "purchase 300.00");
    assertThat(complaints).isEmpty();
  }

  @Test
  void theConvertersWorkerStaysUnderThePath() {
    site.replace("pricing.yml", "providers: []", "max_age: 30d").settle();
    var page = browser.open(base + "/converter", TestBrowser.from("DE"));

    assertThat(page.evaluate("navigator.serviceWorker.ready.then(worker => worker.scope)"))
        .isEqualTo(base + "/converter");
  }
}
