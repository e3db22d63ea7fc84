package dev.pricefront.web.publish;

import dev.pricefront.editor.EditedSite;
import dev.pricefront.editor.store.EditFeed;
import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.site.files.SiteFiles;
import dev.pricefront.site.files.SiteWatcher;
import dev.pricefront.web.templates.SavedTemplates;
import java.util.List;
import java.util.function.Supplier;

/**
 * Where a site comes from: its folder, the published edits, and what was saved of the last good
 * one.
 */
public record SiteSources(SiteWatcher watcher, EditFeed edits, SavedTemplates templates) {
  /** Throws {@link OperatorException} if the files cannot be read. */
  EditedSite read() {
    return edits.over(watcher.read());
  }

  /** What to start with if the folder and the edits fail together, the best first. */
  List<Supplier<EditedSite>> fallbacks(OperatorException failure) {
    Supplier<EditedSite> lastGood = () -> edits.over(watcher.lastGood().orElseThrow(() -> failure));
    return edits.current().changes().isEmpty()
        ? List.of(lastGood)
        : List.of(lastGood, () -> withoutEdits(watcher.read(), failure));
  }

  /** What may replace the live site in that case. It never loses edits that are already on show. */
  List<Supplier<EditedSite>> fallbacks(OperatorException failure, EditedSite live) {
    if (edits.current().saysTheSameAs(live.edits())) {
      return List.of();
    }
    Supplier<EditedSite> lastGood = () -> edits.over(live.folder());
    return !live.applied().isEmpty()
        ? List.of(lastGood)
        : List.of(lastGood, () -> withoutEdits(live.folder(), failure));
  }

  /**
   * Each edit is then shown as a conflict, so that the one at fault can be dropped in the editor.
   */
  private EditedSite withoutEdits(SiteFiles folder, OperatorException failure) {
    return edits.over(folder).withoutEdits(failure.getMessage());
  }

  void wentLive(BuiltSite live) {
    edits.wentLive(live.source());
    templates.save(live.snapshot().site().templates());
  }
}
