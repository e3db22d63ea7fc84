package dev.pricefront.web.validation;

import static dev.pricefront.plumbing.Spelling.quote;

import dev.pricefront.plumbing.EnumNames;
import dev.pricefront.plumbing.Spelling;
import dev.pricefront.plumbing.Urls;
import dev.pricefront.site.Brand;
import dev.pricefront.site.BrandKeys;
import dev.pricefront.site.Phrase;
import dev.pricefront.site.Problems;
import dev.pricefront.site.Website;
import dev.pricefront.web.render.CompiledSite;
import java.net.URI;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds pictures, fonts and links of the brand that a visitor would not get. */
final class BrandRules {
  /** Keys that show nothing without a second key, each with the ending of that second key. */
  private static final Map<Pattern, String> PARTNERS =
      Map.of(
          Pattern.compile("((?:header|footer)\\.\\w+)\\.label"), ".url",
          Pattern.compile("((?:header|footer)\\.\\w+)\\.url"), ".label",
          Pattern.compile("(banner)\\.url"), ".text",
          Pattern.compile("(customer\\.\\d+)\\.logo"), ".name",
          Pattern.compile("(quotation\\.\\d+)\\.(?:name|role|photo)"), ".text");

  private final CompiledSite site;
  private final Problems problems;
  private final Set<String> files;

  private BrandRules(CompiledSite site, Problems problems) {
    this.site = site;
    this.problems = problems;
    this.files = site.files().below("static").keySet();
  }

  static void check(CompiledSite site, Problems problems) {
    var rules = new BrandRules(site, problems);
    var brand = site.pricing().brand();
    Stream.concat(brand.logo().stream(), brand.wordmark().stream())
        .flatMap(picture -> Stream.of(picture.light(), picture.dark()))
        .forEach(source -> rules.checkLoaded(source, Website.Resource.IMAGE));
    brand.icon().ifPresent(icon -> rules.checkLoaded(icon, Website.Resource.IMAGE));
    brand.shareImage().ifPresent(rules::checkShareImage);
    brand.fonts().forEach(rules::checkFont);
    if (site.copy().needsStyles()) {
      site.copy().all().stream()
          .filter(phrase -> BrandKeys.includes(phrase.key()))
          .filter(phrase -> !IgnoredKeys.isNamedIn(site.templates(), phrase.key()))
          .forEach(rules::checkCopy);
    }
  }

  private void checkCopy(Phrase phrase) {
    var key = phrase.key();
    if (BrandKeys.isPicture(key)) {
      checkLoaded(Brand.Source.of(phrase.text(), phrase.place()), Website.Resource.IMAGE);
    } else if (BrandKeys.isLink(key) && !BrandKeys.isSafeLink(phrase.text())) {
      problems.error(
          phrase.place(), quote(phrase.text()) + " is not a link. " + BrandKeys.LINK_ADVICE);
    }
    PARTNERS.forEach(
        (pattern, ending) -> {
          var match = pattern.matcher(key);
          if (match.matches()
              && site.copy().find(phrase.language(), match.group(1) + ending).isEmpty()) {
            problems.warn(
                phrase.place(),
                "This is not shown without " + match.group(1) + ending + ". Add that key.");
          }
        });
  }

  private void checkFont(Brand.Font font) {
    Stream.concat(font.file().stream(), font.bold().stream())
        .forEach(file -> checkLoaded(file, Website.Resource.FONT));
    font.stylesheet()
        .ifPresent(
            sheet -> {
              checkLoaded(sheet, Website.Resource.STYLE);
              if (sheet.isOutside()
                  && site.pricing().website().sources(Website.Resource.FONT).isEmpty()) {
                problems.warn(
                    sheet.place(),
                    "Browsers will block the font files that this stylesheet names. Add their"
                        + " origin to site.allow.font in pricing.yml.");
              }
            });
  }

  /** Other sites fetch this one, so the page's policy need not allow it. */
  private void checkShareImage(Brand.Source image) {
    if (exists(image) && image.address().matches("(?i).*\\.svg")) {
      problems.warn(
          image.place(), "Link previews do not show SVG. Use a PNG or JPEG of 1200 by 630 pixels.");
    }
  }

  private void checkLoaded(Brand.Source source, Website.Resource kind) {
    if (exists(source)
        && source.isOutside()
        && !UrlRules.isAllowed(site.pricing().website(), source.address(), kind)) {
      problems.error(
          source.place(),
          "Browsers would block "
              + quote(source.address())
              + ". Put the file in static/, or add this under site in pricing.yml: allow: {"
              + EnumNames.of(kind)
              + ": ["
              + Urls.origin(URI.create(source.address()))
              + "]}");
    }
  }

  /** Reports a file that is missing, or an address that is malformed. */
  private boolean exists(Brand.Source source) {
    var address = source.address();
    if (source.isOutside() ? Urls.web(address).isPresent() : files.contains(address)) {
      return true;
    }
    problems.error(
        source.place(),
        source.isOutside()
            ? quote(address) + " is not a web address. Begin it with https://, and use no spaces."
            : "There is no file static/"
                + address
                + ". "
                + Spelling.nearest(address, files)
                    .map(near -> "Did you mean " + quote(near) + "?")
                    .orElse("Add it, or write a whole address that begins with https://."));
    return false;
  }
}
