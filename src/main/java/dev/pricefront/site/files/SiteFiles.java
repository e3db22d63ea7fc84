package dev.pricefront.site.files;

import static java.util.Objects.requireNonNull;

import dev.pricefront.plumbing.Disk;
import dev.pricefront.site.TextFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * A site folder at one moment, laid over the jar's copy. It is held in memory, so that an edit in
 * progress cannot reach a visitor.
 */
public final class SiteFiles {
  public static final String PRICING = "pricing.yml";

  private final SortedMap<String, byte[]> own;

  SiteFiles(SortedMap<String, byte[]> own) {
    this.own = own;
  }

  /** A site without a pricing file of its own is the example. */
  public boolean isExample() {
    return !own.containsKey(PRICING);
  }

  /** The site's own files, by their names in the folder. */
  public SortedMap<String, byte[]> own() {
    return Collections.unmodifiableSortedMap(own);
  }

  public static SiteFiles of(SortedMap<String, byte[]> own) {
    return new SiteFiles(new TreeMap<>(own));
  }

  /** The files below a folder, named from there. The site's own win over the jar's. */
  public SortedMap<String, byte[]> below(String folder) {
    var files = below(folder, BundledSite.files());
    files.putAll(below(folder, own));
    return files;
  }

  public String pricingText() {
    var bytes = own.getOrDefault(PRICING, BundledSite.files().get(PRICING));
    return TextFile.decode(PRICING, requireNonNull(bytes));
  }

  public SortedMap<String, byte[]> ownBelow(String folder) {
    return below(folder, own);
  }

  public static SortedMap<String, byte[]> bundledBelow(String folder) {
    return below(folder, BundledSite.files());
  }

  public void saveTo(Path archive) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var zip = new ZipOutputStream(bytes)) {
      zip.setLevel(Deflater.NO_COMPRESSION);
      for (var file : own.entrySet()) {
        zip.putNextEntry(new ZipEntry(file.getKey()));
        zip.write(file.getValue());
      }
    }
    Disk.replace(archive, bytes.toByteArray());
  }

  public static SiteFiles loadFrom(Path archive) throws IOException {
    try (var zip = FileSystems.newFileSystem(archive)) {
      return new SiteFolder(zip.getPath("/")).read();
    }
  }

  private static SortedMap<String, byte[]> below(String folder, SortedMap<String, byte[]> files) {
    var prefix = folder + "/";
    var found = new TreeMap<String, byte[]>();
    files
        .subMap(prefix, prefix + Character.MAX_VALUE)
        .forEach((name, bytes) -> found.put(name.substring(prefix.length()), bytes));
    return found;
  }
}
