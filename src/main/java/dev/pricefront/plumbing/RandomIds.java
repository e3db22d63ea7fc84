package dev.pricefront.plumbing;

import java.security.SecureRandom;
import java.util.HexFormat;

/** Unguessable identifiers. */
public final class RandomIds {
  private static final SecureRandom RANDOM = new SecureRandom();

  private RandomIds() {}

  /** The prefix, then 96 random bits in hexadecimal. */
  public static String random(String prefix) {
    var bytes = new byte[12];
    RANDOM.nextBytes(bytes);
    return prefix + HexFormat.of().formatHex(bytes);
  }
}
