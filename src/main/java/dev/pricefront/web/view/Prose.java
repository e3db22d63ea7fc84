package dev.pricefront.web.view;

import dev.pricefront.catalog.RichText;
import gg.jte.Content;
import gg.jte.TemplateOutput;
import java.util.Optional;

/**
 * A text of the copy with its links, bold and lists. Written as it is, it belongs in an element
 * that may hold a list, such as a div, dd, li or td.
 */
public record Prose(RichText text) implements Content {
  static final Prose EMPTY = new Prose(RichText.EMPTY);

  static Prose of(Optional<RichText> text) {
    return text.map(Prose::new).orElse(EMPTY);
  }

  public boolean isEmpty() {
    return text.plain().isEmpty();
  }

  public String plain() {
    return text.plain();
  }

  /** For a heading or the like. A text with a list is given plain. */
  public Content inline() {
    return hasList() ? new Prose(RichText.of(plain())) : this;
  }

  /** The text in a p element, or in a div if it has a list. */
  public Content paragraph() {
    return paragraph("");
  }

  public Content paragraph(String cssClass) {
    var tag = hasList() ? "div" : "p";
    var classes = hasList() ? (cssClass + " prose").strip() : cssClass;
    var attribute = classes.isEmpty() ? "" : " class=\"" + Markup.escape(classes) + "\"";
    return new Markup("<" + tag + attribute + ">" + text.html() + "</" + tag + ">");
  }

  /** The text as one element if it has markup, so that a flex container does not pull it apart. */
  public Content whole() {
    return text.html().indexOf('<') < 0 ? this : new Markup("<div>" + text.html() + "</div>");
  }

  private boolean hasList() {
    return text.html().contains("<li>");
  }

  @Override
  public void writeTo(TemplateOutput output) {
    output.writeContent(text.html());
  }
}
