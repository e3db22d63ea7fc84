package dev.pricefront.web.templates;

import dev.pricefront.site.Place;
import dev.pricefront.site.Problems;
import dev.pricefront.site.SiteException;
import dev.pricefront.site.TextFile;
import dev.pricefront.site.files.SiteFiles;
import gg.jte.TemplateEngine;
import gg.jte.TemplateException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;

/** A whole, compiled set of templates. */
public final class Templates {
  private static final String FOLDER = "templates";
  private static final Pattern PAGE = Pattern.compile("pages/([^/]+)\\.jte");

  public static final Templates BUNDLED =
      precompiled(sources(SiteFiles.bundledBelow(FOLDER)), "jte.bundled");

  /** The admin's templates, which a site cannot override. */
  public static final Templates INTERNAL = precompiled(Map.of(), "jte.internal");

  private final Map<String, String> sources;
  private final TemplateEngine engine;
  private final ClassLoader classes;
  private final SortedMap<String, String> pages = new TreeMap<>();

  Templates(Map<String, String> sources, TemplateEngine engine, ClassLoader classes) {
    this.classes = classes;
    this.sources = sources;
    this.engine = engine;
    for (var name : sources.keySet()) {
      var page = PAGE.matcher(name);
      if (page.matches()) {
        pages.put(page.group(1).toLowerCase(Locale.ROOT), name);
      }
    }
  }

  /** Compiles only if the sources differ from both the bundled templates and those in use. */
  public static Templates of(SiteFiles files, Templates inUse, Problems problems) {
    var sources = sources(files.below(FOLDER));
    for (var known : List.of(inUse, BUNDLED)) {
      if (sources.equals(known.sources)) {
        return known;
      }
    }
    if (!TemplateCompiler.isAvailable()) {
      problems.warn(
          Place.of(FOLDER),
          "Editing templates needs a JDK, and this is a JRE, so the bundled ones are served."
              + " Run the jar with a JDK.");
      return BUNDLED;
    }
    return TemplateCompiler.compile(sources);
  }

  /** By file name, from the templates folder. */
  public Map<String, String> sources() {
    return sources;
  }

  public SiteException explain(TemplateException failure) {
    return TemplateErrors.inContentBlock(failure, classes, sources)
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
    var output = new PageOutput();
    engine.render(template, parameters, output);
    return output.finish();
  }

  private static Templates precompiled(Map<String, String> sources, String javaPackage) {
    var engine = TemplateEngine.createPrecompiled(null, gg.jte.ContentType.Html, null, javaPackage);
    return new Templates(sources, engine, Templates.class.getClassLoader());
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
