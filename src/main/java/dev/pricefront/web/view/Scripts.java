package dev.pricefront.web.view;

import dev.pricefront.site.Website;
import gg.jte.Content;
import java.util.List;
import java.util.function.UnaryOperator;

/** Writes the script elements that every page has. */
public final class Scripts {
  private Scripts() {}

  /** {@code assets} gives the URL of a file in {@code static/}. */
  public static Content tags(List<Website.Script> listed, UnaryOperator<String> assets) {
    var html =
        new StringBuilder("<script defer src=\"" + assets.apply("events.js") + "\"></script>");
    for (var script : listed) {
      var source = script.isOutside() ? script.src() : assets.apply(script.src());
      html.append(script.attributes().containsKey("async") ? "<script" : "<script defer");
      html.append(" src=\"").append(Markup.escape(source)).append('"');
      script
          .attributes()
          .forEach(
              (name, value) ->
                  html.append(' ')
                      .append(name)
                      .append("=\"")
                      .append(Markup.escape(value))
                      .append('"'));
      html.append("></script>");
    }
    return new Markup(html.toString());
  }

  /** For a page that has a token: none of the listed scripts, and these files of our own. */
  public static Content withToken(List<String> files, UnaryOperator<String> assets) {
    var html =
        new StringBuilder("<link rel=\"stylesheet\" href=\"" + assets.apply("account.css") + "\">");
    files.forEach(
        file -> html.append("<script defer src=\"" + assets.apply(file) + "\"></script>"));
    return new Markup(html.toString());
  }
}
