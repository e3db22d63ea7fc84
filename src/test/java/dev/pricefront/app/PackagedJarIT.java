package dev.pricefront.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.plumbing.Disk;
import dev.pricefront.testing.Call;
import dev.pricefront.testing.Io;
import dev.pricefront.testing.Procfile;
import dev.pricefront.testing.TestJar;
import dev.pricefront.testing.TestSite;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PackagedJarIT {
  @TempDir Path folder;

  @Test
  void servesTheExampleFromAnEmptyFolderInATurkishAsciiLocale() {
    try (var jar =
        TestJar.serve(
            folder,
            Map.of(),
            "-Duser.language=tr",
            "-Duser.country=TR",
            "-Dfile.encoding=US-ASCII")) {
      var page = jar.visit("/").from("in").open();

      assertThat(page.text("[data-plan=pro]")).isEqualTo("₹1,649");
      assertThat(jar.visit(page.html().select("script[src]").attr("src")).open().body())
          .contains("htmx");
      assertThat(jar.checkout(page.form("pro"))).startsWith("cs_");
      assertThat(jar.visit("/health").open().json().fieldNames())
          .toIterable()
          .contains("status", "timestamp");
    }
  }

  @Test
  void servesAFolderWithOnlyAPricingFileOnAJre() throws IOException {
    Files.writeString(
        folder.resolve("pricing.yml"),
        TestSite.PRICING.replace("{EUR: 300, USD: 320, JPY: 48000}", "price_123"));
    Files.writeString(folder.resolve(".env"), "\ufeffexport GEO_HEADER = 'X-Geo' # ours\r\n");
    try (var jar =
        TestJar.serve(folder, Map.of(), "--limit-modules", "java.se,jdk.zipfs,jdk.unsupported")) {
      var page = jar.visit("/").header("X-Geo", "JP").open();
      assertThat(page.text("[data-plan=pro]")).isEqualTo("¥2,400");
      assertThat(page.form("lifetime")).containsEntry("price", "price_123");
      assertThat(page.body()).doesNotContain("Acme");

      Disk.replace(folder.resolve("templates/notice.jte"), "edited".getBytes(UTF_8));
      Io.until("it says what is needed", () -> jar.output().contains("needs a JDK"));
      assertThat(jar.visit("/nothing").open().text("h1")).isEqualTo("Page not found");
    }
  }

  @Test
  void theProcfileStartsFromTheClassArchiveThatTheBuildMade() throws IOException {
    var options = new ArrayList<>(Procfile.options(Procfile.OWN));
    options.add("-Xlog:class+load:file=classes.log");
    try (var jar = TestJar.serve(folder, Map.of(), options.toArray(String[]::new))) {
      assertThat(jar.visit("/").open().status()).isEqualTo(200);
    }
    assertThat(Files.readAllLines(folder.resolve("classes.log")))
        .filteredOn(line -> line.contains(" dev.pricefront.web.pages.PageRoutes "))
        .singleElement()
        .asString()
        .contains("shared objects file");
  }

  @Test
  void aBusyPortIsOneClearLine() throws IOException {
    try (var taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        var jar = TestJar.serve(folder, Map.of("PORT", Integer.toString(taken.getLocalPort())))) {
      assertThat(jar.exitStatus()).isEqualTo(1);
      assertThat(jar.output()).hasLineCount(1).contains("port " + taken.getLocalPort(), "PORT");
    }
  }

  @Test
  void sigtermLetsACheckoutFinish() {
    try (var site = TestSite.of(TestSite.PRICING).withStripe().apply();
        var jar = TestJar.serve(site.folder(), site.variables())) {
      var form = jar.visit("/").open().form("pro");
      var health = jar.visit("/health");
      site.stripe()
          .answer(
              request -> {
                jar.terminate();
                Io.until("it stops taking requests", () -> isClosed(health));
                return site.stripe().forward(request);
              });

      assertThat(jar.visit("/checkout").post(form).status()).isEqualTo(303);
      assertThat(jar.exitStatus()).isEqualTo(143);
    }
  }

  @Test
  void aTemplateIsEditedBrokenAndMendedWhileNoRequestFails() {
    try (var site = TestSite.example()) {
      site.run("init");
      try (var jar = TestJar.serve(site.folder(), site.variables())) {
        var url = jar.url();
        var done = new AtomicBoolean();
        Supplier<String> heading = () -> new Call(url).open().text("h1");
        var load =
            CompletableFuture.supplyAsync(
                () ->
                    Io.together(
                        2,
                        i -> {
                          var seen = new HashSet<String>();
                          for (var n = 0; !done.get() && n < 200_000; n++) {
                            var page = new Call(url).from(n % 2 == 0 ? "US" : "JP").open();
                            seen.add(
                                page.status()
                                    + " "
                                    + page.text("h1").split(" ", 2)[0]
                                    + " "
                                    + page.html().select("[data-amount]").size());
                          }
                          return seen;
                        }));
        try {
          site.replace("templates/pages/pricing.jte", "<h1>", "<h1>Edited ");
          Io.until("the edit is live", () -> heading.get().startsWith("Edited"));
          site.replace("templates/pages/pricing.jte", "Edited ", "Broken ${page.nope()} ");
          Io.until(
              "the break is logged",
              () ->
                  jar.output()
                      .contains("templates/pages/pricing.jte:19: There is no method nope()"));
          assertThat(heading.get()).startsWith("Edited");
          site.replace("templates/pages/pricing.jte", "Broken ${page.nope()} ", "Mended ");
          Io.until("the mend is live", () -> heading.get().startsWith("Mended"));
        } finally {
          done.set(true);
        }

        assertThat(load.join())
            .allSatisfy(
                seen ->
                    assertThat(seen)
                        .contains("200 Edited 3")
                        .isSubsetOf("200 A 3", "200 Edited 3", "200 Mended 3"));
      }
    }
  }

  private static boolean isClosed(Call call) {
    try {
      return call.open().status() != 200;
    } catch (IllegalStateException e) {
      return true;
    }
  }
}
