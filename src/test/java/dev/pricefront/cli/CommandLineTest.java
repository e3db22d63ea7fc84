package dev.pricefront.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.testing.TestSite;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {
  @AutoClose final TestSite site = TestSite.example();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          PORT                | eighty        | PORT is "eighty"
          PORT                | 70000         | 0 to 65535
          BASE_URL            | shop.example  | BASE_URL must be an address
          BASE_URL            | http://a.example/a%20b | perhaps a path
          TRUSTED_PROXIES     | nginx         | a hop count
          GEO_HEADER          | a: b          | one header
          GEO_DB              | none.mmdb     | no such file
          SITE_DIR            | nowhere       | no such folder
          DATABASE_URL        | mysql         | must look like postgres://
          REDIS_URL           | http://localhost | must look like redis://
          NOTIFY_URL          | http://localhost | needs a NOTIFY_SECRET
          CHECKOUT_RATE_LIMIT | -1            | CHECKOUT_RATE_LIMIT
          STRIPE_SECRET_KEY   | sk_test_abc   | BASE_URL is required
          """)
  void aWrongSettingIsOneClearLine(String name, String value, String message) {
    var outcome = site.set(name, value).run();

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.output()).hasLineCount(1).contains(message);
  }

  @Test
  void aPublishableKeyIsRefusedWithoutBeingRepeated() {
    assertThat(site.set("STRIPE_SECRET_KEY", "pk_live_abc").run("plan").output())
        .contains("sk_")
        .doesNotContain("abc");
  }

  @Test
  void wrongUsageIsStatusTwo() {
    assertThat(site.run("aply").status()).isEqualTo(2);
    assertThat(site.run("check", "--nope").status()).isEqualTo(2);
    assertThat(site.run("apply", "--help").output()).contains("--yes");
  }

  @Test
  void initWritesASiteThatPassesAndOverwritesNothing() {
    site.write("static/site.css", "mine");

    assertThat(site.run("init").output())
        .contains("pricing.yml", "templates/copy/de.properties")
        .doesNotContain("site.css");
    assertThat(site.read("static/site.css")).isEqualTo("mine");
    assertThat(site.run("check").output()).isEqualToIgnoringNewLines("No problems found.");
    assertThat(site.run("init").output()).startsWith("Nothing to write");
  }

  @Test
  void initBesideOwnPlansKeepsTheExamplesCopyOffThePage() {
    site.write("pricing.yml", TestSite.PRICING).run("init");

    assertThat(site.run("check", "--strict").status()).isZero();
    assertThat(site.start().visit("/").open().body()).doesNotContain("notes");
  }
}
