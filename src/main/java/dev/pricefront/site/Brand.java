package dev.pricefront.site;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * How the seller's pages look: the {@code brand} section of {@code pricing.yml}.
 *
 * @param logo stands beside the site's name
 * @param wordmark stands in place of the name
 * @param icon for the browser's tab
 * @param home where the logo leads, if not to the prices
 * @param accent as 0xRRGGBB
 * @param sections the parts of the pricing page, from the top
 * @param places where each key that is set was written
 */
public record Brand(
    Optional<Picture> logo,
    Optional<Picture> wordmark,
    Optional<Source> icon,
    Optional<Source> shareImage,
    Optional<String> home,
    Optional<Integer> accent,
    Theme theme,
    Optional<Font> font,
    Optional<Font> headingFont,
    List<Section> sections,
    Map<String, Place> places) {

  public enum Theme {
    LIGHT,
    DARK,
    BOTH
  }

  /** In their usual order. */
  public enum Section {
    HERO,
    PLANS,
    COMPARISON,
    CUSTOMERS,
    QUOTATIONS,
    QUESTIONS
  }

  /** {@code address}: a URL, or the name of a file in {@code static/}. */
  public record Source(String address, Place place) {
    /** Drops a leading "static/", which people often write by mistake. */
    public static Source of(String written, Place place) {
      return new Source(written.replaceFirst("^(\\.?/)?static/", ""), place);
    }

    public boolean isOutside() {
      return address.contains("://");
    }
  }

  /** {@code dark}: its version for a dark page, which may be the same. */
  public record Picture(Source light, Source dark) {}

  /**
   * A typeface.
   *
   * @param families in order of preference; the files are those of the first
   * @param stylesheet one that declares the font, as font services give
   */
  public record Font(
      List<String> families,
      Optional<Source> file,
      Optional<Source> bold,
      Optional<Source> stylesheet) {}

  public List<Font> fonts() {
    return Stream.concat(font.stream(), headingFont.stream()).toList();
  }
}
