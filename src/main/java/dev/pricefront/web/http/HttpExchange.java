package dev.pricefront.web.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pricefront.plumbing.Json;
import dev.pricefront.plumbing.Utf8;
import io.javalin.http.Context;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.URI;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;

/** One request and its reply, as a Javalin handler of this site sees them. */
public final class HttpExchange extends RequestHead {
  private static final int MAX_FORM_BYTES = 16 * 1024;

  private static final String BYTE_ORDER_MARK = "\uFEFF";

  /** Many clients name Latin-1 or ASCII by habit. Their bytes are taken if they are valid UTF-8. */
  private static final Pattern FOREIGN_CHARSET =
      Pattern.compile("(?i)charset=[\"']?+(?!utf-?8|(us-)?ascii|iso-8859-|latin-?1|windows-125)");

  private final Context ctx;

  public interface BodyWriter {
    void writeTo(Writer out) throws IOException;
  }

  public HttpExchange(Context ctx) {
    super(ServletContextRequest.getServletContextRequest(ctx.req()));
    this.ctx = ctx;
  }

  public Optional<String> pathPart(String name) {
    return Optional.ofNullable(ctx.pathParamMap().get(name));
  }

  public Map<String, String> form() {
    return FormParser.read(text(), rawQuery());
  }

  /** The body of a form or an API call, without the space around it. */
  String text() {
    if (header("Content-Encoding")
        .filter(coding -> !coding.matches("(?i)identity|utf-?8|"))
        .isPresent()) {
      throw new HttpError(400, "The body cannot be read. Send it with no Content-Encoding.");
    }
    var text = Utf8.decode(body(MAX_FORM_BYTES)).orElse(null);
    if (text == null
        || text.startsWith(BYTE_ORDER_MARK)
        || header("Content-Type").filter(FOREIGN_CHARSET.asPredicate()).isPresent()) {
      throw new HttpError(
          400, "The body cannot be read. Send it as UTF-8, with no byte-order mark.");
    }
    return text.strip();
  }

  public byte[] body(int maxBytes) {
    try {
      var bytes = ctx.req().getInputStream().readNBytes(maxBytes + 1);
      if (bytes.length > maxBytes) {
        throw new HttpError(413, "The request's body is over the limit of " + maxBytes + " bytes.");
      }
      return bytes;
    } catch (IOException e) {
      throw new HttpError(400, "The request's body did not arrive whole.");
    }
  }

  public void setHeader(String name, String value) {
    ctx.res().setHeader(name, value);
  }

  /** An empty value removes the cookie. */
  public void setCookie(String name, String value, URI site) {
    ctx.res().addHeader("Set-Cookie", Cookies.set(name, value, site).getValue());
  }

  /**
   * To one of this site's paths, or to a whole URL. htmx would follow a 303 itself and swap the
   * other page in, so it is told to navigate.
   */
  public void redirect(String target) {
    var location = target.startsWith("/") ? base().to(target) : target;
    var htmx = header("HX-Request").isPresent();
    setHeader("Cache-Control", CachePolicy.NEVER.control().getValue());
    setHeader(htmx ? "HX-Redirect" : "Location", location);
    ctx.status(htmx ? 200 : 303);
  }

  /** A file of any length, written as it is made. */
  public void download(String name, String type, BodyWriter content) {
    setHeader("Cache-Control", CachePolicy.NEVER.control().getValue());
    setHeader("Content-Disposition", "attachment; filename=\"" + name + '"');
    ctx.res().setContentType(type);
    try {
      content.writeTo(
          new BufferedWriter(new OutputStreamWriter(ctx.res().getOutputStream(), UTF_8)));
    } catch (IOException | UncheckedIOException e) {
      ctx.skipRemainingHandlers(); // The client has gone.
    }
  }

  public void sendJson(int status, Object value, CachePolicy cachePolicy) {
    send(status, ResponseBody.of("application/json", Json.write(value)), cachePolicy);
  }

  public void send(int status, ResponseBody body, CachePolicy cachePolicy) {
    send(status, new ReadyResponse(body, cachePolicy));
  }

  /** For a {@link FastRoute}'s request that came through Javalin after all. */
  public void send(FastResponse response) {
    send(200, response.render());
  }

  private void send(int status, ReadyResponse ready) {
    var response =
        ServletContextRequest.getServletContextRequest(ctx.req()).getServletContextResponse();
    ctx.res().setContentType(null);
    response.setStatus(status);
    try {
      ctx.res().getOutputStream().write(ready.prepare(this, response));
    } catch (IOException e) {
      ctx.skipRemainingHandlers(); // The client has gone.
    }
  }
}
