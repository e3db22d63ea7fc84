package dev.pricefront.site.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.plumbing.Spelling;
import dev.pricefront.site.Copy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Writes the editable files into a site folder, and overwrites none. */
public final class SiteScaffold {
  /** The folders of {@code examples/}. */
  public static final List<String> EXAMPLES =
      List.of("analytics", "hosting", "platform", "workspace");

  private static final String ENGLISH = Copy.fileOf(Locale.ENGLISH);

  private SiteScaffold() {}

  /** Writes an example's prices and copy, and then the other files. Returns their names. */
  public static List<String> writeExample(String name, Path folder) throws IOException {
    var example = name.toLowerCase(Locale.ROOT);
    if (!EXAMPLES.contains(example)) {
      throw new OperatorException(
          "There is no example "
              + Spelling.quote(name)
              + ". "
              + Spelling.advice(example, EXAMPLES));
    }
    if (!new SiteFolder(Files.createDirectories(folder)).read().isExample()
        || Files.exists(folder.resolve(ENGLISH))) {
      throw new OperatorException(
          folder + " already has a site, and nothing is overwritten. Name an empty folder.");
    }
    var bundled = new String(requireNonNull(BundledSite.files().get(ENGLISH)), UTF_8);
    var interfaceText = bundled.substring(bundled.indexOf("# The interface."));
    Files.createDirectories(folder.resolve(Copy.FOLDER));
    Files.writeString(
        folder.resolve(ENGLISH),
        exampleFile(example, ENGLISH) + "\n" + interfaceText,
        StandardOpenOption.CREATE_NEW);
    Files.writeString(
        folder.resolve(SiteFiles.PRICING),
        exampleFile(example, SiteFiles.PRICING),
        StandardOpenOption.CREATE_NEW);
    var written = new ArrayList<>(List.of(SiteFiles.PRICING, ENGLISH));
    written.addAll(writeInto(folder));
    return written;
  }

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

  private static String exampleFile(String example, String name) throws IOException {
    try (var file =
        requireNonNull(
            SiteScaffold.class.getResourceAsStream("/examples/" + example + "/" + name))) {
      return new String(file.readAllBytes(), UTF_8);
    }
  }

  /** A site with plans of its own gets the example's marketing copy as comments to start from. */
  private static byte[] withoutExample(byte[] copy) {
    return new String(copy, UTF_8).replaceAll("(?m)^(?!ui\\.|#|$)", "# ").getBytes(UTF_8);
  }
}
