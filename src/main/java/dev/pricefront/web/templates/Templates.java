package dev.pricefront.web.templates;

import dev.pricefront.plumbing.RandomIds;
import dev.pricefront.site.Place;
import dev.pricefront.site.SiteException;
import dev.pricefront.site.TextFile;
import dev.pricefront.site.files.SiteFiles;
import gg.jte.TemplateEngine;
import gg.jte.TemplateException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A whole, compiled set of templates. An edited set refuses to render until it is marked as having
 * passed in the sandbox, so none of its classes is loaded before then.
 */
public final class Templates {
  private static final String FOLDER = "templates";
  private static final Pattern PAGE = Pattern.compile("pages/([^/]+)\\.jte");

  private static final Runner DIRECT = (template, render) -> render.get();

  public static final Templates BUNDLED =
      precompiled(sources(SiteFiles.bundledBelow(FOLDER)), "jte.bundled");

  /** The admin's templates, which a site cannot override. */
  public static final Templates INTERNAL = precompiled(Map.of(), "jte.internal");

  private final Map<String, String> sources;
  private final TemplateEngine engine;
  private final Optional<CompiledTemplates> compiled;
  private final SortedMap<String, String> pages = new TreeMap<>();

  private volatile @Nullable Runner runner;

  /** Stands around each run of a template. */
  public interface Runner {
    byte[] run(String template, Supplier<byte[]> render);
  }

  private Templates(
      Map<String, String> sources,
      TemplateEngine engine,
      Optional<CompiledTemplates> compiled,
      @Nullable Runner runner) {
    this.compiled = compiled;
    this.runner = runner;
    this.sources = sources;
    this.engine = engine;
    for (var name : sources.keySet()) {
      var page = PAGE.matcher(name);
      if (page.matches()) {
        pages.put(page.group(1).toLowerCase(Locale.ROOT), name);
      }
    }
  }

  /** For the server, where they must not run yet. */
  public static Templates unchecked(CompiledTemplates compiled) {
    return edited(compiled, null);
  }

  /** For the sandbox. */
  public static Templates runBy(Runner runner, CompiledTemplates compiled) {
    return edited(compiled, runner);
  }

  /** A site's templates, by file name from the templates folder. */
  public static Map<String, String> sourcesOf(SiteFiles files) {
    return sources(files.below(FOLDER));
  }

  /** Empty for the jar's own templates. */
  public Optional<CompiledTemplates> compiled() {
    return compiled;
  }

  public boolean hasPassed() {
    return runner != null;
  }

  public void markPassed() {
    runner = DIRECT;
  }

  /** By file name, from the templates folder. */
  public Map<String, String> sources() {
    return sources;
  }

  public SiteException explain(TemplateException failure) {
    return compiled
        .flatMap(classes -> TemplateErrors.inStack(failure, classes))
        .orElseGet(() -> TemplateErrors.explain(failure, sources));
  }

  public void forEachLine(BiConsumer<Place, String> action) {
    sources.forEach(
        (name, source) -> {
          var lines = source.lines().toList();
          for (var i = 0; i < lines.size(); i++) {
            action.accept(new Place("templates/" + name, i + 1), lines.get(i));
          }
        });
  }

  /** Each page's template, by the name in its URL. */
  public SortedMap<String, String> pages() {
    return pages;
  }

  /** The page in UTF-8, without the templates' indentation. */
  public byte[] render(String template, Map<String, Object> parameters) {
    var allowed = runner;
    if (allowed == null) {
      throw new IllegalStateException("These templates have not passed RenderCheck.");
    }
    return allowed.run(
        template,
        () -> {
          var output = new PageOutput();
          engine.render(template, parameters, output);
          return output.finish();
        });
  }

  private static Templates edited(CompiledTemplates compiled, @Nullable Runner runner) {
    // jte heeds a class loader only if it is also given a folder, which need not exist.
    var noFolder = Path.of(RandomIds.random("absent-"));
    var engine =
        TemplateEngine.createPrecompiled(
            noFolder, gg.jte.ContentType.Html, compiled.newLoader(), TemplateCompiler.PACKAGE);
    return new Templates(compiled.sources(), engine, Optional.of(compiled), runner);
  }

  private static Templates precompiled(Map<String, String> sources, String javaPackage) {
    var engine = TemplateEngine.createPrecompiled(null, gg.jte.ContentType.Html, null, javaPackage);
    return new Templates(sources, engine, Optional.empty(), DIRECT);
  }

  private static Map<String, String> sources(Map<String, byte[]> files) {
    var sources = new TreeMap<String, String>();
    files.forEach(
        (name, bytes) -> {
          if (name.endsWith(".jte")) {
            sources.put(name, TextFile.decode(FOLDER + "/" + name, bytes));
          }
        });
    return sources;
  }
}
