package dev.pricefront.web.validation;

import static dev.pricefront.plumbing.Spelling.quote;

import dev.pricefront.plumbing.BasePath;
import dev.pricefront.plumbing.EnumNames;
import dev.pricefront.site.Place;
import dev.pricefront.site.Problems;
import dev.pricefront.site.TextFile;
import dev.pricefront.site.Website;
import dev.pricefront.web.http.Router;
import dev.pricefront.web.render.CompiledSite;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Finds addresses in a site's own templates and static files that would not work once it is served.
 */
final class UrlRules {
  private static final String OUTSIDE = "[\"']?((?:https?:)?//[^\"')\\s>$]+)";
  private static final Map<Pattern, Website.Resource> LOADS = new LinkedHashMap<>();

  static {
    LOADS.put(Pattern.compile("(?i)<script\\b[^>]*?\\ssrc=" + OUTSIDE), Website.Resource.SCRIPT);
    LOADS.put(Pattern.compile("(?i)<iframe\\b[^>]*?\\ssrc=" + OUTSIDE), Website.Resource.FRAME);
    LOADS.put(Pattern.compile("(?i)<form\\b[^>]*?\\saction=" + OUTSIDE), Website.Resource.FORM);
    LOADS.put(
        Pattern.compile("(?i)<(?:video|audio|source|track)\\b[^>]*?\\ssrc=" + OUTSIDE),
        Website.Resource.MEDIA);
    LOADS.put(
        Pattern.compile(
            "(?i)(?:<link\\b(?=[^>]*stylesheet)[^>]*?\\shref=|@import\\s+(?:url\\()?)" + OUTSIDE),
        Website.Resource.STYLE);
    LOADS.put(
        Pattern.compile("(?i)url\\(\\s*(?=[^)]*\\.(?:woff2?|[ot]tf)\\b)" + OUTSIDE),
        Website.Resource.FONT);
    LOADS.put(
        Pattern.compile(
            "(?i)(?:<(?:img|source)\\b[^>]*?\\ssrc(?:set)?=|<link\\b(?=[^>]*icon)[^>]*?\\shref=|url\\(\\s*)"
                + OUTSIDE),
        Website.Resource.IMAGE);
  }

  /** A path from the root in an attribute, in a stylesheet's url(), or in a script's string. */
  private static final Pattern LITERAL_PATH =
      Pattern.compile(
          "(?:(?:href|src|action|hx-get|hx-post)=[\"']|url\\(\\s*[\"']?|[(=,]\\s*[\"'`](?=/(?:converter|static|checkout)))(/([\\w.-]+)[^\"'`)\\s]*)");

  /**
   * Uses of a path that are fine: {@code page.path(...)} adds the prefix, and the others only
   * search for the path.
   */
  private static final Pattern THROUGH_PAGE =
      Pattern.compile("page\\.path\\(\"[^\"]*\"\\)|includes\\(\"[^\"]*\"\\)|\\*='[^']*'");

  private static final String UNEDITED =
      " If init wrote this file and nobody has edited it, you can delete it instead.";

  private final CompiledSite site;
  private final BasePath base;
  private final Problems problems;

  private UrlRules(CompiledSite site, BasePath base, Problems problems) {
    this.site = site;
    this.base = base;
    this.problems = problems;
  }

  static void check(CompiledSite site, BasePath base, Problems problems) {
    var rules = new UrlRules(site, base, problems);
    for (var folder : List.of("templates", "static")) {
      site.files()
          .ownBelow(folder)
          .forEach(
              (name, bytes) -> {
                if (name.matches("(?i).*\\.(jte|css|js)")) {
                  rules.checkFile(folder + "/" + name, bytes);
                }
              });
    }
    rules.checkScripts();
  }

  private void checkFile(String file, byte[] bytes) {
    var text = TextFile.decode(file, bytes);
    if (!file.endsWith(".js") && text.contains("//")) {
      checkOutside(file, text);
    }
    if (!base.isRoot()) {
      checkPaths(file, THROUGH_PAGE.matcher(text).replaceAll(""));
    }
  }

  private void checkOutside(String file, String text) {
    var seen = new HashSet<Integer>();
    LOADS.forEach(
        (pattern, kind) ->
            pattern
                .matcher(text)
                .results()
                .filter(
                    match ->
                        seen.add(match.start(1))
                            && !isAllowed(site.pricing().website(), match.group(1), kind))
                .forEach(
                    match ->
                        problems.warn(
                            place(file, text, match),
                            "Browsers will block "
                                + quote(match.group(1))
                                + ". Add its origin to site.allow."
                                + EnumNames.of(kind)
                                + " in pricing.yml"
                                + (kind == Website.Resource.FORM
                                    ? "."
                                    : ", or put the file in static/."))));
  }

  /** As browsers match a source: by host, with a path only if the source has one. */
  static boolean isAllowed(Website website, String address, Website.Resource kind) {
    var url = (address.startsWith("//") ? "https:" + address : address).replaceFirst("[?#].*", "");
    return website.sources(kind).stream()
        .anyMatch(
            source -> {
              var rest =
                  !source.matches("\\w+://[^/]+/.*") ? "(/.*)?" : source.endsWith("/") ? ".*" : "";
              return url.matches(
                  "(?i)" + Pattern.quote(source).replace("*", "\\E[\\w.-]+\\Q") + rest);
            });
  }

  /**
   * Reports links to this site's routes that lack the base path. Any other path is assumed to
   * belong to the surrounding site.
   */
  private void checkPaths(String file, String text) {
    for (var match : LITERAL_PATH.matcher(text).results().toList()) {
      var path = match.group(1);
      var first = match.group(2);
      var isOurs =
          Router.RESERVED.contains(first)
              || first.equals("converter-worker.js")
              || site.templates().pages().containsKey(first)
              || site.copy().languages().stream()
                  .anyMatch(language -> language.toLanguageTag().equalsIgnoreCase(first));
      if (!isOurs || base.strip(path.replaceFirst("[?#].*", "")).isPresent()) {
        continue;
      }
      var mend =
          file.endsWith(".jte")
              ? "Write ${page.path(\"" + path.replaceFirst("[?#$].*", "") + "\")} in its place."
              : "Use a relative address.";
      var message =
          quote(path)
              + " is outside "
              + base.prefix()
              + ", the path of BASE_URL. "
              + mend
              + UNEDITED;
      if (first.equals("checkout")) {
        problems.error(place(file, text, match), message);
      } else {
        problems.warn(place(file, text, match), message);
      }
    }
  }

  private void checkScripts() {
    var scripts = site.pricing().website().scripts();
    for (var script : scripts) {
      if (!script.isOutside() && !site.files().below("static").containsKey(script.src())) {
        problems.error(
            script.place(),
            "There is no file static/"
                + script.src()
                + ". Add it, or write the script's whole address.");
      }
    }
    if (!scripts.isEmpty()
        && site.templates().sources().entrySet().stream()
            .noneMatch(
                file ->
                    !file.getKey().equals("embed.jte")
                        && file.getValue().contains("page.scripts()"))) {
      problems.error(
          Place.of("templates/layout.jte"),
          "This does not load site.scripts. Add ${page.scripts()} before </head>." + UNEDITED);
    }
    if (!scripts.isEmpty()
        && !site.templates().sources().getOrDefault("notice.jte", "").contains("purchase()")) {
      problems.warn(
          Place.of("templates/notice.jte"),
          "With this file the return page fires no pricefront:purchase. Give an element the attribute data-purchase=\"${notice.purchase()}\"."
              + UNEDITED);
    }
  }

  private static Place place(String file, String text, MatchResult match) {
    return new Place(
        file, 1 + (int) text.chars().limit(match.start(1)).filter(c -> c == '\n').count());
  }
}
