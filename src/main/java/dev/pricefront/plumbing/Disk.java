package dev.pricefront.plumbing;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Comparator;

/** File operations that leave nothing half done. */
public final class Disk {
  private Disk() {}

  /** Readers, and a restart after a crash, find either the old file or the new one. */
  public static void replace(Path file, byte[] content) throws IOException {
    var folder = Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
    var draft = folder.resolve(RandomIds.random(".draft-"));
    try {
      Files.write(draft, content, StandardOpenOption.CREATE_NEW, StandardOpenOption.SYNC);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  public static void deleteTree(Path folder) throws IOException {
    try (var paths = Files.walk(folder)) {
      for (var path : paths.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    }
  }

  /** Changes when the file is written, replaced or removed. */
  public static String stamp(Path file) {
    try {
      var now = Files.readAttributes(file, BasicFileAttributes.class);
      return file + " " + now.size() + " " + now.lastModifiedTime() + " " + now.fileKey();
    } catch (IOException e) {
      return file + " absent";
    }
  }

  /** The cause in words, since the message of an NIO exception is often just a path. */
  public static String reason(IOException e) {
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (e instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (e instanceof FileAlreadyExistsException) {
      return "a file is in the way";
    }
    return requireNonNullElse(e.getMessage(), e.getClass().getSimpleName());
  }

  /** Read at each call, as the JDK keeps the value that the process started with. */
  public static Path temporaryFolder() {
    return Path.of(System.getProperty("java.io.tmpdir"));
  }

  public static OperatorException temporaryFolderFault(IOException e) {
    return new OperatorException(
        "The temporary folder "
            + temporaryFolder()
            + " cannot be written: "
            + reason(e)
            + ". Make it or DATA_DIR writable, with some free space, and start again.",
        e);
  }
}
