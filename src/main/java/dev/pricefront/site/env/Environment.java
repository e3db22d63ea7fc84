package dev.pricefront.site.env;

import dev.pricefront.plumbing.Disk;
import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.plumbing.Spelling;
import dev.pricefront.plumbing.Urls;
import dev.pricefront.site.Place;
import dev.pricefront.site.SiteException;
import dev.pricefront.site.TextFile;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/**
 * The process's variables, which override those of a {@code .env} file. A blank one counts as
 * unset.
 */
public final class Environment {
  private static final Pattern LINE = Pattern.compile("(?:export\\s+)?(\\w+)\\s*=\\s*(.*)");
  private static final Pattern QUOTED = Pattern.compile("([\"'])(.*?)\\1\\s*(?:#.*)?");
  private static final Pattern WRAPPED = Pattern.compile("([\"'])(.*)\\1(?:\\s+#.*)?");
  private static final Pattern QUOTE_AT_AN_END = Pattern.compile("^[\"'“”‘’]+|[\"'“”‘’]+$");

  private final Map<String, String> variables;
  private final Path workingFolder;

  private Environment(Map<String, String> variables, Path workingFolder) {
    this.variables = variables;
    this.workingFolder = workingFolder;
  }

  public static Environment of(Map<String, String> process, Path workingFolder) {
    var variables = dotEnv(workingFolder.resolve(".env"));
    process.forEach((name, value) -> variables.put(name, withoutQuotes(value)));
    return new Environment(variables, workingFolder.toAbsolutePath());
  }

  public Optional<String> text(String name) {
    return Optional.ofNullable(variables.get(name)).map(String::strip).filter(v -> !v.isEmpty());
  }

  /** A credential that travels in a header or a URL. No message repeats it. */
  public Optional<String> secret(String name) {
    var secret = text(name);
    if (secret.filter(value -> !value.matches("\\p{Graph}+")).isPresent()) {
      throw new OperatorException(name + " holds a space or an unusual character. Copy it again.");
    }
    if (secret.filter(QUOTE_AT_AN_END.asPredicate()).isPresent()) {
      throw new OperatorException(name + " begins or ends with a quotation mark. Remove it.");
    }
    return secret;
  }

  /** Values with commas or spaces between them. Each may be in quotes. */
  public List<String> list(String name) {
    return text(name).stream()
        .flatMap(text -> Stream.of(text.split("[,\\s]+", 0)))
        .map(value -> QUOTE_AT_AN_END.matcher(value).replaceAll(""))
        .filter(value -> !value.isEmpty())
        .toList();
  }

  /** One of these words, in lower case. The first is the default. */
  public String choice(String name, String... words) {
    var word = text(name).orElse(words[0]).toLowerCase(Locale.ROOT);
    if (!List.of(words).contains(word)) {
      throw wrong(name, String.join(" or ", words));
    }
    return word;
  }

  public int number(String name, int fallback, int max) {
    var text = text(name).orElse(Integer.toString(fallback));
    if (!text.matches("[0-9]{1,9}") || Integer.parseInt(text) > max) {
      throw wrong(name, "a whole number from 0 to " + max);
    }
    return Integer.parseInt(text);
  }

  /**
   * A web address, without a trailing slash. The message leaves the value out, as a URL can hold a
   * password.
   */
  public Optional<URI> url(String name) {
    return text(name)
        .map(
            text ->
                Urls.base(text)
                    .orElseThrow(
                        () ->
                            new OperatorException(
                                name + " must be an address such as https://example.com.")));
  }

  public Optional<Path> path(String name) {
    return text(name).map(this::resolve);
  }

  public Path resolve(String path) {
    return workingFolder.resolve(path).normalize();
  }

  public OperatorException wrong(String name, String expected) {
    return new OperatorException(
        name + " is " + Spelling.quote(text(name).orElse("")) + ", but must be " + expected + ".");
  }

  /** Docker's --env-file, and many a host's dashboard, pass on quotes that a shell would remove. */
  private static String withoutQuotes(String value) {
    var wrapped = WRAPPED.matcher(value.strip());
    return wrapped.matches() ? wrapped.group(2) : value;
  }

  private static Map<String, String> dotEnv(Path file) {
    var variables = new HashMap<String, String>();
    if (!Files.isRegularFile(file)) {
      return variables;
    }
    var bytes = read(file);
    var isLegacy = TextFile.isLegacy(bytes);
    var lines = TextFile.decode(".env", bytes).lines().map(String::strip).toList();
    for (var i = 0; i < lines.size(); i++) {
      var line = LINE.matcher(lines.get(i));
      if (line.matches()) {
        var quoted = QUOTED.matcher(line.group(2));
        var name = line.group(1).toUpperCase(Locale.ROOT);
        var value =
            quoted.matches() ? quoted.group(2) : line.group(2).replaceFirst("(^|\\s)#.*", "");
        // Nothing says which code page it is. Windows-1252 is the likeliest, and sites rely on it.
        if (isLegacy && !value.matches("\\p{ASCII}*")) {
          LoggerFactory.getLogger(Environment.class)
              .warn(
                  ".env:{}: {} has characters outside ASCII, and the file is in a legacy code page, so it is read as Windows-1252. Save the file as UTF-8.",
                  i + 1,
                  name);
        }
        variables.put(name, value);
      } else if (!lines.get(i).isEmpty() && !lines.get(i).startsWith("#")) {
        throw new SiteException(new Place(".env", i + 1), "Write each line as NAME=value.");
      }
    }
    return variables;
  }

  private static byte[] read(Path file) {
    try {
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw new OperatorException(".env cannot be read: " + Disk.reason(e), e);
    }
  }
}
