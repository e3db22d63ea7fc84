package dev.pricefront.web.templates;

import static java.util.Objects.requireNonNullElse;

import dev.pricefront.plumbing.Digests;
import dev.pricefront.plumbing.Json;
import dev.pricefront.site.Place;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Edited templates as plain data, which can go to another process or into a file. Nothing in it
 * runs until {@link Templates} renders it.
 *
 * @param sources by file name, from the templates folder
 * @param classes the bytes of each class, by its name
 * @param origins the template behind each top-level class, by the name of the class
 * @param exits each place that plainly calls {@code System.exit} or the like
 */
public record CompiledTemplates(
    Map<String, String> sources,
    Map<String, byte[]> classes,
    Map<String, Origin> origins,
    List<Place> exits) {

  /** A template's name, and its line (counted from 0) for each line of the Java made from it. */
  public record Origin(String template, List<Integer> lines) {
    private static final Pattern FIELDS =
        Pattern.compile("JTE_NAME = \"(.*)\";\\s.*JTE_LINE_INFO = \\{(.*)}");

    /**
     * Reads the name and the line table from the Java that jte generated. Reading them from the
     * compiled class would run its initializer.
     */
    static Optional<Origin> of(CharSequence java) {
      var fields = FIELDS.matcher(java);
      if (!fields.find()) {
        return Optional.empty();
      }
      var lines = Stream.of(fields.group(2).split(",", -1)).map(Integer::valueOf).toList();
      return Optional.of(new Origin(fields.group(1), lines));
    }

    int lineOf(long javaLine) {
      return lines.get((int) Math.max(0, Math.min(lines.size(), javaLine) - 1)) + 1;
    }
  }

  /** Changes whenever a template's name or text does. */
  public static String fingerprint(Map<String, String> sources) {
    return Digests.name("", Json.write(new TreeMap<>(sources)));
  }

  /** The innermost line of a template in this stack. */
  public Optional<Place> placeIn(List<StackTraceElement> stack) {
    for (var frame : stack) {
      var origin = origins.get(frame.getClassName().replaceFirst("\\$.*", ""));
      if (origin != null) {
        // If jte has caught the exception, the frame already has the template's line, and not the
        // Java's.
        var line =
            requireNonNullElse(frame.getFileName(), "").endsWith(".jte")
                ? frame.getLineNumber()
                : origin.lineOf(frame.getLineNumber());
        return Optional.of(TemplateErrors.place(origin.template(), line, sources));
      }
    }
    return Optional.empty();
  }

  /** A new loader, apart from any earlier set of templates. */
  ClassLoader newLoader() {
    return new ClassLoader(CompiledTemplates.class.getClassLoader()) {
      @Override
      protected Class<?> findClass(String name) throws ClassNotFoundException {
        var bytes = classes.get(name);
        if (bytes == null) {
          throw new ClassNotFoundException(name);
        }
        return defineClass(name, bytes, 0, bytes.length);
      }
    };
  }
}
