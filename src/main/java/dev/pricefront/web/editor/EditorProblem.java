package dev.pricefront.web.editor;

import dev.pricefront.editor.EditKey;
import dev.pricefront.editor.EditRights;
import dev.pricefront.editor.Role;
import dev.pricefront.editor.SiteValues;
import dev.pricefront.site.Copy;
import dev.pricefront.site.Place;
import dev.pricefront.site.Problem;
import dev.pricefront.site.files.SiteFiles;
import dev.pricefront.web.publish.DraftSite;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A problem, placed where the editor can show it, and worded for someone who does not see the
 * files.
 *
 * @param key the field that it is about; empty if there is none
 * @param line in a template; otherwise 0
 */
record EditorProblem(boolean isError, String key, int line, String message) {
  private static final Pattern NO_COPY = Pattern.compile("There is no copy for \"([^\"]+)\".*");
  private static final Pattern UNTRANSLATED = Pattern.compile("Missing translation of .*");
  private static final Pattern PRICE_LINE = Pattern.compile("the price on line (\\d{1,7})");

  /**
   * A warning about what this author cannot change is left out. {@code source}: the default
   * language.
   */
  static List<EditorProblem> of(DraftSite draft, EditRights rights, Locale source) {
    var pricingFails =
        draft.findings().stream()
            .anyMatch(p -> p.isError() && p.place().file().equals(SiteFiles.PRICING));
    return draft.findings().stream()
        .filter(problem -> problem.isError() || isTheirs(problem.place(), draft.values(), rights))
        // A sale with an error is not read, which makes its name look unused.
        .filter(problem -> !(pricingFails && problem.message().startsWith("Unknown key \"sale.")))
        .map(problem -> of(problem, draft.values(), source))
        .toList();
  }

  private static boolean isTheirs(Place place, SiteValues values, EditRights rights) {
    return rights.role() == Role.ADMIN
        || place.file().startsWith(Copy.FOLDER)
        || values
            .keyAt(place)
            .filter(at -> at.name().startsWith("brand") || rights.allow(at))
            .isPresent();
  }

  private static EditorProblem of(Problem problem, SiteValues values, Locale source) {
    var place = problem.place();
    var missing = NO_COPY.matcher(problem.message());
    if (missing.matches() && !place.file().endsWith(".jte")) {
      return new EditorProblem(
          true,
          EditKey.copy(source, missing.group(1)).toString(),
          0,
          "The page needs this text. Fill it in.");
    }
    var key = values.keyAt(place).map(EditKey::toString).orElse("");
    var message =
        UNTRANSLATED.matcher(problem.message()).matches()
            ? "Some texts are not translated yet. Visitors get those in the default language."
            : PRICE_LINE
                .matcher(problem.message())
                .replaceAll(line -> Matcher.quoteReplacement(priceAt(line, values)));
    var line = place.file().endsWith(".jte") ? place.line() : 0;
    return new EditorProblem(
        problem.isError(), key, line, key.isEmpty() ? place + ": " + message : message);
  }

  private static String priceAt(MatchResult line, SiteValues values) {
    return values
        .keyAt(new Place(SiteFiles.PRICING, Integer.parseInt(line.group(1))))
        .map(
            key ->
                "the price of "
                    + key.name()
                        .replaceFirst("^\\w+/", "")
                        .replace("/prices", "")
                        .replace("/", ", "))
        .orElse(line.group());
  }
}
