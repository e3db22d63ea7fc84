package dev.pricefront.web.editor;

import dev.pricefront.editor.EditKey;
import dev.pricefront.editor.EditRights;
import dev.pricefront.editor.Role;
import dev.pricefront.site.Copy;
import dev.pricefront.web.publish.DraftSite;
import java.util.ArrayList;
import java.util.List;

/**
 * A problem, placed where the editor can show it.
 *
 * @param key the field that it is about; empty if there is none
 * @param line in a template; otherwise 0
 */
record Finding(boolean isError, String key, int line, String message) {
  /** A warning about what this author cannot change is left out. */
  static List<Finding> of(DraftSite draft, EditRights rights) {
    var findings = new ArrayList<Finding>();
    for (var problem : draft.findings()) {
      var place = problem.place();
      var key = draft.values().keyAt(place);
      var isTheirs =
          rights.role() == Role.ADMIN
              || place.file().startsWith(Copy.FOLDER)
              || key.filter(at -> at.name().startsWith("brand") || rights.allow(at)).isPresent();
      if (isTheirs || problem.isError()) {
        var message = key.isPresent() ? problem.message() : place + ": " + problem.message();
        var line = place.file().endsWith(".jte") ? place.line() : 0;
        findings.add(
            new Finding(problem.isError(), key.map(EditKey::toString).orElse(""), line, message));
      }
    }
    return findings;
  }
}
