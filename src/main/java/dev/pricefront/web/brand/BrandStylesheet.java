package dev.pricefront.web.brand;

import static java.util.Objects.requireNonNull;

import dev.pricefront.plumbing.Urls;
import dev.pricefront.site.Brand;
import java.net.URI;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** Writes {@code brand.css}, because the Content-Security-Policy forbids styles in the page. */
public final class BrandStylesheet {
  public static final String NAME = "brand.css";

  private static final Pattern ACCENT = Pattern.compile("--accent:\\s*#(\\p{XDigit}{6})\\b");
  private static final int USUAL_ACCENT = 0x4f46e5;
  private static final String GENERIC_FAMILY =
      "(ui-)?(serif|sans-serif|monospace)|ui-rounded|system-ui|cursive|-apple-system";

  private final Brand brand;
  private final UnaryOperator<String> files;
  private final Function<String, Optional<String>> urls;

  /**
   * Both functions take the name of a file in {@code static/}.
   *
   * @param files gives its text, which is empty if there is no such file
   * @param urls gives its address, relative to this stylesheet
   */
  public BrandStylesheet(
      Brand brand, UnaryOperator<String> files, Function<String, Optional<String>> urls) {
    this.brand = brand;
    this.files = files;
    this.urls = urls;
  }

  /** A site's own file of this name is kept. It comes early, as it may begin with imports. */
  public String text() {
    var css = new StringBuilder();
    brand.fonts().stream()
        .flatMap(font -> font.stylesheet().flatMap(this::url).stream())
        .distinct()
        .forEach(url -> css.append("@import ").append(url).append(";\n"));
    css.append(files.apply(NAME)).append('\n').append(files.apply("brand-parts.css")).append('\n');
    css.append(colours());
    brand.font().ifPresent(font -> css.append(font("body", font)));
    brand.headingFont().ifPresent(font -> css.append(font("h1, h2, .brand, .amount", font)));
    return css.toString();
  }

  private String colours() {
    if (brand.accent().isEmpty() && brand.theme() == Brand.Theme.BOTH) {
      return "";
    }
    var accent = new Colour(brand.accent().orElseGet(this::accentOfSiteCss));
    var light = variables(Palette.light(accent), "33") + "--invert: 0; ";
    var dark = variables(Palette.dark(accent), "40") + "--invert: 1; ";
    return switch (brand.theme()) {
      case LIGHT -> ":root { color-scheme: light; " + light + "}\n";
      case DARK -> ":root { color-scheme: dark; " + dark + "}\n";
      case BOTH ->
          ":root { " + light + "}\n@media (prefers-color-scheme: dark) { :root { " + dark + "} }\n";
    };
  }

  private int accentOfSiteCss() {
    var match = ACCENT.matcher(files.apply("site.css"));
    return match.find() ? Integer.parseInt(match.group(1), 16) : USUAL_ACCENT;
  }

  /** {@code glow}: the shadow's opacity, as two hex digits. */
  private static String variables(Map<String, Colour> palette, String glow) {
    var css = new StringBuilder();
    palette.forEach(
        (name, colour) ->
            css.append("--").append(name).append(": ").append(colour.hex()).append("; "));
    return css
        + "--shadow: 0 16px 40px -16px "
        + requireNonNull(palette.get("accent")).hex()
        + glow
        + "; ";
  }

  private String font(String selector, Brand.Font font) {
    var families =
        font.families().stream()
            .map(name -> name.matches(GENERIC_FAMILY) ? name : '"' + name + '"')
            .toList();
    return face(families.get(0), font.file(), "")
        + face(families.get(0), font.bold(), " font-weight: 600 900;")
        + selector
        + " { font-family: "
        + String.join(", ", families)
        + ", system-ui, sans-serif; }\n";
  }

  private String face(String family, Optional<Brand.Source> file, String weight) {
    return file.flatMap(this::url)
        .map(
            url ->
                "@font-face { font-family: %s; src: %s; font-display: swap;%s }\n"
                    .formatted(family, url, weight))
        .orElse("");
  }

  /** Empty for a missing file or a malformed address, which the site's check reports. */
  private Optional<String> url(Brand.Source source) {
    var url =
        source.isOutside()
            ? Urls.web(source.address()).map(URI::toASCIIString)
            : urls.apply(source.address());
    return url.map(address -> "url(\"" + address + "\")");
  }
}
