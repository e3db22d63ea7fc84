package dev.pricefront.plumbing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** Hashes: for fingerprints, ids, signatures and comparing secrets. */
public final class Digests {
  private Digests() {}

  /** A short name that changes whenever the bytes do. */
  public static String fingerprint(byte[] bytes) {
    return HexFormat.of().formatHex(sha256(bytes), 0, 8);
  }

  /** An id derived from its parts, so that the same parts always give the same id. */
  public static String name(String prefix, String... parts) {
    return prefix
        + HexFormat.of().formatHex(sha256(String.join("\n", parts).getBytes(UTF_8)), 0, 12);
  }

  /** The HMAC of the parts, concatenated. */
  public static byte[] hmac(String algorithm, byte[] key, byte[]... parts) {
    try {
      var mac = Mac.getInstance(algorithm);
      mac.init(new SecretKeySpec(key, algorithm));
      Stream.of(parts).forEach(mac::update);
      return mac.doFinal();
    } catch (GeneralSecurityException e) {
      throw new AssertionError("Every JVM has " + algorithm, e);
    }
  }

  /** Compares in constant time, so that timing reveals neither the secret nor its length. */
  public static boolean same(String secret, String offered) {
    return MessageDigest.isEqual(sha256(secret.getBytes(UTF_8)), sha256(offered.getBytes(UTF_8)));
  }

  private static byte[] sha256(byte[] bytes) {
    try {
      return MessageDigest.getInstance("SHA-256").digest(bytes);
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("Every JVM has SHA-256", e);
    }
  }
}
