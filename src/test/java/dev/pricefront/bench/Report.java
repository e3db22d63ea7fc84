package dev.pricefront.bench;

import com.google.errorprone.annotations.FormatMethod;
import java.util.Locale;

/** Prints the results. */
final class Report {
  private Report() {}

  @FormatMethod
  static void say(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
