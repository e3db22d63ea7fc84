package dev.pricefront.web;

import static dev.pricefront.testing.Amounts.money;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.site.reader.Read;
import dev.pricefront.testing.Call;
import dev.pricefront.testing.Cases;
import dev.pricefront.testing.Io;
import dev.pricefront.testing.Reply;
import dev.pricefront.testing.TestSite;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The site under a path, with other origins and scripts listed, over HTTP. */
class SellersSiteTest {
  private static final String HOST = "https://www.example";
  private static final String PRICING =
      TestSite.PRICING.replace(
          "site:",
          """
          site:
            origins: [HTTPS://WWW.example:443/]
            scripts: [{src: 'https://stats.example/js/s.js?v=1', data-domain: 'a"b'}]
            allow: {connect: [https://stats.example], font: ['https://*.fonts.example'], form: [https://list.example]}""");

  @AutoClose
  static TestSite site =
      TestSite.of(PRICING)
          .withStripe()
          .set("BASE_URL", "https://shop.example/shop/")
          .apply()
          .start();

  @TestFactory
  Stream<DynamicTest> everyAddressOnEveryPageIsUnderThePath() {
    var session = buy(site.visit("/shop/checkout")).sessionId();
    site.stripe().simulator().pay(session);
    var order =
        "/admin/orders/" + site.stripe().session(session).at("/metadata/pricefront_order").asText();
    return Cases.each(
        List.of(
            "",
            "/",
            "/de/pricing/jpy",
            "/embed",
            "/buy/team",
            "/nothing",
            "/welcome?session_id=" + session,
            "/admin",
            "/admin/orders",
            order,
            "/admin/preview",
            "/admin/revenue",
            "/admin/rates",
            "/admin/notifications"),
        path -> {
          var html = site.visit("/shop" + path).password(TestSite.PASSWORD).open().html();
          var addresses =
              Stream.of("href", "src", "action", "formaction", "hx-get")
                  .flatMap(name -> html.select("[" + name + "]").eachAttr(name).stream());

          assertThat(
                  addresses
                      .map(url -> url.replace("https://shop.example", ""))
                      .filter(url -> url.startsWith("/")))
              .isNotEmpty()
              .allMatch(url -> url.startsWith("/shop/"));
        });
  }

  @Test
  void soAreCookiesRedirectsTheSitemapAndStripesAddresses() {
    var session = site.stripe().session(buy(site.visit("/shop/checkout")).sessionId());

    assertThat(site.visit("/shop/?currency=JPY").open().header("Set-Cookie"))
        .startsWith("pricefront_currency_shop=JPY; Path=/shop;");
    assertThat(
            site.visit("/shop/")
                .header("Cookie", "currency=JPY; pricefront_currency=JPY")
                .open()
                .currency())
        .isEqualTo("EUR");
    assertThat(
            site.visit("/shop/").header("Cookie", "pricefront_currency_shop=JPY").open().currency())
        .isEqualTo("JPY");
    assertThat(site.visit("/shop/checkout").open().header("Location")).isEqualTo("/shop/pricing");
    assertThat(site.visit("/shop/sitemap.xml").open().body())
        .contains("<loc>https://shop.example/shop/en/pricing</loc>");
    assertThat(List.of(session.path("success_url").asText(), session.path("cancel_url").asText()))
        .allMatch(url -> url.startsWith("https://shop.example/shop/"));
    assertThat(
            Stream.of("/pricing", "/shopping", "/admin", "/health", "/shop/health")
                .map(path -> site.visit(path).open().status()))
        .containsExactly(404, 404, 404, 200, 200);
  }

  @Test
  void thePolicyWidensByWhatIsListedAndNeverInTheAdmin() {
    var page = site.visit("/shop/").open();
    var admin = site.visit("/shop/admin").password(TestSite.PASSWORD).open();

    assertThat(page.header("Content-Security-Policy"))
        .contains(
            "script-src 'self' https://stats.example/js/s.js;",
            "connect-src 'self' https://stats.example;",
            "font-src 'self' https://*.fonts.example;",
            "frame-ancestors 'none'")
        .containsPattern("form-action [^;]* https://list.example;")
        .doesNotContain("style-src", "frame-src", "form-src", "unsafe");
    assertThat(page.html().select("script[src^=https]").attr("data-domain")).isEqualTo("a\"b");
    assertThat(admin.header("Content-Security-Policy"))
        .doesNotContain("stats.example", "fonts.example", "list.example")
        .contains("frame-ancestors 'none'");
    assertThat(site.visit("/shop/admin/preview/page").password(TestSite.PASSWORD).open().body())
        .doesNotContain("stats.example");
  }

  @Test
  void onlyTheEmbedMayBeFramedAndOnlyByListedOrigins() {
    var embed = site.visit("/shop/en/embed?plans=team,pro&currency=JPY").open();

    assertThat(embed.header("Content-Security-Policy")).endsWith("frame-ancestors " + HOST);
    assertThat(embed.header("X-Frame-Options") + embed.header("Set-Cookie")).isEmpty();
    assertThat(embed.html().select("[data-plan]").eachAttr("data-plan"))
        .containsExactly("pro", "team");
    assertThat(embed.body()).doesNotContain("stats.example");
    assertThat(
            Stream.of("/", "/buy/pro", "/admin/embed")
                .map(path -> site.visit("/shop" + path).open().header("X-Frame-Options")))
        .containsOnly("DENY");
    assertThat(
            site.visit("/shop/embed.js").header("Accept-Encoding", "gzip").open().response().body())
        .hasSizeLessThan(3_000);
  }

  @Test
  void aListedOriginMayPostItsOwnFormButNotToTheAdmin() {
    Function<String, Call> from =
        origin ->
            site.visit("/shop/checkout")
                .header("Origin", origin)
                .header("Sec-Fetch-Site", "cross-site");
    var fields = new HashMap<String, String>();
    site.visit("/shop/api/pricing")
        .open()
        .json()
        .at("/plans/0/prices/0/form")
        .forEachEntry((name, value) -> fields.put(name, value.asText()));

    assertThat(from.apply(HOST).post(fields).header("Location")).contains("cs_test_");
    assertThat(from.apply(HOST).post(Map.of("plan", "team", "quantity", "5")).header("Location"))
        .isEqualTo("/shop/en/buy/team?quantity=5");
    assertThat(
            Stream.of(HOST + ".other.example", "http://www.example", "null")
                .map(origin -> from.apply(origin).post(fields).status()))
        .containsOnly(403);
    assertThat(
            site.visit("/shop/admin/reload")
                .password(TestSite.PASSWORD)
                .header("Origin", HOST)
                .post(Map.of())
                .status())
        .isEqualTo(403);
  }

  @Test
  void aLinkToOnePlanShowsItsCardAndCreatesNothing() {
    site.stripe().forgetRequests();
    var page = site.visit("/shop/buy/TEAM?quantity=4&ref=u7").from("JP").open();

    assertThat(page.html().select(".card")).hasSize(1);
    assertThat(page.total("team")).isEqualTo(money("JPY 8000"));
    assertThat(page.form("team")).containsEntry("ref", "u7");
    assertThat(site.stripe().requests()).isEmpty();
    assertThat(site.visit("/shop/buy/nothing").open().status()).isEqualTo(404);
  }

  @Test
  void aLinkMaySpellItsTermAndLanguageAsPeopleDo() {
    var page = site.visit("/shop/buy/pro?interval=yearly&lang=de-DE").open();

    assertThat(page.form("pro")).containsEntry("interval", "year").containsEntry("lang", "de");
  }

  @Test
  void checkNamesWhatWouldBreakOrBeBlocked() {
    try (var old = TestSite.of(PRICING).set("BASE_URL", "https://shop.example/shop")) {
      old.run("init");
      assertThat(old.run("check").output()).doesNotContain("is outside", "will block");

      for (var file : List.of("templates/layout.jte", "templates/parts/buy.jte")) {
        old.write(
            file,
            Io.get(() -> Files.readString(Path.of("src/test/resources/releases/1/site", file))));
      }
      old.write(
          "static/extra.css",
          "a { background: url(https://cdn.example/a.png) }\n@font-face { src: url('https://eu.fonts.example/a.woff2') }");

      old.write(
          "templates/pages/news.jte",
          "<video src=\"https://cdn.example/a.mp4\"></video><form action=\"https://mail.example/join\"></form>");

      assertThat(old.run("check").output())
          .containsPattern("templates/parts/buy.jte:\\d+: .*\"/checkout\" is outside /shop")
          .contains(
              "\"/converter?lang=",
              "does not load site.scripts",
              "static/extra.css:1",
              "site.allow.image",
              "site.allow.media",
              "site.allow.form")
          .doesNotContain("a.woff2");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "origins: ['*']",
        "origins: [https://a.example/page]",
        "allow: {script: [\"'unsafe-inline'\"]}",
        "allow: {image: ['https://a.example; script-src *']}",
        "scripts: [{src: a.js, onload: go()}]",
        "scripts: ['javascript:go()']"
      })
  void whatWouldOpenThePolicyFurtherIsRefused(String keys) {
    assertThat(Read.problems("site: {" + keys + "}\nplans: [{id: a, prices: {month: {EUR: 9}}}]"))
        .singleElement()
        .asString()
        .contains("2: ");
  }

  private static Reply buy(Call checkout) {
    return checkout.post(site.visit("/shop/").open().form("lifetime"));
  }
}
