package dev.pricefront.site.files;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;

/** The copy of the site that the jar carries. */
public final class BundledSite {
  private static final String FOLDER = "site/";
  private static final Pattern EDITABLE =
      Pattern.compile(FOLDER + "(pricing\\.yml|templates/.*\\.(jte|properties)|static/.*)");
  private static final SortedMap<String, byte[]> FILES = Collections.unmodifiableSortedMap(load());

  private BundledSite() {}

  public static SortedMap<String, byte[]> files() {
    return FILES;
  }

  public static InputStream open(String name) {
    return requireNonNull(BundledSite.class.getResourceAsStream("/" + FOLDER + name), name);
  }

  private static SortedMap<String, byte[]> load() {
    try {
      var home =
          Path.of(BundledSite.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      return Files.isDirectory(home)
          ? new SiteFolder(home.resolve(FOLDER)).contents()
          : readJar(home);
    } catch (IOException | URISyntaxException e) {
      throw new IllegalStateException("The jar's own site files cannot be read", e);
    }
  }

  /**
   * A ZipFile shares the class loader's index of the jar. A zip file system would build another.
   */
  private static SortedMap<String, byte[]> readJar(Path path) throws IOException {
    var files = new TreeMap<String, byte[]>();
    try (var jar = new ZipFile(path.toFile())) {
      for (var entries = jar.entries(); entries.hasMoreElements(); ) {
        var entry = entries.nextElement();
        var name = entry.getName();
        if (name.startsWith(FOLDER) && !entry.isDirectory() && EDITABLE.matcher(name).matches()) {
          files.put(name.substring(FOLDER.length()), jar.getInputStream(entry).readAllBytes());
        }
      }
    }
    return files;
  }
}
