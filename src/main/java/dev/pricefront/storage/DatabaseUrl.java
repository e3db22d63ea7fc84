package dev.pricefront.storage;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.plumbing.Urls;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Where the records live. Credentials are kept apart from the URL, so that no log can show them.
 */
public final class DatabaseUrl {
  private static final Pattern POSTGRES =
      Pattern.compile(
          "(?:jdbc:)?postgres(?:ql)?://(?:([^:/]*)(?::(.*))?@)?([^@/?]+/[^@/?]+)(?:\\?(.*))?");

  private final String jdbc;
  private final Properties properties = new Properties();
  private final Optional<Path> file;
  private boolean live;
  private List<String> gatewaysInOtherMode = List.of();

  private DatabaseUrl(String jdbc, Optional<Path> file, Map<String, String> properties) {
    this.jdbc = jdbc;
    this.file = file;
    this.properties.putAll(properties);
  }

  public static DatabaseUrl sqlite(Path file) {
    return new DatabaseUrl(
        "jdbc:sqlite:" + file,
        Optional.of(file),
        Map.of(
            "journal_mode", "WAL",
            "synchronous", "FULL",
            "busy_timeout", "15000",
            "foreign_keys", "true",
            "secure_delete", "true",
            "transaction_mode", "IMMEDIATE"));
  }

  /** Takes {@code postgres://user:password@host/name}, as Heroku gives it, or a JDBC URL. */
  public static DatabaseUrl postgres(String url, Optional<String> schema) {
    var parts = POSTGRES.matcher(url);
    if (!parts.matches()) {
      throw new OperatorException(
          "DATABASE_URL must look like postgres://user:password@host:5432/name.");
    }
    var properties =
        new HashMap<>(
            Map.of(
                "connectTimeout",
                "3",
                "loginTimeout",
                "5",
                "socketTimeout",
                "15",
                "reWriteBatchedInserts",
                "true"));
    var user = Stream.ofNullable(parts.group(1)).map(name -> "user=" + name);
    var password =
        Stream.ofNullable(parts.group(2)).map(secret -> "password=" + secret.replace("&", "%26"));
    properties.putAll(
        Urls.parameters(Stream.concat(user, password).collect(joining("&")).replace("+", "%2B")));
    properties.putAll(Urls.parameters(requireNonNullElse(parts.group(4), "")));
    schema.ifPresent(name -> properties.put("currentSchema", name));
    return new DatabaseUrl("jdbc:postgresql://" + parts.group(3), Optional.empty(), properties);
  }

  /**
   * Adds the site's mode (live or test), and the gateways whose keys are in the other mode. A
   * migration uses them to set the mode of older orders.
   */
  public DatabaseUrl inMode(boolean isLive, List<String> otherGateways) {
    var copy = new DatabaseUrl(jdbc, file, Map.of());
    copy.properties.putAll(properties);
    copy.live = isLive;
    copy.gatewaysInOtherMode = otherGateways;
    return copy;
  }

  Map<String, String> placeholders() {
    return Map.of(
        "livemode",
        Integer.toString(Row.flag(live)),
        "gateways_in_other_mode",
        "'" + String.join("', '", gatewaysInOtherMode) + "'");
  }

  /** Present for SQLite. */
  public Optional<Path> file() {
    return file;
  }

  /** PostgreSQL's host, port and database. */
  String server() {
    return jdbc.replaceFirst("^jdbc:postgresql://", "");
  }

  String dialect() {
    return file.isPresent() ? "sqlite" : "postgresql";
  }

  Optional<String> schema() {
    return Optional.ofNullable(properties.getProperty("currentSchema"));
  }

  String jdbc() {
    return jdbc;
  }

  Properties properties() {
    return properties;
  }
}
