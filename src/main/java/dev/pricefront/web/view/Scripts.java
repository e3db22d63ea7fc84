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
}
