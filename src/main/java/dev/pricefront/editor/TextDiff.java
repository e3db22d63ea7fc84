package dev.pricefront.editor;

import com.github.difflib.DiffUtils;
import com.github.difflib.patch.DeltaType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The difference between two texts, for a person to read. */
public final class TextDiff {
  private static final Pattern WORD =
      Pattern.compile(
          "[\\p{IsLatin}\\p{IsCyrillic}\\p{IsGreek}\\p{IsArabic}\\p{M}]+|\\d+(?:\\.\\d+)?|\\X");
  private static final int MAX_PIECES = 4_000;
  private static final int CONTEXT_LINES = 2;

  public enum Kind {
    SAME,
    REMOVED,
    ADDED
  }

  public record Part(Kind kind, String text) {}

  private TextDiff() {}

  public static List<Part> byWord(String before, String after) {
    var parts = of(words(before), words(after), same -> String.join("", same));
    var kept =
        parts.stream()
            .filter(part -> part.kind() == Kind.SAME)
            .mapToInt(part -> part.text().length())
            .sum();
    // A text that was mostly rewritten reads better whole than word by word.
    return 3 * kept >= Math.min(before.length(), after.length()) * 2 || parts.size() <= 3
        ? parts
        : replaced(before, after);
  }

  /** Long runs of unchanged lines are cut short. */
  public static List<Part> byLine(String before, String after) {
    return of(lines(before), lines(after), TextDiff::shortened);
  }

  private static List<Part> of(
      List<String> before, List<String> after, Function<List<String>, String> same) {
    var parts = new ArrayList<Part>();
    if (before.size() + after.size() > MAX_PIECES) {
      parts.addAll(replaced(String.join("", before), String.join("", after)));
    } else {
      for (var delta : DiffUtils.diff(before, after, true).getDeltas()) {
        if (delta.getType() == DeltaType.EQUAL) {
          parts.add(new Part(Kind.SAME, same.apply(delta.getSource().getLines())));
        } else {
          parts.add(new Part(Kind.REMOVED, String.join("", delta.getSource().getLines())));
          parts.add(new Part(Kind.ADDED, String.join("", delta.getTarget().getLines())));
        }
      }
    }
    return parts.stream().filter(part -> !part.text().isEmpty()).toList();
  }

  private static List<Part> replaced(String before, String after) {
    return List.of(new Part(Kind.REMOVED, before), new Part(Kind.ADDED, after));
  }

  private static String shortened(List<String> lines) {
    return lines.size() <= 2 * CONTEXT_LINES + 1
        ? String.join("", lines)
        : String.join("", lines.subList(0, CONTEXT_LINES))
            + "…\n"
            + String.join("", lines.subList(lines.size() - CONTEXT_LINES, lines.size()));
  }

  private static List<String> words(String text) {
    return WORD.matcher(text).results().map(MatchResult::group).toList();
  }

  private static List<String> lines(String text) {
    return text.lines().map(line -> line + "\n").toList();
  }
}
