package dev.pricefront.web.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.pricefront.plumbing.Digests;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.zip.GZIPOutputStream;
import org.eclipse.jetty.http.HttpField;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.PreEncodedHttpField;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a response, with their type. They are compressed and hashed only if the request
 * calls for it. A body that will be sent many times does both in advance: see {@link #reusable}.
 */
public final class ResponseBody {
  public static final String HTML = "text/html;charset=utf-8";
  private static final int WORTH_COMPRESSING = 512;
  private static final HttpField GZIP =
      new PreEncodedHttpField(HttpHeader.CONTENT_ENCODING, "gzip");
  private static final HttpField HTML_TYPE = new PreEncodedHttpField(HttpHeader.CONTENT_TYPE, HTML);
  static final byte[] NOTHING = {};

  private final HttpField type;
  private final byte[] plain;
  private final boolean compressible;
  private final @Nullable Precomputed precomputed;

  @SuppressWarnings("ArrayRecordComponent") // It is never compared, and never leaves this class.
  private record Precomputed(byte[] gzipped, String hash, HttpField etag) {}

  private ResponseBody(HttpField type, byte[] plain, @Nullable Precomputed precomputed) {
    this.type = type;
    this.plain = plain;
    this.compressible = plain.length > WORTH_COMPRESSING && isText(type.getValue());
    this.precomputed = precomputed;
  }

  public static ResponseBody of(String type, String text) {
    return of(type, text.getBytes(UTF_8));
  }

  public static ResponseBody of(String type, byte[] bytes) {
    return new ResponseBody(new HttpField(HttpHeader.CONTENT_TYPE, type), bytes, null);
  }

  /** A page whose compressed form and hash are already known. */
  static ResponseBody compressed(byte[] html, byte[] gzipped, String hash) {
    return new ResponseBody(
        HTML_TYPE,
        html,
        new Precomputed(gzipped, hash, new HttpField(HttpHeader.ETAG, etag(hash))));
  }

  public static String resource(String path) {
    try (var in = requireNonNull(ResponseBody.class.getResourceAsStream(path), path)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** This body, compressed well and hashed now, so that sending it later is only a copy. */
  public ResponseBody reusable() {
    var hash = hash();
    var etag = new PreEncodedHttpField(HttpHeader.ETAG, etag(hash));
    return new ResponseBody(
        new PreEncodedHttpField(HttpHeader.CONTENT_TYPE, type.getValue()),
        plain,
        new Precomputed(compressible ? gzip(plain) : NOTHING, hash, etag));
  }

  public String text() {
    return new String(plain, UTF_8);
  }

  public String hash() {
    return precomputed == null ? Digests.fingerprint(plain) : precomputed.hash();
  }

  /** The bytes of memory that it holds. */
  public int weight() {
    return plain.length + (precomputed == null ? 0 : precomputed.gzipped().length);
  }

  /** Adds the headers, and returns the bytes to send: nothing, if the client has them. */
  Optional<byte[]> prepare(
      RequestHead request, HttpFields.Mutable headers, CachePolicy cachePolicy) {
    headers.add(cachePolicy.control()).add(cachePolicy.vary());
    var compress = compressible && request.takesGzip();
    var bytes = compress ? gzipped() : plain;
    var isUnchanged = false;
    if (cachePolicy != CachePolicy.NEVER) {
      var hash = hash();
      headers.add(
          precomputed == null ? new HttpField(HttpHeader.ETAG, etag(hash)) : precomputed.etag());
      isUnchanged = request.header("If-None-Match").orElse("").contains(hash);
    }
    if (!isUnchanged) {
      headers.add(type);
      if (compress) {
        headers.add(GZIP);
      }
    }
    headers.add(HttpHeader.CONTENT_LENGTH, bytes.length);
    return isUnchanged ? Optional.empty() : Optional.of(bytes);
  }

  private byte[] gzipped() {
    return precomputed == null ? FastGzip.compress(plain) : precomputed.gzipped();
  }

  private static String etag(String hash) {
    return "W/\"" + hash + '"';
  }

  private static boolean isText(String type) {
    return type.startsWith("text/")
        || type.contains("json")
        || type.contains("xml")
        || type.contains("javascript");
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
