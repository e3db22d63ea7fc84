package dev.pricefront.web.http;

import static java.util.Objects.requireNonNullElse;

import dev.pricefront.plumbing.BasePath;
import dev.pricefront.plumbing.Urls;
import dev.pricefront.visitor.RequestHeaders;
import java.net.InetSocketAddress;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.ConnectionMetaData;
import org.eclipse.jetty.server.Request;

/** A request's line and headers, for Javalin's handlers and for each {@link FastRoute}. */
public class RequestHead implements RequestHeaders {
  public static final int MAX_QUERY_CHARS = 4096;

  private static final Pattern TAKES_GZIP =
      Pattern.compile("(?i)\\bgzip\\b(?!\\s*;\\s*q=0(\\.0*)?\\s*(,|$))");

  private final String path;
  private final String rawQuery;
  private final HttpFields fields;
  private final BasePath base;
  private final ConnectionMetaData connection;
  private final Map<String, String> query;
  private final String cookies;

  public RequestHead(Request request) {
    this(
        request.getHttpURI().getPath(),
        requireNonNullElse(request.getHttpURI().getQuery(), ""),
        request.getHeaders(),
        MountedRequest.baseOf(request),
        request.getConnectionMetaData());
  }

  /** {@code path} is without {@code base}. */
  public RequestHead(
      String path,
      String rawQuery,
      HttpFields fields,
      BasePath base,
      ConnectionMetaData connection) {
    this.path = path;
    this.rawQuery = rawQuery;
    this.fields = fields;
    this.base = base;
    this.connection = connection;
    this.query = rawQuery.isEmpty() ? Map.of() : Urls.parameters(rawQuery);
    this.cookies = fields.contains(HttpHeader.COOKIE) ? header("Cookie").orElseThrow() : "";
  }

  public final String path() {
    return path;
  }

  public final boolean isForApi() {
    return path.startsWith("/api/");
  }

  /** Whether it has the same URL and headers. */
  public final boolean isSameAs(RequestHead other) {
    return path.equals(other.path)
        && rawQuery.equals(other.rawQuery)
        && fields.isEqualTo(other.fields);
  }

  /** What every link to this site begins with. {@link #path} is without it. */
  public final BasePath base() {
    return base;
  }

  /** The query as it was sent; empty if there is none. */
  public final String rawQuery() {
    return rawQuery;
  }

  public final Optional<String> query(String name) {
    return Optional.ofNullable(query.get(name))
        .map(String::strip)
        .filter(value -> !value.isEmpty());
  }

  public final Map<String, String> queryParameters() {
    return query;
  }

  /** A parameter of a JSON route. An invalid value gets a 400 that says what was expected. */
  public final <T> Optional<T> parameter(
      String name, Function<String, Optional<T>> parser, String expected) {
    return query(name)
        .map(
            text ->
                parser
                    .apply(text)
                    .orElseThrow(() -> new HttpError(400, name + " must be " + expected + ".")));
  }

  public static Optional<LocalDate> date(String text) {
    try {
      return Optional.of(text).filter(iso -> iso.length() == 10).map(LocalDate::parse);
    } catch (DateTimeParseException e) {
      return Optional.empty();
    }
  }

  @Override
  public final Optional<String> header(String name) {
    String value = null;
    for (var i = 0; i < fields.size(); i++) {
      var field = fields.getField(i);
      if (field.getName().equalsIgnoreCase(name)) {
        value = value == null ? field.getValue() : value + "," + field.getValue();
      }
    }
    return Optional.ofNullable(value);
  }

  /** The values of a header that holds a list with commas. */
  public final List<String> headerList(String name) {
    return fields.getCSV(name, false);
  }

  @Override
  public final String remoteAddress() {
    return connection.getRemoteSocketAddress() instanceof InetSocketAddress address
        ? Request.getHostName(address)
        : "";
  }

  /**
   * Read by hand, so that another program's malformed cookie cannot hide ours. Of several with one
   * name the last that can be parsed counts, as browsers send the newest last.
   */
  public final <T> Optional<T> cookie(String name, Function<String, Optional<T>> parser) {
    if (!cookies.contains(name)) {
      return Optional.empty();
    }
    return Stream.of(cookies.replace(',', ';').split(";", -1))
        .map(String::strip)
        .filter(pair -> pair.startsWith(name + "="))
        .flatMap(pair -> parser.apply(pair.substring(name.length() + 1)).stream())
        .reduce((older, newer) -> newer);
  }

  final boolean takesGzip() {
    var accepted = header("Accept-Encoding").orElse("");
    return accepted.equals("gzip")
        || accepted.startsWith("gzip,")
        || TAKES_GZIP.matcher(accepted).find();
  }
}
