package dev.pricefront.web.templates;

import dev.pricefront.site.Place;
import dev.pricefront.site.Problems;
import dev.pricefront.web.http.Router;
import java.util.regex.Pattern;

/** Finds what compiles, but would not work once it is served. */
public final class TemplateRules {
  private static final Pattern INLINE = Pattern.compile("(?i)\\sstyle=\"|<style\\b|<script>");

  private TemplateRules() {}

  public static void check(Templates templates, Problems problems) {
    templates
        .pages()
        .forEach(
            (name, template) -> {
              if (Router.RESERVED.contains(name)) {
                problems.error(
                    Place.of("templates/" + template),
                    "/" + name + " belongs to Pricefront itself. Give the page another name.");
              }
            });
    templates.forEachLine(
        (place, line) -> {
          if (INLINE.matcher(line).find()) {
            problems.warn(
                place, "Browsers will ignore this inline style or script. Move it to static/.");
          }
        });
  }
}
