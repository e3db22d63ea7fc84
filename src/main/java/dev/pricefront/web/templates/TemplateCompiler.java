package dev.pricefront.web.templates;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.pricefront.plumbing.Disk;
import dev.pricefront.site.Place;
import dev.pricefront.site.Problems;
import dev.pricefront.site.SiteException;
import gg.jte.CodeResolver;
import gg.jte.TemplateEngine;
import gg.jte.TemplateException;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;

/** Compiles edited templates into the bytes of classes, and runs none of them. */
public final class TemplateCompiler {
  static final String PACKAGE = "jte.edited";
  private static final Pattern FILE_NAME =
      Pattern.compile("([A-Za-z]\\w*/)*[A-Za-z0-9][\\w-]*\\.jte");

  private static final Pattern STRING = Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"");
  private static final Pattern EXIT =
      Pattern.compile("\\b(System|getRuntime\\(\\))\\s*(\\.|::)\\s*(exit|halt)\\b");

  private TemplateCompiler() {}

  public static boolean isAvailable() {
    return ModuleLayer.boot().findModule("jdk.compiler").isPresent();
  }

  /** Throws {@link SiteException} with the file, line and cause of each error. */
  public static CompiledTemplates compile(Map<String, String> sources) {
    for (var name : sources.keySet()) {
      if (!FILE_NAME.matcher(name).matches()) {
        throw new SiteException(
            Place.of("templates/" + name),
            "Name a template with letters, digits and hyphens only, and its folder with letters.");
      }
    }
    try {
      var folder = Files.createTempDirectory(Disk.temporaryFolder(), "pricefront-jte");
      try {
        var parent = TemplateCompiler.class.getClassLoader();
        var compiler =
            TemplateEngine.create(
                resolver(sources), folder, gg.jte.ContentType.Html, parent, PACKAGE);
        compiler.setTrimControlStructures(true);
        var generated = compiler.generateAll().stream().map(folder::resolve).toList();
        javac(folder, generated, sources);
        return collect(folder, generated, sources);
      } catch (TemplateException e) {
        throw TemplateErrors.explain(e, sources);
      } finally {
        Disk.deleteTree(folder);
      }
    } catch (IOException e) {
      throw Disk.temporaryFolderFault(e);
    } catch (UncheckedIOException e) {
      throw Disk.temporaryFolderFault(requireNonNull(e.getCause()));
    }
  }

  /** Called directly, as jte's own call reports one error at most, and that as javac's prose. */
  private static void javac(Path folder, List<Path> generated, Map<String, String> sources)
      throws IOException {
    var javac = ToolProvider.getSystemJavaCompiler();
    var diagnostics = new DiagnosticCollector<JavaFileObject>();
    var options = List.of("-proc:none", "-parameters", "-implicit:none", "-d", folder.toString());
    try (var files = javac.getStandardFileManager(null, Locale.ROOT, UTF_8)) {
      javac
          .getTask(
              null, files, diagnostics, options, null, files.getJavaFileObjectsFromPaths(generated))
          .call();
      var problems = new Problems();
      for (var diagnostic : diagnostics.getDiagnostics()) {
        if (diagnostic.getKind() == Diagnostic.Kind.ERROR) {
          problems.addAll(TemplateErrors.explain(diagnostic, sources).problems());
        }
      }
      problems.throwIfErrors();
    }
  }

  private static CodeResolver resolver(Map<String, String> sources) {
    return new CodeResolver() {
      @Override
      public @Nullable String resolve(String name) {
        return sources.get(name);
      }

      @Override
      public long getLastModified(String name) {
        return 0;
      }

      @Override
      public List<String> resolveAllTemplateNames() {
        return List.copyOf(sources.keySet());
      }
    };
  }

  /** Reads everything at once, so that the folder can go. */
  private static CompiledTemplates collect(
      Path folder, List<Path> generated, Map<String, String> sources) throws IOException {
    var classes = new HashMap<String, byte[]>();
    try (var files = Files.walk(folder)) {
      for (var file : files.filter(path -> path.toString().endsWith(".class")).toList()) {
        classes.put(className(folder, file), Files.readAllBytes(file));
      }
    }
    var origins = new HashMap<String, CompiledTemplates.Origin>();
    var exits = new ArrayList<Place>();
    for (var file : generated) {
      var java = Files.readString(file);
      var origin = CompiledTemplates.Origin.of(java).orElseThrow();
      origins.put(className(folder, file), origin);
      var lines = java.lines().toList();
      for (var i = 0; i < lines.size(); i++) {
        // A page's own text is in strings, and may well speak of System.exit.
        if (EXIT.matcher(STRING.matcher(lines.get(i)).replaceAll("")).find()) {
          exits.add(TemplateErrors.place(origin.template(), origin.lineOf(i + 1), sources));
        }
      }
    }
    return new CompiledTemplates(sources, classes, origins, exits);
  }

  private static String className(Path folder, Path file) {
    var name = folder.relativize(file).toString().replace(File.separatorChar, '.');
    return name.substring(0, name.lastIndexOf('.'));
  }
}
