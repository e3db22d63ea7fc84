package dev.pricefront.site.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.site.env.Environment;
import dev.pricefront.site.env.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SiteWatcherTest {
  @TempDir Path folder;

  @Test
  void anEditCountsOnceItHasStoppedChangingAndUntilItIsRead() throws IOException {
    var watcher = watcher();
    save("a");
    watcher.read();

    save("ab");
    assertThat(watcher.wasEdited()).isFalse();
    save("abc");
    assertThat(watcher.wasEdited()).isFalse();
    assertThat(watcher.wasEdited()).isTrue();

    assertThat(watcher.read().pricingText()).isEqualTo("abc");
    assertThat(watcher.wasEdited()).isFalse();
  }

  @Test
  void theLastGoodFilesSurviveARestart() throws IOException {
    assertThat(watcher().lastGood()).isEmpty();
    save("good");
    watcher().remember(watcher().read());
    save("broken");

    assertThat(watcher().lastGood().map(SiteFiles::pricingText)).contains("good");
  }

  @Test
  void anApplyByAnotherProcessIsNoticedOnce() {
    var server = watcher();
    assertThat(server.wasApplied()).isFalse();

    watcher().announceApplied();

    assertThat(server.wasApplied()).isTrue();
    assertThat(server.wasApplied()).isFalse();
  }

  private SiteWatcher watcher() {
    return new SiteWatcher(new Settings(Environment.of(Map.of(), folder)));
  }

  private void save(String pricing) throws IOException {
    Files.writeString(folder.resolve("pricing.yml"), pricing);
  }
}
