package dev.pricefront.site.files;

import dev.pricefront.site.Place;
import dev.pricefront.site.SiteException;

/** How large a site may be, whether its files come from a folder or from the editor. */
public final class SiteLimits {
  static final int MAX_FILES = 5_000;

  private static final int MAX_TEXT_MB = 1;
  private static final int MAX_STATIC_MB = 16;
  private static final int MAX_TOTAL_MB = 48;

  private SiteLimits() {}

  /** Throws {@link SiteException} if the site is too large. */
  public static void check(SiteFiles site) {
    checkCount("static", site.own().size());
    var total = 0L;
    for (var file : site.own().entrySet()) {
      total += file.getValue().length;
      check(file.getKey(), file.getValue(), total);
    }
  }

  static int maxBytes(String name) {
    return (name.startsWith("static/") ? MAX_STATIC_MB : MAX_TEXT_MB) << 20;
  }

  /** {@code total}: the bytes of this file and of those before it. */
  static void check(String name, byte[] content, long total) {
    if (content.length > maxBytes(name)) {
      throw new SiteException(
          Place.of(name),
          "This file is too large: the limit is " + (maxBytes(name) >> 20) + " MB.");
    }
    if (total > MAX_TOTAL_MB << 20) {
      throw new SiteException(
          Place.of("static"),
          "The site's files pass " + MAX_TOTAL_MB + " MB together. Remove or shrink some.");
    }
  }

  static void checkCount(String folder, int files) {
    if (files > MAX_FILES) {
      throw new SiteException(
          Place.of(folder), "A site may have " + MAX_FILES + " files. Remove some.");
    }
  }
}
