package dev.pricefront.web.templates;

import static java.util.Objects.requireNonNullElse;

import dev.pricefront.site.Place;
import dev.pricefront.site.SiteException;
import gg.jte.TemplateException;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.tools.Diagnostic;
import javax.tools.JavaFileObject;

/** Puts what jte and javac say about a template into one line with the file, line and cause. */
final class TemplateErrors {
  private static final Pattern WHERE = Pattern.compile("at ([\\w/-]+\\.jte):(\\d+)");
  private static final Pattern PARSER =
      Pattern.compile("(?s)compile ([\\w/-]+\\.jte), error at line (\\d+): (.*)");
  private static final Pattern NAME = Pattern.compile("[\\w/-]+\\.jte");
  private static final Pattern SYMBOL = Pattern.compile("symbol:\\s*(.*)");

  private TemplateErrors() {}

  static SiteException explain(TemplateException e, Map<String, String> sources) {
    var message = requireNonNullElse(e.getMessage(), "");
    var parser = PARSER.matcher(message);
    if (parser.find()) {
      return problem(parser.group(1), Integer.parseInt(parser.group(2)), parser.group(3), sources);
    }
    var where = WHERE.matcher(message);
    if (where.find()) {
      return problem(where.group(1), Integer.parseInt(where.group(2)), cause(e, message), sources);
    }
    var name = NAME.matcher(message);
    return problem(name.find() ? name.group() : "", 0, cause(e, message), sources);
  }

  static SiteException explain(
      Diagnostic<? extends JavaFileObject> error, Map<String, String> sources) throws IOException {
    var message = error.getMessage(Locale.ROOT);
    var symbol = SYMBOL.matcher(message);
    var cause =
        symbol.find()
            ? "There is no " + symbol.group(1) + ". Check its spelling"
            : "This does not compile: " + message;
    var java = error.getSource() == null ? "" : error.getSource().getCharContent(true);
    return CompiledTemplates.Origin.of(java)
        .map(from -> problem(from.template(), from.lineOf(error.getLineNumber()), cause, sources))
        .orElseGet(() -> problem("", 0, cause, sources));
  }

  /**
   * Finds the failing line from the stack trace. jte's own answer skips content blocks, and blames
   * the layout that shows them.
   */
  static Optional<SiteException> inStack(TemplateException e, CompiledTemplates templates) {
    return Optional.ofNullable(e.getCause())
        .flatMap(cause -> templates.placeIn(List.of(cause.getStackTrace())))
        .map(place -> problem(place, cause(e, place.file())));
  }

  private static String cause(TemplateException e, String message) {
    var cause = e.getCause();
    if (cause instanceof NoSuchElementException || cause instanceof IllegalStateException) {
      return requireNonNullElse(cause.getMessage(), message);
    }
    return cause == null ? message : "This fails when it is shown: " + cause;
  }

  /** jte can point one line past the end of a file. */
  static Place place(String name, int line, Map<String, String> sources) {
    var lines = (int) sources.getOrDefault(name, "").lines().count();
    return new Place("templates/" + name, Math.min(lines, line));
  }

  private static SiteException problem(
      String name, int line, String cause, Map<String, String> sources) {
    return problem(place(name, line, sources), cause);
  }

  private static SiteException problem(Place place, String cause) {
    var text = cause.strip().lines().findFirst().orElse("");
    return new SiteException(place, text.matches(".*[.?]") ? text : text + ".");
  }
}
