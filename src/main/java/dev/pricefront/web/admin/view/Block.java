package dev.pricefront.web.admin.view;

import dev.pricefront.plumbing.EnumNames;
import dev.pricefront.web.view.Link;
import java.util.List;
import java.util.Map;

/** The pieces that admin pages are made of. All their text is plain, and escaped when shown. */
public sealed interface Block {
  enum Tone {
    PLAIN,
    GOOD,
    WARN,
    BAD;

    public String css() {
      return EnumNames.of(this);
    }
  }

  record Note(Tone tone, String text) implements Block {}

  record Table(String label, List<String> heads, List<List<Cell>> rows) implements Block {
    /** The first row is the heading. */
    public static Table of(String label, List<List<String>> rows) {
      var cells = rows.stream().skip(1).map(row -> row.stream().map(Cell::of).toList()).toList();
      return new Table(label, rows.get(0), cells);
    }

    public boolean isNumeric(int column) {
      return rows.stream().anyMatch(row -> row.get(column).numeric());
    }
  }

  /** {@code url}: empty for no link. {@code remark}: a second, smaller line; may be empty. */
  record Cell(Kind kind, String text, Tone tone, String url, String remark) {
    public enum Kind {
      TEXT,
      NUMBER,
      BUTTON
    }

    public static Cell of(String text) {
      return new Cell(Kind.TEXT, text, Tone.PLAIN, "", "");
    }

    public static Cell number(String text) {
      return new Cell(Kind.NUMBER, text, Tone.PLAIN, "", "");
    }

    /** It posts to the URL. */
    public static Cell button(String text, String url) {
      return new Cell(Kind.BUTTON, text, Tone.PLAIN, url, "");
    }

    public boolean numeric() {
      return kind == Kind.NUMBER;
    }

    public Cell toned(Tone other) {
      return new Cell(kind, text, other, url, remark);
    }

    public Cell linkedTo(String other) {
      return new Cell(kind, text, tone, other, remark);
    }

    public Cell remarking(String other) {
      return new Cell(kind, text, tone, url, other);
    }
  }

  record Facts(Map<String, Cell> byLabel) implements Block {}

  record Bars(List<Bar> bars) implements Block {}

  /** Its length is a percentage of the longest, and negative for a loss. */
  record Bar(String label, String text, int percent) {}

  record Links(List<Link> links) implements Block {}

  record Form(String method, String action, List<Field> fields, String button) implements Block {}

  /**
   * {@code label}: empty for a hidden field. {@code options}: by value; empty for a field to type
   * in.
   */
  record Field(String name, String label, String value, Map<String, String> options) {
    public static Field text(String name, String label, String value) {
      return new Field(name, label, value, Map.of());
    }

    public static Field hidden(String name, String value) {
      return text(name, "", value);
    }
  }

  record Frame(String title, String url) implements Block {}
}
