package dev.pricefront.plumbing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiskTest {
  @TempDir Path folder;

  @Test
  void replaceMakesTheFoldersAndLeavesOnlyTheNewFile() throws IOException {
    var file = folder.resolve("a/b/file");
    Disk.replace(file, "old".getBytes(UTF_8));
    Disk.replace(file, "new".getBytes(UTF_8));

    assertThat(file).hasContent("new");
    assertThat(file.getParent().toFile().list()).containsExactly("file");
  }

  @Test
  void aFailedReplaceLeavesNoDraft() throws IOException {
    Files.createDirectories(folder.resolve("taken/inside"));

    assertThatThrownBy(() -> Disk.replace(folder.resolve("taken"), new byte[1]))
        .isInstanceOf(IOException.class);
    assertThat(folder.toFile().list()).containsExactly("taken");
  }

  @Test
  void aStampChangesWhenAFileIsMadeOrReplacedWithTheSameSize() throws IOException {
    var file = folder.resolve("file");
    var absent = Disk.stamp(file);
    Disk.replace(file, new byte[] {1});
    var first = Disk.stamp(file);

    assertThat(Disk.stamp(file)).isEqualTo(first).isNotEqualTo(absent);
    Disk.replace(file, new byte[] {2});
    assertThat(Disk.stamp(file)).isNotEqualTo(first);
  }

  @Test
  void deleteTreeDoesNotFollowLinks() throws IOException {
    Disk.replace(folder.resolve("kept/file"), new byte[1]);
    Disk.replace(folder.resolve("gone/a/file"), new byte[1]);
    Files.createSymbolicLink(folder.resolve("gone/link"), folder.resolve("kept"));

    Disk.deleteTree(folder.resolve("gone"));

    assertThat(folder.resolve("gone")).doesNotExist();
    assertThat(folder.resolve("kept/file")).exists();
  }

  @Test
  void aReasonIsInWordsAndNotJustAPath() {
    assertThat(
            List.of(
                new AccessDeniedException("/a"),
                new NoSuchFileException("/a"),
                new FileAlreadyExistsException("/a"),
                new IOException()))
        .extracting(Disk::reason)
        .containsExactly(
            "permission denied", "no such file or folder", "a file is in the way", "IOException");
  }
}
