package dev.pricefront.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.pricefront.plumbing.Digests;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;

/** Finished bytes, compressed once and tagged, so that serving them is a copy and no more. */
@SuppressWarnings("ArrayRecordComponent") // Never changed, and compared by its hash.
record Body(String type, byte[] plain, Optional<byte[]> gzipped, String hash) {
  static final String HTML = "text/html;charset=utf-8";
  private static final Pattern COMPRESSIBLE = Pattern.compile("text/.*|.*(json|xml|javascript).*");
  private static final int WORTH_COMPRESSING = 512;

  static Body of(String type, String text) {
    return of(type, text.getBytes(UTF_8));
  }

  static Body of(String type, byte[] bytes) {
    var compress = bytes.length > WORTH_COMPRESSING && COMPRESSIBLE.matcher(type).matches();
    return new Body(
        type,
        bytes,
        compress ? Optional.of(gzip(bytes)) : Optional.empty(),
        Digests.fingerprint(bytes));
  }

  static Body resource(String type, String path) {
    try (var in = requireNonNull(Body.class.getResourceAsStream(path), path)) {
      return of(type, in.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  int weight() {
    return plain.length + gzipped.map(bytes -> bytes.length).orElse(0);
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
