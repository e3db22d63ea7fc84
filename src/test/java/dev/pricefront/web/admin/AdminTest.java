package dev.pricefront.web.admin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.testing.Amounts;
import dev.pricefront.testing.Io;
import dev.pricefront.testing.TestSite;
import java.time.Duration;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class AdminTest {
  @AutoClose final TestSite site = TestSite.of(TestSite.PRICING).set("TRUSTED_PROXIES", "1");

  @Test
  void withNoPasswordSetTheAdminIsClosed() {
    assertThat(site.set("ADMIN_PASSWORD", "").live().visit("/admin").password("").open().status())
        .isEqualTo(404);
  }

  @Test
  void guessesAreThrottledForEachAddress() {
    site.start();
    BiFunction<String, String, Integer> attempt =
        (ip, password) ->
            site.visit("/admin/preview")
                .header("X-Forwarded-For", ip)
                .password(password)
                .open()
                .status();

    assertThat(site.visit("/admin").open().header("WWW-Authenticate")).startsWith("Basic");
    assertThat(IntStream.range(0, 12).mapToObj(i -> attempt.apply("1.1.1.1", TestSite.PASSWORD)))
        .containsOnly(200);
    assertThat(Io.together(15, i -> attempt.apply("1.1.1.1", "guess" + i)))
        .filteredOn(status -> status == 401)
        .hasSize(10);
    assertThat(attempt.apply("1.1.1.1", TestSite.PASSWORD)).isEqualTo(429);
    assertThat(attempt.apply("2.2.2.2", TestSite.PASSWORD)).isEqualTo(200);
    site.clock().advance(Duration.ofMinutes(10));
    assertThat(attempt.apply("1.1.1.1", TestSite.PASSWORD)).isEqualTo(200);
  }

  @Test
  void reloadReadsStripeAgainButNotForAnotherSite() {
    site.live().replace("pricing.yml", "EUR: 15,", "EUR: 17,").settle();
    assertThat(site.admin("").open().text("main"))
        .contains("replace price pro_month EUR 15.00 17.00", "JPY ¥2,400 ¥23,000 ¥2,000 ¥48,000");
    site.apply();

    assertThat(
            site.admin("/reload").header("Origin", "https://evil.example").post(Map.of()).status())
        .isEqualTo(403);
    assertThat(site.visit("/admin/reload").post(Map.of()).status()).isEqualTo(401);
    assertThat(site.visit("/").open().price("pro")).isEqualTo(Amounts.money("EUR 15"));
    site.admin("/reload").post(Map.of());
    assertThat(site.visit("/").open().price("pro")).isEqualTo(Amounts.money("EUR 17"));
  }

  @Test
  void thePreviewSaysWhyACurrencyWasChosen() {
    site.start();
    Function<String, String> why = query -> site.admin("/preview?" + query).open().text(".note");

    assertThat(why.apply("country=ca")).contains("Canada", "USD because currency.countries");
    assertThat(why.apply("country=NG"))
        .contains("EUR because it is the default, and NGN is not offered");
    assertThat(why.apply("address=133.0.0.1"))
        .contains("Japan, by the IP database", "own currency");
    assertThat(why.apply("address=example.com")).contains("not an IP address");
    assertThat(site.admin("/preview/page?address=133.0.0.1&lang=de").open().text("[data-plan=pro]"))
        .isEqualTo("2.400 ¥");
  }
}
