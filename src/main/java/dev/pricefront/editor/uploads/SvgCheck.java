package dev.pricefront.editor.uploads;

import static java.util.Objects.requireNonNullElse;

import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.plumbing.Spelling;
import dev.pricefront.site.TextFile;
import java.io.StringReader;
import java.util.Locale;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * Refuses an SVG that could run script or load another file when it is opened by itself. Drawing
 * programs add elements in namespaces of their own, which browsers ignore, so those are let
 * through.
 */
final class SvgCheck {
  private static final String SVG = "http://www.w3.org/2000/svg";
  private static final Pattern ACTIVE_NAMESPACE =
      Pattern.compile("(?i).*w3\\.org/.*(xhtml|mathml|xsl|xinclude).*");
  private static final Pattern DRAWING =
      Pattern.compile(
          "svg|g|defs|symbol|use|switch|title|desc|metadata|style|view|path|rect|circle|ellipse|line"
              + "|polyline|polygon|text|tspan|textPath|image|marker|pattern|clipPath|mask|stop"
              + "|linearGradient|radialGradient|filter|fe[A-Z][A-Za-z]*|animateTransform");
  private static final Pattern OWN_ADDRESS =
      Pattern.compile("(?s)#.*|data:image/(png|jpe?g|gif|webp)[;,].*");
  private static final Pattern OUTSIDE_STYLE =
      Pattern.compile("(?i)@import|url\\(\\s*+['\"]?+\\s*+(?!#|data:)");

  private SvgCheck() {}

  static void check(byte[] content) {
    var factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_COALESCING, true);
    factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
    var text = TextFile.decode("The SVG", content);
    // A document type of its own could declare entities and attributes that this reader skips.
    if (Pattern.compile("<!(ENTITY|ATTLIST)").matcher(text).find()) {
      throw refusal("declares entities");
    }
    try {
      var xml = factory.createXMLStreamReader(new StringReader(text.strip()));
      var isRoot = true;
      while (xml.hasNext()) {
        var event = xml.next();
        if (event == XMLStreamConstants.START_ELEMENT) {
          checkElement(xml, isRoot);
          isRoot = false;
        } else if (event == XMLStreamConstants.PROCESSING_INSTRUCTION
            && xml.getPITarget().startsWith("xml-")) {
          throw refusal("loads a stylesheet");
        } else if (xml.isCharacters()) {
          checkStyle(xml.getText());
        }
      }
    } catch (XMLStreamException e) {
      throw refusal("is not well-formed XML");
    }
  }

  private static void checkElement(XMLStreamReader xml, boolean isRoot) {
    var namespace = requireNonNullElse(xml.getNamespaceURI(), "");
    var name = xml.getLocalName();
    if (isRoot && !(namespace.equals(SVG) && name.equals("svg"))) {
      throw refusal("does not begin with <svg xmlns=\"" + SVG + "\">");
    }
    if (namespace.equals(SVG)
        ? !DRAWING.matcher(name).matches()
        : ACTIVE_NAMESPACE.matcher(namespace).matches()) {
      throw refusal("has a " + Spelling.quote(name) + " element");
    }
    for (var i = 0; i < xml.getAttributeCount(); i++) {
      var attribute = xml.getAttributeLocalName(i).toLowerCase(Locale.ROOT);
      var value = xml.getAttributeValue(i);
      if (attribute.startsWith("on") && namespace.equals(SVG)) {
        throw refusal("has script in " + Spelling.quote(attribute));
      }
      if (attribute.equals("href") && !OWN_ADDRESS.matcher(value).matches()) {
        throw refusal("refers to another file");
      }
      checkStyle(value);
    }
  }

  private static void checkStyle(String text) {
    if (OUTSIDE_STYLE.matcher(text).find()) {
      throw refusal("refers to another file");
    }
  }

  private static OperatorException refusal(String what) {
    return new OperatorException(
        "This SVG " + what + ", so it is refused. Export it as a plain SVG, or as a PNG.");
  }
}
