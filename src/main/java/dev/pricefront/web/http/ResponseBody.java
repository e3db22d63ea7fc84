package dev.pricefront.web.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.pricefront.plumbing.Digests;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;
import org.eclipse.jetty.http.HttpField;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.PreEncodedHttpField;
import org.eclipse.jetty.server.Response;

/** Finished bytes, compressed once and tagged, so that serving them is a copy and no more. */
public final class ResponseBody {
  public static final String HTML = "text/html;charset=utf-8";
  private static final Pattern COMPRESSIBLE = Pattern.compile("text/.*|.*(json|xml|javascript).*");
  private static final int WORTH_COMPRESSING = 512;
  private static final HttpField GZIP =
      new PreEncodedHttpField(HttpHeader.CONTENT_ENCODING, "gzip");
  private static final byte[] NOTHING = {};

  private final HttpField type;
  private final HttpField tag;
  private final String hash;
  private final byte[] plain;
  private final byte[] gzipped;

  private ResponseBody(String type, byte[] plain) {
    this.plain = plain;
    this.gzipped =
        plain.length > WORTH_COMPRESSING && COMPRESSIBLE.matcher(type).matches()
            ? gzip(plain)
            : NOTHING;
    this.hash = Digests.fingerprint(plain);
    this.type = new PreEncodedHttpField(HttpHeader.CONTENT_TYPE, type);
    this.tag = new PreEncodedHttpField(HttpHeader.ETAG, "W/\"" + hash + '"');
  }

  public static ResponseBody of(String type, String text) {
    return new ResponseBody(type, text.getBytes(UTF_8));
  }

  public static ResponseBody of(String type, byte[] bytes) {
    return new ResponseBody(type, bytes);
  }

  public static String resource(String path) {
    try (var in = requireNonNull(ResponseBody.class.getResourceAsStream(path), path)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public String hash() {
    return hash;
  }

  public int weight() {
    return plain.length + gzipped.length;
  }

  /** Sets the headers, and returns the bytes to send: none, with a 304, if the client has them. */
  public byte[] prepare(RequestHead request, Response response, CachePolicy cachePolicy) {
    var headers = response.getHeaders().add(cachePolicy.control()).add(cachePolicy.vary());
    var bytes = gzipped.length > 0 && request.takesGzip() ? gzipped : plain;
    headers.add(HttpHeader.CONTENT_LENGTH, bytes.length);
    if (cachePolicy != CachePolicy.NEVER) {
      headers.add(tag);
      if (request.header("If-None-Match").orElse("").contains(hash)) {
        response.setStatus(304);
        return NOTHING;
      }
    }
    headers.add(type);
    if (bytes != plain) {
      headers.add(GZIP);
    }
    return bytes;
  }

  private static byte[] gzip(byte[] bytes) {
    var packed = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }
}
