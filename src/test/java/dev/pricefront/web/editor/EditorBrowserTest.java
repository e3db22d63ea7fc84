package dev.pricefront.web.editor;

import static dev.pricefront.testing.Amounts.money;
import static dev.pricefront.testing.EditorClient.LOGO;
import static dev.pricefront.testing.EditorClient.PRO_EUR;
import static dev.pricefront.testing.EditorClient.TITLE;
import static dev.pricefront.testing.EditorClient.editor;
import static dev.pricefront.testing.EditorClient.newSite;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.LocatorAssertions;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.ColorScheme;
import com.microsoft.playwright.options.FilePayload;
import dev.pricefront.plumbing.Disk;
import dev.pricefront.plumbing.Json;
import dev.pricefront.testing.EditorClient;
import dev.pricefront.testing.Io;
import dev.pricefront.testing.Postgres;
import dev.pricefront.testing.TestBrowser;
import dev.pricefront.testing.TestSite;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class EditorBrowserTest {
  @AutoClose static final TestBrowser browser = new TestBrowser();

  @AutoClose final TestSite site = newSite();
  private final List<String> complaints = new CopyOnWriteArrayList<>();
  private Page page;

  private void signIn(String password) {
    page = browser.open(site.url("/admin/edit"), TestBrowser.from("DE"));
    var own = site.url("/admin");
    page.onPageError(complaints::add);
    page.onConsoleMessage(
        message -> {
          if (message.text().contains("Content Security Policy")) {
            complaints.add(message.text());
          }
        });
    page.onRequest(
        request -> {
          if (!request.url().startsWith(own)) {
            complaints.add(request.url());
          }
        });
    page.getByLabel("Your name").fill("Ana");
    page.getByLabel("Password").fill(password);
    press("Sign in");
    expect(preview("h1")).isAttached();
  }

  @AfterEach
  void nothingCameFromElsewhereAndNoScriptFailed() {
    assertThat(complaints).isEmpty();
  }

  private static LocatorAssertions expect(Locator locator) {
    return PlaywrightAssertions.assertThat(locator);
  }

  private Locator preview(String selector) {
    return page.frameLocator("iframe").locator(selector);
  }

  private Locator field(String key) {
    return page.locator(
        "[data-key='" + key + "'] :is(textarea, input:not([type=color], [type=file]))");
  }

  private void press(String name) {
    page.getByRole(AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name).setExact(true))
        .click();
  }

  private void openTab(String name) {
    page.locator("#tabs").getByText(name).click();
    expect(page.locator("#view h2").first()).containsText(name);
  }

  private void publish() {
    press("Publish…");
    page.locator("dialog .primary").click();
    expect(page.locator("#status")).hasText("Nothing to publish");
  }

  private static String headline(TestSite site, String language) {
    return site.visit("/" + language + "/pricing").open().text("h1");
  }

  @Test
  void anEditorChangesTranslatesPublishesAndRestoresAHeadlineWhileVisitorsAreServed() {
    var database = Postgres.url();
    site.set("DATABASE_URL", database).start();
    var done = new AtomicBoolean();
    var visits =
        CompletableFuture.supplyAsync(
            () -> {
              var seen = new HashSet<String>();
              while (!done.get()) {
                var reply = site.visit("/en/pricing").open();
                seen.add(reply.status() + " " + reply.text("h1"));
              }
              return seen;
            });
    try (var second = newSite().set("DATABASE_URL", database).start()) {
      signIn(EditorClient.PASSWORD);
      preview("h1").click();
      expect(field(TITLE)).isFocused();
      page.keyboard().type(" from ");
      page.getByLabel("Insert a price").selectOption("pro.month");
      expect(preview("h1")).hasText("Simple prices from €15");

      openTab("Translate");
      page.locator(".chip").click();
      expect(page.locator(".chip")).containsText("1 stale");
      field("copy/ja/hero.title").fill("月額{pro.month}から");
      expect(page.locator(".chip")).containsText("Complete");
      page.getByLabel("Country").selectOption("JP");
      expect(preview("h1")).hasText("月額￥2,400から");
      assertThat(headline(site, "en")).isEqualTo("Simple prices");

      publish();
      second.pass(Duration.ofSeconds(1));
      assertThat(headline(second, "ja")).isEqualTo("月額€15から");
      second.stop();
      Io.run(() -> Disk.deleteTree(second.folder().resolve("data")));
      assertThat(headline(second.start(), "en")).isEqualTo("Simple prices from €15");

      openTab("History");
      press("Restore the site as it was before any edit");
      expect(preview("h1")).hasText("料金");
      assertThat(headline(site, "en")).isEqualTo("Simple prices");
    } finally {
      done.set(true);
    }
    assertThat(visits.join())
        .containsExactlyInAnyOrder("200 Simple prices", "200 Simple prices from €15");
  }

  @Test
  void nothingTypedIsLostByAnOutageAReloadOrAnExpiredSignIn() {
    site.start();
    signIn(EditorClient.PASSWORD);
    page.route("**/api/draft", route -> route.abort());
    field(TITLE).fill("From {pro.mnth}");
    expect(page.locator("#status")).containsText("kept in this browser");
    page.reload();
    page.unroute("**/api/draft");
    expect(field(TITLE)).hasValue("From {pro.mnth}");
    expect(page.locator("[data-key='" + TITLE + "'] .note")).containsText("Did you mean \"month\"");

    site.clock().advance(Duration.ofHours(13));
    field(TITLE).fill("Typed after lunch");
    page.getByLabel("Password").fill(EditorClient.PASSWORD);
    press("Sign in");
    expect(preview("h1")).hasText("Typed after lunch");

    editor(site, "Ben").type(TITLE, "By Ben").publish();
    press("Publish…");
    expect(page.locator("dialog")).containsText("Someone else has published");
    press("Close");
    press("Keep mine");
    publish();
    assertThat(headline(site, "en")).isEqualTo("Typed after lunch");
  }

  @Test
  void anEditorRearrangesThePageBrandsItAndAddsALanguage() {
    site.start();
    signIn(EditorClient.PASSWORD);
    preview("li:text('Search')").click();
    press("Move feature 2 up");
    press("Add a feature");
    page.keyboard().type("Export");
    press("Remove feature 2");
    page.getByText("Questions", new Page.GetByTextOptions().setExact(true)).click();
    press("Add a question");
    page.keyboard().type("Why?");
    field("copy/en/faq.1.answer").fill("Because.");

    openTab("Brand");
    page.locator("[data-key='pricing/brand/logo'] [type=file]")
        .first()
        .setInputFiles(new FilePayload("Mark.svg", "image/svg+xml", LOGO.getBytes(UTF_8)));
    expect(preview("header img")).hasAttribute("src", Pattern.compile("uploads/mark"));
    field("pricing/brand/accent").fill("#0f766e");
    press("Move Plans up");

    openTab("Translate");
    page.getByLabel("Add a language").fill("Italian");
    press("Add");
    field("copy/it/hero.title").fill("Prezzi");
    publish();

    var japanese = site.visit("/ja/pricing").open();
    assertThat(japanese.text("main"))
        .containsSubsequence("検索", "Export", "料金", "Why?")
        .doesNotContain("同期");
    assertThat(site.visit("/static/brand.css").open().body()).contains("#0f766e");
    assertThat(headline(site, "it")).isEqualTo("Prezzi");
  }

  @Test
  void comparisonRowsMoveWithinAndBetweenSectionsAndASectionMovesWhole() {
    var rows =
        "compare.1.heading = One\ncompare.1.label = A\ncompare.2.label = B\ncompare.3.heading = Two\ncompare.3.label = C\ncompare.4.label = D\n";
    site.write("templates/copy/en.properties", EditorClient.COPY + rows + "compare.1.pro = yes\n")
        .start();
    signIn(EditorClient.PASSWORD);
    var labels = preview("tbody th");
    labels.getByText("A").click();

    press("Move row 1 down");
    expect(labels).hasText(new String[] {"One", "B", "A", "Two", "C", "D"});
    press("Move row 2 down");
    press("Move the section down");
    expect(labels).hasText(new String[] {"Two", "A", "C", "D", "One", "B"});
    press("Remove row 1");
    expect(labels).hasText(new String[] {"Two", "C", "D", "One", "B"});
  }

  @Test
  void theAdminChangesAPriceAndSchedulesASaleAndEveryTabPassesAxe() {
    site.set("EDIT_TEMPLATES", "true")
        .withStripe()
        .set("BASE_URL", "http://localhost")
        .apply()
        .start();
    signIn(TestSite.PASSWORD);
    assertThat(TestBrowser.faults(page)).isEmpty();
    preview("[data-plan=pro]").click();
    var amount = page.getByLabel("Pro, Monthly, EUR", new Page.GetByLabelOptions().setExact(true));
    amount.fill("1.200");
    expect(page.locator("#view .note.bad")).containsText("1.200");
    amount.fill("18");
    expect(preview("[data-plan=pro]")).hasText("€18");
    page.getByLabel("A new sale's name").fill("Spring sale");
    press("Schedule a sale");
    expect(preview("main")).containsText("€14.40");
    assertThat(TestBrowser.faults(page)).isEmpty();

    press("Publish…");
    expect(page.locator("dialog")).containsText("This is a test key");
    assertThat(TestBrowser.faults(page)).isEmpty();
    press("Apply in test mode and publish");
    expect(page.locator("#status")).hasText("Nothing to publish");
    assertThat(
            site.stripe()
                .get("/v1/prices/" + site.stripe().priceId("pro_month"))
                .path("unit_amount")
                .asInt())
        .isEqualTo(1800);
    assertThat(site.visit("/en/pricing/eur").open().price("pro")).isEqualTo(money("EUR 18"));

    page.setViewportSize(360, 740);
    page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(ColorScheme.DARK));
    for (var tab : List.of("Translate", "Brand", "History", "Templates")) {
      openTab(tab);
      expect(page.locator("#view :is(.chip, .card, .ace_line)").first()).isVisible();
      assertThat(TestBrowser.faults(page)).as(tab).isEmpty();
    }

    page.locator(".code").click();
    page.keyboard().press("Control+End");
    page.keyboard().insertText("${prices.nope()}");
    expect(page.locator("#view .note.bad")).containsText(Pattern.compile("Line \\d+ .*nope"));
    expect(page.locator(".ace_gutter-cell.ace_error")).isVisible();
  }

  @Test
  void everythingThatIsNotTheEditorsIsRefused() {
    site.set("EDIT_TEMPLATES", "true").start();
    signIn(EditorClient.PASSWORD);
    expect(page.locator("#tabs a"))
        .hasText(new String[] {"Words", "Translate", "Brand", "History"});
    var calls = new LinkedHashMap<String, List<String>>();
    for (var path :
        List.of(
            "",
            "/orders",
            "/orders/ord_1",
            "/subscriptions",
            "/revenue",
            "/ledger.csv",
            "/notifications",
            "/rates",
            "/preview",
            "/edit/api/prices")) {
      calls.put("GET " + path, List.of("/admin" + path, "GET", ""));
    }
    for (var path : List.of("/reload", "/orders/ord_1/refund", "/edit/api/publish")) {
      calls.put("POST " + path, List.of("/admin" + path, "POST", "{\"stripe\": true}"));
    }
    for (var key :
        List.of(
            PRO_EUR,
            "pricing/sales/x",
            "pricing/site/scripts",
            "pricing/site/origins",
            "pricing/site/allow",
            "pricing/checkout/success_url",
            "pricing/plans/pro/url",
            "template/layout.jte")) {
      var body =
          Json.write(Map.of("changes", List.of(Map.of("key", key, "before", "", "after", "1"))));
      calls.put(key, List.of("/admin/edit/api/draft", "POST", body));
    }

    calls.forEach(
        (name, call) ->
            assertThat(
                    page.evaluate(
                        "async ([url, method, body]) => (await fetch(url, {method, body: body || null})).status",
                        call))
                .as(name)
                .isEqualTo(403));
    assertThat(site.visit("/api/orders").header("X-API-Key", EditorClient.PASSWORD).open().status())
        .isEqualTo(401);
    assertThat(editor(site, "Ana").visit("/admin/orders").open().status()).isEqualTo(403);
    page.navigate(site.url("/admin/orders"));
    expect(page.getByRole(AriaRole.ALERT)).hasText("That page needs the admin's password.");
    assertThat(TestBrowser.faults(page)).isEmpty();
  }
}
