package dev.pricefront.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pricefront.plumbing.Json;
import dev.pricefront.plumbing.Urls;
import dev.pricefront.visitor.Caller;
import io.javalin.http.Context;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.URI;
import java.time.Duration;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One request and its reply, in the terms that this site's handlers use. */
final class Exchange {
  private static final int MAX_FORM_BYTES = 16 * 1024;
  private static final Pattern TAKES_GZIP =
      Pattern.compile("(?i)\\bgzip\\b(?!\\s*;\\s*q=0(\\.0*)?\\s*(,|$))");
  private static final long COOKIE_SECONDS = Duration.ofDays(365).toSeconds();

  private final Context ctx;
  private final Map<String, String> query;

  Exchange(Context ctx) {
    this.ctx = ctx;
    var text = ctx.queryString();
    this.query = text == null ? Map.of() : Urls.parameters(text);
  }

  String path() {
    return ctx.path();
  }

  Optional<String> pathPart(String name) {
    return Optional.ofNullable(ctx.pathParamMap().get(name));
  }

  Optional<String> query(String name) {
    return Optional.ofNullable(query.get(name))
        .map(String::strip)
        .filter(value -> !value.isEmpty());
  }

  /**
   * A parameter of a JSON route. One that is there but wrong is refused, with what was expected.
   */
  <T> Optional<T> parameter(String name, Function<String, Optional<T>> parser, String expected) {
    return query(name)
        .map(
            text ->
                parser
                    .apply(text)
                    .orElseThrow(() -> new Refusal(400, name + " must be " + expected + ".")));
  }

  static Optional<LocalDate> date(String text) {
    try {
      return Optional.of(text).filter(iso -> iso.length() == 10).map(LocalDate::parse);
    } catch (DateTimeParseException e) {
      return Optional.empty();
    }
  }

  Optional<String> header(String name) {
    var lines = ctx.req().getHeaders(name);
    return lines.hasMoreElements()
        ? Optional.of(String.join(",", Collections.list(lines)))
        : Optional.empty();
  }

  Caller caller() {
    return new Caller(this::header, ctx.req().getRemoteAddr());
  }

  /** Read by hand, so that another program's malformed cookie cannot hide ours. */
  Optional<String> cookie(String name) {
    return header("Cookie").stream()
        .flatMap(line -> Stream.of(line.split("[;,]", -1)))
        .map(String::strip)
        .filter(pair -> pair.startsWith(name + "="))
        .map(pair -> pair.substring(name.length() + 1))
        .findFirst();
  }

  Map<String, String> form() {
    return Urls.parameters(new String(body(MAX_FORM_BYTES), UTF_8));
  }

  byte[] body(int maxBytes) {
    try {
      var bytes = ctx.req().getInputStream().readNBytes(maxBytes + 1);
      if (bytes.length > maxBytes) {
        throw new Refusal(413, "The request's body is over the limit of " + maxBytes + " bytes.");
      }
      return bytes;
    } catch (IOException e) {
      throw new Refusal(400, "The request's body did not arrive whole.");
    }
  }

  void setHeader(String name, String value) {
    ctx.res().setHeader(name, value);
  }

  /** An empty value removes the cookie. */
  void setCookie(String name, String value, URI site) {
    ctx.res()
        .addHeader(
            "Set-Cookie",
            name
                + "="
                + value
                + "; Path=/; Max-Age="
                + (value.isEmpty() ? 0 : COOKIE_SECONDS)
                + "; HttpOnly; SameSite=Lax"
                + (Urls.isSecure(site) ? "; Secure" : ""));
  }

  /** htmx would follow a 303 itself and swap the other page in, so it is told to navigate. */
  void redirect(String location) {
    var htmx = header("HX-Request").isPresent();
    setHeader("Cache-Control", Caching.NEVER.control());
    setHeader(htmx ? "HX-Redirect" : "Location", location);
    ctx.status(htmx ? 200 : 303);
  }

  interface Writing {
    void writeTo(Writer out) throws IOException;
  }

  /** A file of any length, written as it is made. */
  void download(String name, String type, Writing content) {
    setHeader("Cache-Control", Caching.NEVER.control());
    setHeader("Content-Disposition", "attachment; filename=\"" + name + '"');
    ctx.res().setContentType(type);
    try {
      content.writeTo(
          new BufferedWriter(new OutputStreamWriter(ctx.res().getOutputStream(), UTF_8)));
    } catch (IOException | UncheckedIOException e) {
      ctx.skipRemainingHandlers(); // The client has gone.
    }
  }

  void sendJson(int status, Object value, Caching caching) {
    send(status, Body.of("application/json", Json.write(value)), caching);
  }

  void send(int status, Body body, Caching caching) {
    var response = ctx.res();
    response.setHeader("Cache-Control", caching.control());
    response.setHeader("Vary", caching.vary());
    if (caching != Caching.NEVER) {
      response.setHeader("ETag", "W/\"" + body.hash() + '"');
      if (header("If-None-Match").filter(tags -> tags.contains(body.hash())).isPresent()) {
        response.setStatus(304);
        return;
      }
    }
    var gzipped =
        body.gzipped()
            .filter(
                bytes -> header("Accept-Encoding").filter(TAKES_GZIP.asPredicate()).isPresent());
    if (gzipped.isPresent()) {
      response.setHeader("Content-Encoding", "gzip");
    }
    var bytes = gzipped.orElse(body.plain());
    response.setStatus(status);
    response.setContentType(body.type());
    response.setContentLength(bytes.length);
    try {
      response.getOutputStream().write(bytes);
    } catch (IOException e) {
      ctx.skipRemainingHandlers(); // The client has gone.
    }
  }
}
