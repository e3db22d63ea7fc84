package dev.pricefront.site.env;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SettingsTest {
  @TempDir Path folder;

  @Test
  void theDemoListensOnLoopbackAndHasItsOwnDataFolder() {
    var demo = settings(Map.of("DATA_DIR", "kept"));

    assertThat(demo.isDemo()).isTrue();
    assertThat(demo.host()).contains("127.0.0.1");
    assertThat(demo.port()).isEqualTo(7070);
    assertThat(demo.baseUrl()).isEmpty();
    assertThat(demo.dataFolder()).isEqualTo(folder.resolve("kept/demo"));
  }

  @Test
  void aRealSiteListensEverywhereKeepsItsDataInTheSiteFolderAndNeedsABaseUrl() {
    var real = settings(Map.of("STRIPE_SECRET_KEY", "sk_test_1", "SITE_DIR", "a/../site"));

    assertThat(real.host()).isEmpty();
    assertThat(real.dataFolder()).isEqualTo(folder.resolve("site/data"));
    assertThatThrownBy(real::baseUrl).hasMessageStartingWith("BASE_URL is required");
  }

  private Settings settings(Map<String, String> variables) {
    return new Settings(Environment.of(variables, folder));
  }
}
