package dev.pricefront.site.files;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.pricefront.plumbing.Disk;
import dev.pricefront.site.Place;
import dev.pricefront.site.SiteException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** The editable files in one folder, which may be the jar's own. */
public final class SiteFolder {

  private static final int MAX_DEPTH = 12;

  private static final Pattern PRICING_FILE = Pattern.compile("(?i)pricing\\.ya?ml");

  /** Notepad adds .txt; such a file is read so that it can get a warning. */
  private static final Pattern TEXT_FILE = Pattern.compile("(?i).*\\.(jte|properties(\\.txt)?)");

  private static final Pattern EDITOR_LITTER =
      Pattern.compile("(?i)(.*/)?([.#~].*|.*~|.*\\.(swp|tmp|bak)|thumbs\\.db|desktop\\.ini)");

  private final Path root;

  public SiteFolder(Path root) {
    this.root = root;
  }

  /** Changes whenever a file does. Cheap enough to ask for several times a second. */
  public String stamp() {
    try {
      return list().values().stream().map(Disk::stamp).collect(joining("\n"));
    } catch (SiteException e) {
      return e.getMessage();
    }
  }

  public Optional<Path> pricingFile() {
    return Optional.ofNullable(list().get(SiteFiles.PRICING));
  }

  public SiteFiles read() {
    return new SiteFiles(contents());
  }

  /** Replaces or removes a file, by the name that {@link #read} gives it. A link is followed. */
  public void write(String name, Optional<byte[]> content) {
    var file = list().getOrDefault(name, root.resolve(name));
    try {
      if (content.isEmpty()) {
        Files.deleteIfExists(file);
      } else {
        Disk.replace(Files.exists(file) ? file.toRealPath() : file, content.get());
      }
    } catch (IOException e) {
      throw new SiteException(Place.of(name), "Cannot be written: " + Disk.reason(e) + ".");
    }
  }

  SortedMap<String, byte[]> contents() {
    var contents = new TreeMap<String, byte[]>();
    var total = 0L;
    for (var file : list().entrySet()) {
      var bytes = read(file.getKey(), file.getValue());
      total += bytes.length;
      SiteLimits.check(file.getKey(), bytes, total);
      contents.put(file.getKey(), bytes);
    }
    return contents;
  }

  private SortedMap<String, Path> list() {
    var files = new TreeMap<String, Path>();
    try (var entries = Files.list(root)) {
      for (var entry : entries.toList()) {
        var name = nameOf(entry);
        if (PRICING_FILE.matcher(name).matches() && files.put(SiteFiles.PRICING, entry) != null) {
          throw new SiteException(
              Place.of(name), "There is a second pricing file beside this one. Keep only one.");
        } else if (name.equals("templates") || name.equals("static")) {
          collect(entry, files);
        }
      }
    } catch (IOException e) {
      throw unreadable(root.toString(), e);
    } catch (UncheckedIOException e) {
      throw unreadable(root.toString(), requireNonNull(e.getCause()));
    }
    return files;
  }

  private void collect(Path folder, Map<String, Path> files) throws IOException {
    try (var paths =
        Files.find(
            folder,
            MAX_DEPTH,
            (path, file) -> file.isRegularFile(),
            FileVisitOption.FOLLOW_LINKS)) {
      paths
          .filter(path -> !EDITOR_LITTER.matcher(nameOf(path)).matches())
          .filter(path -> folder.endsWith("static") || TEXT_FILE.matcher(nameOf(path)).matches())
          .limit(SiteLimits.MAX_FILES + 1)
          .forEach(path -> files.put(nameOf(path), path));
    }
    SiteLimits.checkCount(nameOf(folder), files.size());
  }

  private String nameOf(Path path) {
    return root.relativize(path).toString().replace('\\', '/');
  }

  private static byte[] read(String name, Path file) {
    try (var in = Files.newInputStream(file)) {
      return in.readNBytes(SiteLimits.maxBytes(name) + 1);
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  private static SiteException unreadable(String name, IOException e) {
    return new SiteException(Place.of(name), "Cannot be read: " + Disk.reason(e) + ".");
  }
}
