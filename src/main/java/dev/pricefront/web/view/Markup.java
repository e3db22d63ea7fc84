package dev.pricefront.web.view;

import static java.util.stream.Collectors.joining;

import gg.jte.Content;
import gg.jte.TemplateOutput;
import gg.jte.html.escape.Escape;
import gg.jte.output.StringOutput;
import java.util.Map;

/** HTML that was built in Java, with every outside value escaped. */
record Markup(String html) implements Content {
  /** Stands in a sentence for the element that {@link #within} puts there. */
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

  /** A sentence that has lost its slot still gets the element, so no edit can hide a price. */
  Markup within(String sentence) {
    return new Markup(
        escape(sentence.contains(SLOT) ? sentence : SLOT + " " + sentence).replace(SLOT, html));
  }

  @Override
  public void writeTo(TemplateOutput output) {
    output.writeContent(html);
  }
}
