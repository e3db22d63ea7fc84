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

/** Compiles edited templates into classes held in memory, apart from any earlier set. */
public final class TemplateCompiler {
  private static final String PACKAGE = "jte.edited";
  private static final Pattern FILE_NAME =
      Pattern.compile("([A-Za-z]\\w*/)*[A-Za-z0-9][\\w-]*\\.jte");

  private TemplateCompiler() {}

  public static boolean isAvailable() {
    return ModuleLayer.boot().findModule("jdk.compiler").isPresent();
  }

  /** Throws {@link SiteException} with the file, line and cause of each error. */
  public static Templates compile(Map<String, String> sources) {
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
        javac(folder, compiler.generateAll().stream().map(folder::resolve).toList(), sources);
        var classes = new Loaded(folder, parent);
        return new Templates(
            sources,
            TemplateEngine.createPrecompiled(folder, gg.jte.ContentType.Html, classes, PACKAGE),
            classes);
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

  /** Reads every class at once, so that the folder can go. */
  private static final class Loaded extends ClassLoader {
    private final Map<String, byte[]> classes = new HashMap<>();

    Loaded(Path folder, ClassLoader parent) throws IOException {
      super(parent);
      try (var files = Files.walk(folder)) {
        for (var file : files.filter(path -> path.toString().endsWith(".class")).toList()) {
          var name = folder.relativize(file).toString().replace(File.separatorChar, '.');
          classes.put(name.replaceFirst("\\.class$", ""), Files.readAllBytes(file));
        }
      }
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      var bytes = classes.get(name);
      if (bytes == null) {
        throw new ClassNotFoundException(name);
      }
      return defineClass(name, bytes, 0, bytes.length);
    }
  }
}
