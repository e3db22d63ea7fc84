package dev.pricefront.site.files;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.SortedMap;

/** The copy of the site that the jar carries. */
public final class BundledSite {
  private static final SortedMap<String, byte[]> FILES = Collections.unmodifiableSortedMap(load());

  private BundledSite() {}

  public static SortedMap<String, byte[]> files() {
    return FILES;
  }

  public static InputStream open(String name) {
    return requireNonNull(BundledSite.class.getResourceAsStream("/site/" + name), name);
  }

  private static SortedMap<String, byte[]> load() {
    try {
      var home =
          Path.of(BundledSite.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      if (Files.isDirectory(home)) {
        return new SiteFolder(home.resolve("site")).contents();
      }
      try (var jar = FileSystems.newFileSystem(home)) {
        return new SiteFolder(jar.getPath("/site")).contents();
      }
    } catch (IOException | URISyntaxException e) {
      throw new IllegalStateException("The jar's own site files cannot be read", e);
    }
  }
}
