package dev.pricefront.release;

import java.util.Locale;

/** The databases that a release can have written. */
enum Engine {
  SQLITE,
  POSTGRESQL;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
