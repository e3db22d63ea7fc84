package dev.pricefront.app.jvm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShortCommandJvmTest {
  @TempDir Path folder;

  @Test
  void theUsersOptionsComeLastAndTheirCollectorIsTheOnlyOne() {
    var given = List.of("-XX:+UseG1GC", "-XX:MetaspaceSize=8m");

    assertThat(ShortCommandJvm.quickOptions(given, "pricefront.jar"))
        .endsWith("-XX:+UseG1GC", "-XX:MetaspaceSize=8m")
        .doesNotContain("-XX:+UseSerialGC");
    assertThat(ShortCommandJvm.quickOptions(List.of(), "pricefront.jar"))
        .contains("-XX:+UseSerialGC");
  }

  @Test
  void anArchiveBesideTheJarIsUsedUnlessTheUserNamesOne() throws IOException {
    var builds = Files.createDirectory(folder.resolve("old.jars"));
    var jar = builds.resolve("shop.jar").toString();
    assertThat(ShortCommandJvm.quickOptions(List.of(), jar))
        .noneMatch(option -> option.contains("Archive"));

    var archive = Files.createFile(builds.resolve("shop.jsa"));

    assertThat(ShortCommandJvm.quickOptions(List.of(), jar))
        .contains("-XX:SharedArchiveFile=" + archive);
    assertThat(ShortCommandJvm.quickOptions(List.of("-XX:SharedArchiveFile=mine.jsa"), jar))
        .filteredOn(option -> option.contains("Archive"))
        .containsExactly("-XX:SharedArchiveFile=mine.jsa");
  }
}
