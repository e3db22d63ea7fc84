package dev.pricefront.testing;

/** Some tests take a smaller sample unless they are run with {@code -Dthorough}. */
public final class Thoroughness {
  private Thoroughness() {}

  public static <T> T pick(T usual, T thorough) {
    return Boolean.getBoolean("thorough") ? thorough : usual;
  }
}
