package dev.pricefront.plumbing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** SHA-256, for fingerprints and for comparing secrets. */
public final class Digests {
  private Digests() {}

  /** A short name that changes whenever the bytes do. */
  public static String fingerprint(byte[] bytes) {
    return HexFormat.of().formatHex(sha256(bytes), 0, 8);
  }

  /** Takes the same time wherever the two differ, and whatever their lengths. */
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
