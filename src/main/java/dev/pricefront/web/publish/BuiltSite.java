package dev.pricefront.web.publish;

import dev.pricefront.editor.EditedSite;
import dev.pricefront.site.Problem;
import dev.pricefront.web.render.SiteSnapshot;
import java.util.List;
import java.util.stream.Stream;

/** A site that has passed every check, with what it was made from and the warnings about it. */
public record BuiltSite(EditedSite source, SiteSnapshot snapshot, List<Problem> findings) {
  /** The findings and the conflicts, for the log. */
  List<String> warnings() {
    return Stream.concat(
            findings.stream().map(Problem::toString),
            source.conflicts().stream()
                .map(conflict -> conflict.describe() + " Settle it in /admin/edit."))
        .toList();
  }
}
