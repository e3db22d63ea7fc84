package dev.pricefront.cli;

import dev.pricefront.app.StorageSettings;
import dev.pricefront.catalog.ProductDefinitions;
import dev.pricefront.editor.Conflict;
import dev.pricefront.editor.EditedSite;
import dev.pricefront.editor.PublishedEdits;
import dev.pricefront.editor.store.EditStore;
import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.site.SiteException;
import dev.pricefront.site.env.Settings;
import dev.pricefront.site.files.SiteFolder;
import dev.pricefront.storage.Database;
import dev.pricefront.web.publish.SiteCheck;
import java.nio.file.Files;
import java.util.Map;

/** The site as visitors get it: its folder, with the edits that the database holds. */
final class PublishedSite {
  private PublishedSite() {}

  /** Throws {@link StorageException} if the database cannot be read. It creates none. */
  static EditedSite read(Settings settings, boolean withTemplates) {
    var folder = new SiteFolder(settings.siteFolder()).read();
    var url = new StorageSettings(settings).database();
    if (url.file().filter(Files::notExists).isPresent()) {
      return EditedSite.of(folder, PublishedEdits.NONE, withTemplates);
    }
    try (var database = new Database(url)) {
      return EditedSite.of(folder, new EditStore(database).load(Map.of()), withTemplates);
    }
  }

  /**
   * What Stripe should hold. Going by the folder alone would undo a price that was changed in the
   * editor, so this fails if the database does.
   */
  static ProductDefinitions products(Settings settings) {
    var site = read(settings, false);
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
    return productsOf(site);
  }

  private static ProductDefinitions productsOf(EditedSite site) {
    try {
      return SiteCheck.of(site.files()).products();
    } catch (SiteException e) {
      return productsOf(site.settingAside(e.problems()).orElseThrow(() -> e));
    }
  }
}
