package dev.pricefront.plumbing;

import static java.util.Comparator.comparing;

import java.util.Collection;
import java.util.Optional;

/** Finds what a mistyped word was meant to be. */
public final class Spelling {
  private static final int MAX_LENGTH = 80;

  private Spelling() {}

  /** A sentence that suggests the near word, or else lists the choices. */
  public static String advice(String typed, Collection<String> choices) {
    return nearest(typed, choices)
        .map(word -> "Did you mean \"" + word + "\"?")
        .orElseGet(() -> "Choose from: " + String.join(", ", choices) + ".");
  }

  public static Optional<String> nearest(String typed, Collection<String> choices) {
    if (typed.length() > MAX_LENGTH) {
      return Optional.empty();
    }
    var tolerance = typed.length() < 4 ? 1 : typed.length() < 9 ? 2 : 3;
    return choices.stream()
        .filter(choice -> distance(typed, choice) <= tolerance)
        .min(comparing(choice -> distance(typed, choice)));
  }

  /** Someone's text in quotes, on one line and cut short, fit for a message or a log. */
  public static String quote(String text) {
    var shown = text.length() > MAX_LENGTH ? text.substring(0, MAX_LENGTH) + "…" : text;
    return '"' + shown.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ") + '"';
  }

  /** Edit distance, counting two swapped letters as one edit. */
  private static int distance(String a, String b) {
    var d = new int[a.length() + 1][b.length() + 1];
    for (var i = 0; i <= a.length(); i++) {
      for (var j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          d[i][j] = i + j;
          continue;
        }
        var replace = d[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        d[i][j] = Math.min(replace, Math.min(d[i - 1][j], d[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
        }
      }
    }
    return d[a.length()][b.length()];
  }
}
