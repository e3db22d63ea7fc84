package dev.pricefront.app.jvm;

import dev.pricefront.app.App;
import dev.pricefront.app.Timeouts;
import dev.pricefront.plumbing.Disk;
import dev.pricefront.site.env.Environment;
import dev.pricefront.site.env.Settings;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.time.Clock;
import java.util.Locale;
import java.util.Map;

/**
 * Starts the demo in a temporary folder, reads one page and exits. Run with {@code
 * -XX:ArchiveClassesAtExit}, it leaves an archive of the classes that a start needs. It ignores the
 * environment, so it never touches a real site.
 */
public final class TrainingRun {
  private TrainingRun() {}

  public static void main(String[] args) throws IOException {
    Locale.setDefault(Locale.ROOT);
    var folder = Files.createTempDirectory("pricefront-training");
    var settings = new Settings(Environment.of(Map.of("PORT", "0"), folder));
    try (var app = App.start(settings, Clock.systemUTC(), Timeouts.STANDARD);
        var page = URI.create("http://127.0.0.1:" + app.port() + "/pricing").toURL().openStream()) {
      page.readAllBytes();
    } finally {
      Disk.deleteTree(folder);
    }
    System.exit(0);
  }
}
