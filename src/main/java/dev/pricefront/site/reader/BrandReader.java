package dev.pricefront.site.reader;

import dev.pricefront.plumbing.EnumNames;
import dev.pricefront.site.Brand;
import dev.pricefront.site.Place;
import dev.pricefront.site.yaml.YamlValue;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Reads the {@code brand} section. Its values end up in a stylesheet, so each has a strict form.
 */
final class BrandReader {
  private static final String FONT_FILE = "(?i).*\\.(woff2?|[ot]tf)(\\?.*)?";
  private static final String FAMILY = "[\\p{L}\\p{N}][\\p{L}\\p{N} ._-]{0,59}";

  private BrandReader() {}

  static Brand read(YamlValue.Section top) {
    var keys =
        top.section(
            "brand",
            "logo",
            "wordmark",
            "icon",
            "share_image",
            "home",
            "accent",
            "theme",
            "font",
            "heading_font",
            "sections");
    top.get("brand").ifPresent(BrandReader::checkForUnquotedColour);
    var places = new LinkedHashMap<String, Place>();
    keys.values().forEach((key, value) -> places.put(key, value.place()));
    return new Brand(
        keys.get("logo").flatMap(BrandReader::picture),
        keys.get("wordmark").flatMap(BrandReader::picture),
        keys.get("icon").flatMap(BrandReader::source),
        keys.get("share_image").flatMap(BrandReader::source),
        keys.get("home").flatMap(Names::link),
        keys.get("accent").flatMap(BrandReader::colour),
        keys.get("theme").flatMap(theme -> theme.oneOf(Brand.Theme.class)).orElse(Brand.Theme.BOTH),
        keys.get("font").flatMap(font -> font(font, "Brand text")),
        keys.get("heading_font").flatMap(font -> font(font, "Brand headings")),
        keys.get("sections").map(BrandReader::sections).orElse(List.of(Brand.Section.values())),
        places);
  }

  /** YAML takes an unquoted #0f766e for a comment, which would leave the accent out in silence. */
  private static void checkForUnquotedColour(YamlValue brand) {
    for (var entry : brand.writtenEntries()) {
      if (entry.key().text().filter("accent"::equalsIgnoreCase).isPresent()
          && entry.value().isBlank()) {
        entry.key().error("The accent is empty, as # begins a comment. Write accent: \"#0f766e\".");
      }
    }
  }

  private static Optional<Integer> colour(YamlValue written) {
    return Names.matching(
            written, "#?(\\p{XDigit}{3}){1,2}", "a colour. Write it in hex, such as \"#0f766e\"")
        .map(text -> text.replace("#", ""))
        .map(hex -> Integer.parseInt(hex.length() == 3 ? hex.replaceAll("\\w", "$0$0") : hex, 16));
  }

  private static Optional<Brand.Source> source(YamlValue written) {
    return written.text().map(text -> Brand.Source.of(text, written.place()));
  }

  /** One file, or one each for light and dark. */
  private static Optional<Brand.Picture> picture(YamlValue written) {
    if (written.isScalar()) {
      return source(written).map(both -> new Brand.Picture(both, both));
    }
    var keys = written.section("light", "dark");
    var light = keys.get("light").flatMap(BrandReader::source);
    var dark = keys.get("dark").flatMap(BrandReader::source);
    return light.isPresent() && dark.isPresent()
        ? Optional.of(new Brand.Picture(light.get(), dark.get()))
        : written.refuse("Name one file, or two as in {light: logo.svg, dark: logo-dark.svg}.");
  }

  /** Names, a file, or keys. A file that is given no family is called {@code unnamed}. */
  private static Optional<Brand.Font> font(YamlValue written, String unnamed) {
    var keys =
        written.isScalar()
            ? new YamlValue.Section(
                Map.of(written.text().orElse("").matches(FONT_FILE) ? "file" : "family", written))
            : written.section("family", "file", "bold", "stylesheet");
    var file = keys.get("file").flatMap(BrandReader::source);
    if (file.isEmpty() && (keys.get("family").isEmpty() || keys.get("bold").isPresent())) {
      return written.refuse(
          "A font needs a family or a file, and bold needs a file, as in"
              + " {file: text.woff2, bold: text-bold.woff2}.");
    }
    return Optional.of(
        new Brand.Font(
            keys.get("family").flatMap(BrandReader::families).orElse(List.of(unnamed)),
            file,
            keys.get("bold").flatMap(BrandReader::source),
            keys.get("stylesheet").flatMap(BrandReader::source)));
  }

  private static Optional<List<String>> families(YamlValue written) {
    return written.as(
        text -> {
          var names =
              Stream.of(text.replaceAll("[\"']", "").split(",", -1)).map(String::strip).toList();
          return names.stream().allMatch(name -> name.matches("-?" + FAMILY))
              ? Optional.of(names)
              : Optional.empty();
        },
        "a font. Write names such as \"Georgia, serif\", or a file such as text.woff2");
  }

  private static List<Brand.Section> sections(YamlValue written) {
    var sections = new LinkedHashMap<Brand.Section, YamlValue>();
    for (var item : written.items()) {
      item.oneOf(Brand.Section.class)
          .map(section -> sections.putIfAbsent(section, item))
          .ifPresent(item::duplicateOf);
    }
    for (var needed : List.of(Brand.Section.HERO, Brand.Section.PLANS)) {
      if (sections.putIfAbsent(needed, written) == null) {
        written.error(
            "The page cannot do without " + EnumNames.of(needed) + ". Add it to the list.");
      }
    }
    return List.copyOf(sections.keySet());
  }
}
