package dev.pricefront.web.templates;

import static java.util.Objects.requireNonNullElse;

import dev.pricefront.site.Place;
import dev.pricefront.site.SiteException;
import gg.jte.TemplateException;
import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.JavaFileObject;

/** Puts what jte and javac say about a template into one line with the file, line and cause. */
final class TemplateErrors {
  private static final Pattern WHERE = Pattern.compile("at ([\\w/-]+\\.jte):(\\d+)");
  private static final Pattern PARSER =
      Pattern.compile("(?s)compile ([\\w/-]+\\.jte), error at line (\\d+): (.*)");
  private static final Pattern NAME = Pattern.compile("[\\w/-]+\\.jte");
  private static final Pattern SYMBOL = Pattern.compile("symbol:\\s*(.*)");

  /**
   * jte writes into each class its template's name, and that template's line for each Java line.
   */
  private static final Pattern ORIGIN =
      Pattern.compile("JTE_NAME = \"(.*)\";\\s.*JTE_LINE_INFO = \\{(.*)}");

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
    var origin =
        ORIGIN.matcher(error.getSource() == null ? "" : error.getSource().getCharContent(true));
    if (!origin.find()) {
      return problem("", 0, cause, sources);
    }
    var lines = origin.group(2).split(",", -1);
    var index = (int) Math.max(0, Math.min(lines.length, error.getLineNumber()) - 1);
    return problem(origin.group(1), Integer.parseInt(lines[index]) + 1, cause, sources);
  }

  /** A content block is an inner class, which jte passes over to blame the layout that shows it. */
  static Optional<SiteException> inContentBlock(
      TemplateException e, ClassLoader classes, Map<String, String> sources) {
    var frame =
        Stream.ofNullable(e.getCause())
            .flatMap(cause -> Stream.of(cause.getStackTrace()))
            .filter(f -> f.getClassName().startsWith("jte."))
            .findFirst()
            .filter(f -> f.getClassName().contains("$"))
            .orElse(null);
    if (frame == null) {
      return Optional.empty();
    }
    try {
      var template = classes.loadClass(frame.getClassName()).getNestHost();
      var name = (String) template.getField("JTE_NAME").get(null);
      var lines = (int[]) template.getField("JTE_LINE_INFO").get(null);
      return Optional.of(
          problem(name, lines[frame.getLineNumber() - 1] + 1, cause(e, name), sources));
    } catch (ReflectiveOperationException unreadable) {
      return Optional.empty();
    }
  }

  private static String cause(TemplateException e, String message) {
    var cause = e.getCause();
    if (cause instanceof NoSuchElementException || cause instanceof IllegalStateException) {
      return requireNonNullElse(cause.getMessage(), message);
    }
    return cause == null ? message : "This fails when it is shown: " + cause;
  }

  /** jte can point one line past the end of a file. */
  private static SiteException problem(
      String name, int line, String cause, Map<String, String> sources) {
    var lines = (int) sources.getOrDefault(name, "").lines().count();
    var text = cause.strip().lines().findFirst().orElse("");
    return new SiteException(
        new Place("templates/" + name, Math.min(lines, line)),
        text.matches(".*[.?]") ? text : text + ".");
  }
}
