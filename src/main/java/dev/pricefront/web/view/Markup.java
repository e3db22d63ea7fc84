package dev.pricefront.web.view;

import static java.util.stream.Collectors.joining;

import gg.jte.Content;
import gg.jte.TemplateOutput;
import gg.jte.html.escape.Escape;
import gg.jte.output.StringOutput;
import java.util.Map;

/** HTML that was built in Java, with every outside value escaped. */
record Markup(String html) implements Content {
  /** Marks the place in a sentence where {@link #within} inserts an element. */
  static final String SLOT = "\ufffc";

  static String escape(String text) {
    var escaped = new StringOutput(text.length() + 16);
    Escape.htmlAttribute(text, escaped);
    return escaped.toString();
  }

  static Markup hiddenFields(Map<String, String> fields) {
    return new Markup(
        fields.entrySet().stream()
            .map(
                f ->
                    "<input type=\"hidden\" name=\""
                        + f.getKey()
                        + "\" value=\""
                        + escape(f.getValue())
                        + "\">")
            .collect(joining()));
  }

  Markup plus(Markup next) {
    return new Markup(html + next.html);
  }

  /**
   * If the copy was edited and has no slot, the element goes first, so that the price still shows.
   */
  Markup within(String sentence) {
    return new Markup(
        escape(sentence.contains(SLOT) ? sentence : SLOT + " " + sentence).replace(SLOT, html));
  }

  @Override
  public void writeTo(TemplateOutput output) {
    output.writeContent(html);
  }
}
