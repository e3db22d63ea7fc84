package dev.pricefront.web.pages;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.testing.Call;
import dev.pricefront.testing.Daemon;
import dev.pricefront.testing.Reply;
import dev.pricefront.testing.TestProvider;
import dev.pricefront.testing.TestSite;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class CacheTest {
  private static final String PRICING =
      TestSite.PRICING.replace("default: EUR", "default: EUR\n  restricted: [JPY]")
          + "discounts: [{percent: 30, countries: [BR]}]\n";

  @AutoClose
  final TestSite site = TestSite.of(PRICING).set("GEO_HEADER", "CF-IPCountry").withStripe();

  @AutoClose final TestProvider provider = new TestProvider(site.clock());

  @Test
  void cachedPagesEqualFreshOnesAfterEditsPriceChangesAndNewRates() {
    site.write("pricing.yml", provider.in(PRICING)).apply().start().settle();
    List<Runnable> changes =
        List.of(
            () -> site.write("templates/copy/en.properties", "hero.title = From {pro.month}"),
            () -> site.write("static/site.css", "p {}"),
            () -> site.replace("pricing.yml", "EUR: 15,", "EUR: 17,").apply(),
            () -> {
              provider.gives("USD 1.1, NGN 1700");
              site.pass(Duration.ofHours(4));
            });

    for (var change : changes) {
      var before = pages(site, false);
      change.run();
      site.settle();
      var after = pages(site, false);

      // A new process has cached nothing, and taking the visitors in another order reveals a key
      // that is too coarse.
      assertThat(pages(site, true)).isEqualTo(after).isNotEqualTo(before);
      assertThat(pages(site.start(), true)).isEqualTo(after);
    }
  }

  @Test
  void aHitHasTheHeadersOfAMissAndJunkInARequestAddsNoEntry() {
    site.apply().start();
    Function<Reply, Map<String, List<String>>> headers =
        reply ->
            reply.response().headers().map().entrySet().stream()
                .filter(h -> !h.getKey().matches("(?i)date|x-request-id"))
                .collect(toMap(Map.Entry::getKey, Map.Entry::getValue));
    var miss = site.visit("/").open();

    assertThat(headers.apply(site.visit("/").open())).isEqualTo(headers.apply(miss));
    IntStream.range(0, 50)
        .forEach(
            i ->
                site.visit("/pricing?x=" + i + "&currency=" + i)
                    .speaking("en-x-" + i)
                    .header("Cookie", "lang=" + i)
                    .open());
    assertThat(site.api("/metrics").open().body())
        .contains(
            "pricefront_page_cache_misses_total 1.0", "pricefront_page_cache_hits_total 51.0");
  }

  @Test
  void throughACacheThatIgnoresVaryNoOneGetsAnothersPageOrAWrongCharge() {
    site.apply().start();
    var config =
        "proxy_cache_path FOLDER/cache keys_zone=pages:1m; server { listen 127.0.0.1:PORT; location / { proxy_pass "
            + site.url("")
            + "; proxy_cache pages; proxy_cache_valid 200 10m; proxy_ignore_headers Vary Set-Cookie; add_header X-Cache $upstream_cache_status; } }";
    try (var cdn = Daemon.nginx(config)) {
      var old = new Call(cdn.url() + "/en/pricing/eur").open().form("pro");
      for (var path :
          List.of(
              "/",
              "/pricing?currency=USD",
              "/de/pricing",
              "/en/pricing/eur",
              "/en/pricing/jpy",
              "/en/pricing/usd?ref=a",
              "/en/pricing/usd",
              "/api/pricing",
              "/nothing")) {
        for (var country : List.of("BR", "JP", "US", "DE")) {
          var relayed = new Call(cdn.url() + path).from(country).open();

          assertThat(relayed.body())
              .as(path + " from " + country)
              .isEqualTo(site.visit(path).from(country).open().body());
          assertThat(
                  relayed.header("Set-Cookie").isEmpty()
                      || relayed.header("Cache-Control").contains("private"))
              .isTrue();
        }
      }

      site.replace("pricing.yml", "EUR: 15,", "EUR: 17,").apply().settle();
      var stale = new Call(cdn.url() + "/en/pricing/eur").open();
      assertThat(stale.header("X-Cache")).isEqualTo("HIT");
      assertThat(stale.form("pro")).isEqualTo(old);
      assertThat(new Call(cdn.url() + "/checkout").post(old).status()).isEqualTo(409);
    }
  }

  private static Map<String, String> pages(TestSite site, boolean backwards) {
    var visits = new ArrayList<List<String>>();
    for (var path :
        List.of("/", "/ar/pricing?interval=year", "/pricing?currency=USD", "/en/pricing/usd")) {
      Stream.of("US", "CA", "DE", "BR", "JP", "NG", "XX")
          .forEach(country -> visits.add(List.of(path, country)));
    }
    if (backwards) {
      Collections.reverse(visits);
    }
    return visits.stream()
        .collect(
            toMap(
                Object::toString,
                visit -> site.visit(visit.get(0)).from(visit.get(1)).open().body()));
  }
}
