package dev.pricefront.cli;

import dev.pricefront.app.StorageSettings;
import dev.pricefront.catalog.ProductDefinitions;
import dev.pricefront.editor.Conflict;
import dev.pricefront.editor.EditKey;
import dev.pricefront.editor.EditedSite;
import dev.pricefront.editor.PublishedEdits;
import dev.pricefront.editor.store.EditStore;
import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.site.files.SiteFiles;
import dev.pricefront.site.files.SiteFolder;
import dev.pricefront.storage.Database;
import dev.pricefront.web.validation.SiteCheck;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The site as visitors get it: its folder, with the edits that the database holds. */
record PublishedSite(SiteFiles folder, PublishedEdits edits, Instant now) {
  /** Throws {@link StorageException} if the database cannot be read. It creates none. */
  static PublishedSite read(Terminal terminal) {
    var settings = terminal.settings();
    var folder = new SiteFolder(settings.siteFolder()).read();
    var url = new StorageSettings(settings).database();
    var now = terminal.clock().instant();
    if (url.file().filter(Files::notExists).isPresent()) {
      return new PublishedSite(folder, PublishedEdits.NONE, now);
    }
    try (var database = new Database(url)) {
      return new PublishedSite(folder, new EditStore(database).load(Map.of()), now);
    }
  }

  /** What Stripe should hold. Going by the folder alone would undo a price from the editor. */
  ProductDefinitions products() {
    var site = withoutTemplates();
    var unsettled =
        site.conflicts().stream()
            .filter(c -> c.edit().key().isPrice() && c.misfit().isEmpty())
            .map(Conflict::describe)
            .toList();
    if (!unsettled.isEmpty()) {
      throw new OperatorException(
          String.join("\n", unsettled)
              + "\nSettle this in /admin/edit, or give pricing.yml the same amount. Nothing was changed.");
    }
    return site.fitting(tried -> SiteCheck.of(tried.files()).products());
  }

  EditedSite whole() {
    return EditedSite.of(folder, edits, now, true);
  }

  /**
   * The edits that conflict with the files, including those that fail the site's checks. Throws
   * {@link SiteException} if the folder has errors of its own.
   */
  List<Conflict> conflicts() {
    var checked =
        withoutTemplates()
            .fitting(
                tried -> {
                  var unused = SiteCheck.of(tried.files()).products();
                  return tried;
                });
    Predicate<Conflict> isTemplate =
        conflict -> conflict.edit().key().kind() == EditKey.Kind.TEMPLATE;
    return Stream.concat(
            checked.conflicts().stream().filter(isTemplate.negate()),
            whole().conflicts().stream().filter(isTemplate))
        .toList();
  }

  /**
   * Leaves out templates from the editor. They are code that the operator may not have read, so no
   * command runs them.
   */
  private EditedSite withoutTemplates() {
    return EditedSite.of(folder, edits, now, false);
  }
}
