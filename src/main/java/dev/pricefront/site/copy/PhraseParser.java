package dev.pricefront.site.copy;

import static dev.pricefront.plumbing.Spelling.quote;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.pricefront.site.BrandKeys;
import dev.pricefront.site.Phrase;
import dev.pricefront.site.Problems;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.commonmark.node.Code;
import org.commonmark.node.Emphasis;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.ListBlock;
import org.commonmark.node.ListItem;
import org.commonmark.node.Node;
import org.commonmark.node.OrderedList;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.StrongEmphasis;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;

/**
 * Takes the escapes and the Markdown out of a phrase, leaving plain text and the tags that go
 * around it. This happens before any price or name is filled in, so none can become markup. Every
 * tag is written here; none is copied from the text.
 */
final class PhraseParser {
  private static final String QUOTED = "\\{\"([^\"]+)\"}";
  private static final Pattern PLAIN_ESCAPE = Pattern.compile(QUOTED + "|[\\uE000-\\uF8FF]+");

  /** Placeholders are hidden too, or their braces would keep **{pro.month}** from being bold. */
  private static final Pattern MARKDOWN_ESCAPE =
      Pattern.compile(PLAIN_ESCAPE.pattern() + "|\\\\([\\\\{}\\p{Sc}])|\\{\\h*[\\w.-]+\\h*}");

  private static final Pattern MAY_BE_MARKDOWN =
      Pattern.compile("[*\\[<&`\\\\\\n]|(?<![A-Za-z0-9])_");

  /** While a text is parsed, characters of the private use area stand in for its hidden parts. */
  private static final char FIRST_STAND_IN = '\uE000';

  private static final int MAX_DEPTH = 20;

  private record Hidden(String text, boolean isEscaped) {}

  private final Phrase written;
  private final Problems problems;
  private final List<Hidden> hidden = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();
  private final StringBuilder searchable = new StringBuilder();
  private final List<Phrase.Tag> tags = new ArrayList<>();

  private PhraseParser(Phrase written, Problems problems) {
    this.written = written;
    this.problems = problems;
  }

  static Phrase parse(Phrase written, boolean isMarkdown, Problems problems) {
    var hasMarkdown = isMarkdown && MAY_BE_MARKDOWN.matcher(written.text()).find();
    if (!(hasMarkdown || written.text().contains("{\"")) || BrandKeys.isAddress(written.key())) {
      return written;
    }
    return new PhraseParser(written, problems).parse(hasMarkdown);
  }

  private Phrase parse(boolean hasMarkdown) {
    var source =
        (hasMarkdown ? MARKDOWN_ESCAPE : PLAIN_ESCAPE)
            .matcher(written.text())
            .replaceAll(this::hide);
    if (hasMarkdown) {
      // One line is never a list, so that "* Before tax" and "1. Mai" stay as they are.
      var parser =
          Parser.builder()
              .enabledBlockTypes(source.contains("\n") ? Set.of(ListBlock.class) : Set.of())
              .build();
      // "[Beta]: soon" would define a link, and vanish.
      addChildren(parser.parse(source.replace("]:", "]" + hide(":", false))), 0);
    } else {
      addText(source);
    }
    return new Phrase(
        written.key(),
        text.toString(),
        written.language(),
        written.place(),
        searchable.toString(),
        List.copyOf(tags));
  }

  private String hide(MatchResult match) {
    for (var group = 1; group <= match.groupCount(); group++) {
      if (match.group(group) != null) {
        return hide(match.group(group), true);
      }
    }
    return hide(match.group(), false);
  }

  private String hide(String part, boolean isEscaped) {
    hidden.add(new Hidden(part, isEscaped));
    return Character.toString(FIRST_STAND_IN + hidden.size() - 1);
  }

  private void addChildren(Node parent, int depth) {
    if (depth > MAX_DEPTH) {
      problems.error(written.place(), "The markup here is nested too deeply. Simplify it.");
      return;
    }
    for (var node = parent.getFirstChild(); node != null; node = node.getNext()) {
      add(node, depth + 1);
    }
  }

  private void add(Node node, int depth) {
    if (node instanceof Text plain) {
      addText(plain.getLiteral());
    } else if (node instanceof SoftLineBreak || node instanceof HardLineBreak) {
      addTag("<br>", "\n");
    } else if (node instanceof StrongEmphasis) {
      addElement("strong", "", node, depth);
    } else if (node instanceof Emphasis) {
      addElement("em", "", node, depth);
    } else if (node instanceof Code code) {
      addTag("<code>", "");
      addText(code.getLiteral());
      addTag("</code>", "");
    } else if (node instanceof Link link) {
      addLink(link, depth);
    } else if (node instanceof HtmlInline html) {
      warn(
          "Copy cannot hold HTML, so visitors will see the tags. Write **bold** or [a link](/to).");
      addText(html.getLiteral());
    } else if (node instanceof Image) {
      warn("Copy cannot hold pictures, so only this one's description is shown.");
      addChildren(node, depth);
    } else {
      addBlock(node, depth);
    }
  }

  private void addBlock(Node node, int depth) {
    if (node.getPrevious() != null) {
      var betweenParagraphs = node instanceof Paragraph && node.getPrevious() instanceof Paragraph;
      addTag(betweenParagraphs ? "<br><br>" : "", "\n");
    }
    if (node instanceof OrderedList list) {
      int first = requireNonNullElse(list.getMarkerStartNumber(), 1);
      addElement(
          "ol", " class=\"list\"" + (first == 1 ? "" : " start=\"" + first + "\""), node, depth);
    } else if (node instanceof ListBlock) {
      addElement("ul", " class=\"list\"", node, depth);
    } else if (node instanceof ListItem) {
      addTag("", "• ");
      addElement("li", "", node, depth);
    } else {
      addChildren(node, depth);
    }
  }

  private void addLink(Link link, int depth) {
    var address =
        link.getDestination().chars().mapToObj(c -> shown((char) c).text()).collect(joining());
    if (address.contains("{")) {
      warn("A link's address cannot hold a placeholder, so only its text is shown.");
    } else if (!BrandKeys.isSafeLink(address)) {
      warn(quote(address) + " is not a link, so only its text is shown. " + BrandKeys.LINK_ADVICE);
    } else {
      var href = address.replace("&", "&amp;").replace("\"", "%22").replace("<", "%3C");
      addElement("a", " href=\"" + href + "\"", link, depth);
      return;
    }
    addChildren(link, depth);
  }

  private void addElement(String name, String attributes, Node content, int depth) {
    addTag("<" + name + attributes + ">", "");
    addChildren(content, depth);
    addTag("</" + name + ">", "");
  }

  /** {@code plain}: what stands for the tag where markup cannot go. */
  private void addTag(String html, String plain) {
    tags.add(new Phrase.Tag(text.length(), text.length() + plain.length(), html));
    addText(plain);
  }

  private void addText(String source) {
    for (var i = 0; i < source.length(); i++) {
      var part = shown(source.charAt(i));
      text.append(part.text());
      searchable.append(part.isEscaped() ? "…".repeat(part.text().length()) : part.text());
    }
  }

  private Hidden shown(char character) {
    var index = character - FIRST_STAND_IN;
    return index >= 0 && index < hidden.size()
        ? hidden.get(index)
        : new Hidden(String.valueOf(character), false);
  }

  private void warn(String message) {
    problems.warn(written.place(), message);
  }
}
