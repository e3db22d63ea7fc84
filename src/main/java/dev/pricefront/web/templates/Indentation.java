package dev.pricefront.web.templates;

import java.util.regex.Pattern;

/** Takes the templates' indentation and blank lines out of a rendered page. */
final class Indentation {
  private static final Pattern VERBATIM = Pattern.compile("(?s)<(pre|textarea)\\b.*?</\\1>");

  private Indentation() {}

  /** The content of {@code pre} and {@code textarea} elements stays as it is. */
  static String remove(String html) {
    var page = new StringBuilder(html.length());
    var done = 0;
    // Few pages have these elements, and the pattern costs more than the rest of a render.
    if (html.contains("<pre") || html.contains("<textarea")) {
      var verbatim = VERBATIM.matcher(html);
      while (verbatim.find()) {
        appendUnindented(html.substring(done, verbatim.start()), page);
        page.append(verbatim.group());
        done = verbatim.end();
      }
    }
    appendUnindented(html.substring(done), page);
    return page.toString().strip();
  }

  private static void appendUnindented(String html, StringBuilder page) {
    var start = 0;
    for (var end = html.indexOf('\n'); end >= 0; end = html.indexOf('\n', start)) {
      page.append(html, start, end + 1);
      start = end + 1;
      while (start < html.length() && isSpace(html.charAt(start))) {
        start++;
      }
    }
    page.append(html, start, html.length());
  }

  private static boolean isSpace(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
  }
}
