package dev.pricefront.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pricefront.plumbing.Json;
import dev.pricefront.plumbing.Urls;
import io.javalin.http.Context;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;

/** One request and its reply, in the terms that this site's handlers use. */
final class Exchange extends Incoming {
  private static final int MAX_FORM_BYTES = 16 * 1024;
  private static final long COOKIE_SECONDS = Duration.ofDays(365).toSeconds();

  private final Context ctx;

  interface Writing {
    void writeTo(Writer out) throws IOException;
  }

  Exchange(Context ctx) {
    super(ServletContextRequest.getServletContextRequest(ctx.req()));
    this.ctx = ctx;
  }

  Optional<String> pathPart(String name) {
    return Optional.ofNullable(ctx.pathParamMap().get(name));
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
    setHeader("Cache-Control", Caching.NEVER.control().getValue());
    setHeader(htmx ? "HX-Redirect" : "Location", location);
    ctx.status(htmx ? 200 : 303);
  }

  /** A file of any length, written as it is made. */
  void download(String name, String type, Writing content) {
    setHeader("Cache-Control", Caching.NEVER.control().getValue());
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
    var response =
        ServletContextRequest.getServletContextRequest(ctx.req()).getServletContextResponse();
    ctx.res().setContentType(null);
    response.setStatus(status);
    try {
      ctx.res().getOutputStream().write(body.prepare(this, response, caching));
    } catch (IOException e) {
      ctx.skipRemainingHandlers(); // The client has gone.
    }
  }
}
