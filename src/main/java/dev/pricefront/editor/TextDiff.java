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
    return of(words(before), words(after), same -> String.join("", same));
  }

  /** Long runs of unchanged lines are cut short. */
  public static List<Part> byLine(String before, String after) {
    return of(lines(before), lines(after), TextDiff::shortened);
  }

  private static List<Part> of(
      List<String> before, List<String> after, Function<List<String>, String> same) {
    var parts = new ArrayList<Part>();
    if (before.size() + after.size() > MAX_PIECES) {
      parts.add(new Part(Kind.REMOVED, String.join("", before)));
      parts.add(new Part(Kind.ADDED, String.join("", after)));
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
