package dev.pricefront.site.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.pricefront.site.Copy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;

/** Writes the editable files into a site folder, and overwrites none. */
public final class SiteScaffold {
  private SiteScaffold() {}

  /** Returns the names of the files that it wrote. */
  public static List<String> writeInto(Path folder) throws IOException {
    var site = new SiteFolder(Files.createDirectories(folder)).read();
    var written = new ArrayList<String>();
    for (var file : BundledSite.files().entrySet()) {
      var name = file.getKey();
      var target = folder.resolve(name);
      var taken = name.equals(SiteFiles.PRICING) ? !site.isExample() : Files.exists(target);
      if (!taken) {
        var blank = !site.isExample() && name.startsWith(Copy.FOLDER);
        Files.createDirectories(requireNonNull(target.getParent()));
        Files.write(
            target,
            blank ? withoutExample(file.getValue()) : file.getValue(),
            StandardOpenOption.CREATE_NEW);
        written.add(name);
      }
    }
    return written;
  }

  /** A site with plans of its own gets the example's marketing copy as comments to start from. */
  private static byte[] withoutExample(byte[] copy) {
    return new String(copy, UTF_8).replaceAll("(?m)^(?!ui\\.|#|$)", "# ").getBytes(UTF_8);
  }
}
