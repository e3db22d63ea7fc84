package dev.pricefront.web.templates;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pricefront.plumbing.Digests;
import dev.pricefront.plumbing.Disk;
import dev.pricefront.plumbing.Json;
import dev.pricefront.plumbing.RandomIds;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the published templates' classes in the data folder, so that a restart neither compiles nor
 * tries them again. They hold only for the jar and the Java that made them.
 */
public final class SavedTemplates {
  private static final Logger log = LoggerFactory.getLogger(SavedTemplates.class);

  private final Path file;
  private final String build;
  private Templates saved = Templates.BUNDLED;

  private record Contents(String build, CompiledTemplates templates) {}

  public SavedTemplates(Path dataFolder) {
    this(dataFolder, thisBuild());
  }

  SavedTemplates(Path dataFolder, String build) {
    this.file = dataFolder.resolve("compiled-templates.json");
    this.build = build;
  }

  /** The templates that were saved last, or else the bundled ones. */
  public synchronized Templates load() {
    try {
      var contents = Json.read(Files.readAllBytes(file), Contents.class);
      if (build.equals(contents.build())) {
        saved = Templates.unchecked(contents.templates());
        saved.markPassed();
      }
    } catch (IOException | RuntimeException e) {
      // Without the file, or with a damaged one, the templates are compiled and tried again.
    }
    return saved;
  }

  /** Does nothing for the bundled templates, or for those that have not passed. */
  public synchronized void save(Templates templates) {
    var compiled = templates.compiled();
    if (compiled.isEmpty() || !templates.hasPassed() || templates.equals(saved)) {
      return;
    }
    saved = templates;
    try {
      Disk.replace(file, Json.write(new Contents(build, compiled.get())).getBytes(UTF_8));
    } catch (IOException e) {
      log.warn("The compiled templates cannot be saved to {}: {}", file, Disk.reason(e));
    }
  }

  /**
   * Identifies this Java and these jars. Classes in a folder can change unnoticed, so a folder gets
   * a random value that never matches.
   */
  private static String thisBuild() {
    var jars = new ArrayList<String>();
    for (var entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      var jar = new File(entry);
      jars.add(jar.isFile() ? jar.length() + " " + jar.lastModified() : RandomIds.random(""));
    }
    return Digests.name("", Runtime.version().toString(), jars.toString());
  }
}
