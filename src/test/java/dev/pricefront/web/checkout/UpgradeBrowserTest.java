package dev.pricefront.web.checkout;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.assertions.PlaywrightAssertions;
import dev.pricefront.testing.Daemon;
import dev.pricefront.testing.FakeServer;
import dev.pricefront.testing.Shop;
import dev.pricefront.testing.TestBrowser;
import dev.pricefront.testing.TestSite;
import java.util.ArrayList;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The demo under a path, and the seller's application on another origin. */
class UpgradeBrowserTest {
  @AutoClose final FakeServer application = new FakeServer();
  @AutoClose final FakeServer thirdParty = new FakeServer();
  @AutoClose final TestSite site = TestSite.example();
  @AutoClose final TestBrowser browser = new TestBrowser();

  @Test
  void aUserSubscribesUpgradesInThePortalAndAddsStorageInTheEmbeddedTable() {
    var port = Daemon.freePort();
    var base = "http://localhost:" + port + "/pricing";
    var pricing =
        Subscribers.PRICING
            .replace("https://stats.example", thirdParty.url())
            .replace("trial_days: 14", "")
            .replace("site:", "site:\n  origins: [" + application.url() + "]");
    site.write("pricing.yml", pricing).set("PORT", "" + port).set("BASE_URL", base).start();
    var link = site.api("/pricing/api/pricing-links").send("POST", "ref=user-7").json();
    var token = link.path("token").asText();
    var table =
        "<!doctype html><html lang=en><title>Plans</title><pricefront-table token=%s></pricefront-table><script src=%s/embed.js></script>"
            .formatted(token, base);
    application.answer(
        request -> new FakeServer.Answer(200, table, Map.of("Content-Type", "text/html")));

    var page = browser.open(link.path("url").asText(), TestBrowser.from("DE"));
    var referrers = new ArrayList<String>();
    page.onRequest(request -> referrers.add(request.headers().getOrDefault("referer", "")));
    page.click("#plan-solo .button");
    page.click("[value=pay]");
    PlaywrightAssertions.assertThat(page.locator("main")).containsText("You paid");
    thirdParty.forgetRequests();

    page.navigate(link.path("url").asText());
    PlaywrightAssertions.assertThat(page.locator("#plan-solo")).containsText("Your current plan");
    page.fill("#seats-team", "3");
    PlaywrightAssertions.assertThat(page.locator("#total-team")).containsText("€60");
    assertThat(TestBrowser.faults(page)).isEmpty();
    page.click("#plan-team .button");
    PlaywrightAssertions.assertThat(page.locator("#due")).hasText("EUR 50.00");
    assertThat(page.evaluate("JSON.stringify([sessionStorage, localStorage])").toString())
        .doesNotContain(token);
    page.click("[value=confirm]");
    PlaywrightAssertions.assertThat(page.locator("#plan-team")).containsText("Your current plan");

    page.navigate(application.url());
    var frame = page.frameLocator("iframe");
    PlaywrightAssertions.assertThat(frame.locator("#seats-team")).hasValue("3");
    frame.locator("[name='addon.storage']").fill("2");
    PlaywrightAssertions.assertThat(frame.locator("#total-team")).containsText("€68");
    frame.locator("#plan-team .button").click();
    PlaywrightAssertions.assertThat(page.locator("#due")).containsText("€8");
    assertThat(TestBrowser.faults(page)).isEmpty();
    page.click("#confirm .button");
    PlaywrightAssertions.assertThat(page.locator("h1")).hasText("Your plan has been changed");

    var subscriptions =
        site.api("/pricing/api/subscriptions?ref=user-7").open().json().path("data");
    assertThat(subscriptions).hasSize(1);
    assertThat(Shop.brief(subscriptions.get(0))).isEqualTo("active 3 team/month, access");
    assertThat(subscriptions.at("/0/lines/1/quantity").asInt()).isEqualTo(2);
    assertThat(referrers).isNotEmpty().noneMatch(referrer -> referrer.contains(token));
    assertThat(thirdParty.requests()).isEmpty();
  }
}
