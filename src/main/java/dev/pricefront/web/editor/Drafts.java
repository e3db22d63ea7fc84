package dev.pricefront.web.editor;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.pricefront.editor.Change;
import dev.pricefront.editor.EditKey;
import dev.pricefront.editor.SiteValues;
import dev.pricefront.editor.store.DraftStore;
import dev.pricefront.editor.store.UploadStore;
import dev.pricefront.site.files.SiteFiles;
import dev.pricefront.web.http.Deployment;
import dev.pricefront.web.publish.BuiltSite;
import dev.pricefront.web.publish.DraftSite;
import dev.pricefront.web.publish.SitePublisher;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** Lays a draft over the live site, and checks the result. */
final class Drafts {
  /** Each holds a whole compiled site, so few are kept. */
  private static final int KEPT = 4;

  private final DraftStore store;
  private final UploadStore uploads;
  private final SitePublisher publisher;
  private final Deployment deployment;
  private final boolean templatesAreOn;
  private final Cache<String, Checked> checked =
      Caffeine.newBuilder().maximumSize(KEPT).softValues().executor(Runnable::run).build();
  private final Cache<String, byte[]> contents = Caffeine.newBuilder().weakValues().build();

  private record Checked(BuiltSite over, List<Change> changes, DraftSite site) {}

  Drafts(
      DraftStore store,
      UploadStore uploads,
      SitePublisher publisher,
      Deployment deployment,
      boolean templatesAreOn) {
    this.templatesAreOn = templatesAreOn;
    this.store = store;
    this.uploads = uploads;
    this.publisher = publisher;
    this.deployment = deployment;
  }

  DraftSite of(String owner) {
    return check(owner, publisher.current(), store.changes(owner));
  }

  /** The draft's files, unchecked. */
  SiteFiles files(String owner) {
    return files(publisher.current(), store.changes(owner));
  }

  /** Copies a removed file of the folder into the database, so that it can be restored. */
  void keepRemovedFiles(BuiltSite live, List<Change> changes, Instant now) {
    for (var change : changes) {
      var content = live.source().files().own().get(EditKey.UPLOADS + change.key().name());
      if (change.key().kind() == EditKey.Kind.UPLOAD && content != null) {
        uploads.put(content, now);
      }
    }
  }

  SiteValues published() {
    return publisher.current().source().values();
  }

  DraftSite check(String owner, BuiltSite live, List<Change> changes) {
    if (changes.isEmpty()) {
      return new DraftSite(live.source().values(), Optional.of(live.snapshot()), live.findings());
    }
    return known(owner, live, changes).orElseGet(() -> checkAnew(owner, live, changes));
  }

  private Optional<DraftSite> known(String owner, BuiltSite live, List<Change> changes) {
    return Optional.ofNullable(checked.getIfPresent(owner))
        .filter(last -> last.over().equals(live) && last.changes().equals(changes))
        .map(Checked::site);
  }

  /** One at a time, so that editors take one core at most from visitors. */
  private synchronized DraftSite checkAnew(String owner, BuiltSite live, List<Change> changes) {
    var meanwhile = known(owner, live, changes);
    if (meanwhile.isPresent()) {
      return meanwhile.get();
    }

    var site =
        DraftSite.check(
            files(live, changes),
            changes.stream().anyMatch(change -> change.key().isPrice()),
            live.snapshot().catalog(),
            live.snapshot().site().templates(),
            deployment);

    checked.put(owner, new Checked(live, changes, site));
    return site;
  }

  /**
   * The live files with these changes. If template editing is off, a template that is left in the
   * draft is ignored.
   */
  private SiteFiles files(BuiltSite live, List<Change> changes) {
    var usable =
        changes.stream()
            .filter(c -> templatesAreOn || c.key().kind() != EditKey.Kind.TEMPLATE)
            .toList();
    return live.source()
        .values()
        .with(usable, fingerprint -> contents.get(fingerprint, uploads::get));
  }
}
