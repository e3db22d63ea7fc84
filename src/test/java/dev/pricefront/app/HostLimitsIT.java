package dev.pricefront.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.pricefront.plumbing.Disk;
import dev.pricefront.testing.Call;
import dev.pricefront.testing.FakeServer;
import dev.pricefront.testing.Io;
import dev.pricefront.testing.Procfile;
import dev.pricefront.testing.TestJar;
import dev.pricefront.testing.TestSite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar on a host that allows few threads, or few places to write. */
class HostLimitsIT {
  private static final String GATEWAYS =
      """
      gateways:
        paypal: {currencies: [USD]}
        paystack: {currencies: [USD]}
        airwallex: {currencies: [USD]}
      """;
  private static final List<String> GATEWAY_KEYS =
      List.of(
          "PAYPAL_CLIENT_ID",
          "PAYPAL_CLIENT_SECRET",
          "PAYPAL_WEBHOOK_ID",
          "PAYSTACK_SECRET_KEY",
          "AIRWALLEX_CLIENT_ID",
          "AIRWALLEX_API_KEY",
          "AIRWALLEX_WEBHOOK_SECRET");

  @Test
  void withNoTemporaryFolderItSellsAndServesEditedTemplates(@TempDir Path data) throws IOException {
    // SQLite's library is loaded from DATA_DIR here, and the site's own folder may be noexec.
    try (var site = TestSite.example().set("DATA_DIR", data.toString())) {
      site.run("init");
      site.replace("templates/pages/pricing.jte", "<h1>", "<h1>Edited ");
      var abandoned = data.resolve("demo/pricefront-tmp/abandoned");
      Disk.replace(abandoned, new byte[0]);
      Files.setLastModifiedTime(abandoned, FileTime.fromMillis(0));

      try (var jar = TestJar.serve(site.folder(), site.variables(), noTemporaryFolder(site))) {
        var page = jar.visit("/").open();

        assertThat(page.text("h1")).startsWith("Edited");
        assertThat(jar.checkout(page.form("pro"))).startsWith("cs_");
        assertThat(abandoned).doesNotExist();
      }
    }
  }

  @Test
  void withNowhereToWriteItNamesTheTemporaryFolder() {
    try (var site = TestSite.of(TestSite.PRICING).set("DATA_DIR", "pricing.yml/data");
        var jar = TestJar.serve(site.folder(), site.variables(), noTemporaryFolder(site))) {
      assertThat(jar.exitStatus()).isEqualTo(1);
      assertThat(jar.output()).contains("temporary folder", "DATA_DIR").doesNotContain("GEO_DB");
    }
  }

  /** Not even root can make a folder inside a file. */
  private static String noTemporaryFolder(TestSite site) {
    return "-Djava.io.tmpdir=" + site.folder().resolve("pricing.yml/tmp");
  }

  @Test
  void aBurstWhileEveryGatewayHangsStaysUnderADynosThreadLimit() throws IOException {
    assumeTrue(Files.isDirectory(Path.of("/proc/self/task")), "Threads are counted in /proc");
    try (var others = new FakeServer();
        var site = TestSite.example().withStripe()) {
      others.hang();
      for (var gateway : List.of("PAYPAL", "PAYSTACK", "AIRWALLEX")) {
        site.set(gateway + "_API_BASE", others.url());
      }
      GATEWAY_KEYS.forEach(name -> site.set(name, "sk_test_1"));
      site.write("pricing.yml", TestSite.PRICING + GATEWAYS).apply();
      try (var jar = TestJar.serve(site.folder(), site.variables(), dynoOptions())) {
        var url = jar.url();
        var form = jar.visit("/").from("US").open().form("lifetime");
        site.stripe().hang();

        var burst = CompletableFuture.supplyAsync(() -> Io.together(320, i -> buy(url, form, i)));
        var peak = new AtomicInteger();
        Io.until(
            "every buyer is answered",
            () -> {
              peak.accumulateAndGet(jar.threads(), Math::max);
              return burst.isDone();
            });

        assertThat(burst.join()).containsOnly(503);
        assertThat(others.requests().stream().map(FakeServer.Request::path).distinct()).hasSize(3);
        assertThat(peak.get()).isLessThan(256);
      }
    }
  }

  /** Buyers take the four gateways in turn. */
  private static int buy(String url, Map<String, String> form, int buyer) {
    var gateway = List.of("stripe", "paypal", "paystack", "airwallex").get(buyer % 4);
    if (gateway.equals("stripe")) {
      return new Call(url + "/checkout").post(form).status();
    }
    var fields = new HashMap<>(form);
    fields.putAll(Map.of("pay_in", "USD", "gateway", gateway));
    var quoted = new Call(url + "/checkout").post(fields);
    return quoted.status() == 303
        ? new Call(url + quoted.header("Location"))
            .post(Map.of("email", "ada@example.com"))
            .status()
        : quoted.status();
  }

  /** The Procfile's flags, on a host with eight cores. */
  private static String[] dynoOptions() {
    return Stream.concat(
            Procfile.options(Procfile.OWN).stream(), Stream.of("-XX:ActiveProcessorCount=8"))
        .toArray(String[]::new);
  }
}
