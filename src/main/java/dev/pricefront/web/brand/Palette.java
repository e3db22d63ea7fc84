package dev.pricefront.web.brand;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Works out every colour of {@code site.css} from one accent. Whatever the accent, text has a
 * contrast of at least 4.5 with what it stands on, and the outline of a button at least 3.
 */
final class Palette {
  private static final double TEXT = 4.6;
  private static final double OUTLINE = 3;

  private Palette() {}

  /** By the names of the CSS variables. */
  static Map<String, Colour> light(Colour accent) {
    var colours = new LinkedHashMap<String, Colour>();
    colours.put("page", accent.shade(0.25, 0.978));
    colours.put("surface", Colour.WHITE);
    colours.put("raised", Colour.WHITE);
    colours.put("tint", accent.shade(0.7, 0.94));
    colours.put("line", accent.shade(0.14, 0.895));
    colours.put("edge", accent.shade(0.12, 0.79));
    colours.put("text", accent.shade(0.25, 0.11));
    colours.put("muted", accent.shade(0.08, 0.36));
    colours.put("good", new Colour(0x0a6b43));
    colours.put("good-tint", new Colour(0xdcf6e8));
    colours.put("bad", new Colour(0xb42336));
    colours.put("bad-tint", new Colour(0xfde8ea));
    // A pale accent stays the button's colour, and gets a darker outline.
    addAccent(colours, accent, 1);
    return colours;
  }

  static Map<String, Colour> dark(Colour accent) {
    var colours = new LinkedHashMap<String, Colour>();
    colours.put("page", accent.shade(0.14, 0.065));
    colours.put("surface", accent.shade(0.12, 0.105));
    colours.put("raised", accent.shade(0.08, 0.3));
    colours.put("tint", accent.shade(0.35, 0.17));
    colours.put("line", accent.shade(0.1, 0.19));
    colours.put("edge", accent.shade(0.08, 0.31));
    colours.put("text", accent.shade(0.2, 0.955));
    colours.put("muted", accent.shade(0.08, 0.7));
    colours.put("good", new Colour(0x7ce0ae));
    colours.put("good-tint", new Colour(0x12382a));
    colours.put("bad", new Colour(0xff9aa6));
    colours.put("bad-tint", new Colour(0x431a22));
    addAccent(colours, accent, OUTLINE);
    return colours;
  }

  /** {@code fillContrast}: the least that a button's colour must have with its card. */
  private static void addAccent(Map<String, Colour> colours, Colour accent, double fillContrast) {
    var surface = requireNonNull(colours.get("surface"));
    var page = requireNonNull(colours.get("page"));
    var tint = requireNonNull(colours.get("tint"));
    // White on a light page, or black on a dark one, would be adjusted to a dull grey.
    var visible =
        accent.isGrey() && accent.contrast(surface) < OUTLINE
            ? requireNonNull(colours.get("text"))
            : accent;
    var fill = visible.standingOut(surface, fillContrast);
    colours.put("accent", fill);
    colours.put("on-accent", fill.contrast(Colour.WHITE) >= 4.5 ? Colour.WHITE : Colour.BLACK);
    colours.put("accent-edge", fill.standingOut(page, OUTLINE));
    colours.put("accent-text", visible.standingOut(tint, TEXT).standingOut(page, TEXT));
  }
}
