package dev.pricefront.editor;

import static java.util.stream.Collectors.toMap;

import dev.pricefront.plumbing.Spelling;
import dev.pricefront.site.Problem;
import dev.pricefront.site.SiteException;
import dev.pricefront.site.files.SiteFiles;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A site's folder with the published edits laid over it, key by key. A key that only one side has
 * changed takes that side's value. One that both have changed keeps the edit's, and is a {@link
 * Conflict}. So is an edit that no longer fits the files, which is set aside.
 */
public final class EditedSite {
  private final SiteFiles folder;
  private final PublishedEdits edits;
  private final Instant now;
  private final Map<EditKey, String> setAside;
  private final List<Change> applied = new ArrayList<>();
  private final List<Change> absorbed = new ArrayList<>();
  private final List<Change> reverted = new ArrayList<>();
  private final List<Conflict> conflicts = new ArrayList<>();
  private final SiteFiles files;
  private volatile @Nullable SiteValues values;

  /** Throws {@link SiteException} if a file that has edits cannot be read. */
  public static EditedSite of(
      SiteFiles folder, PublishedEdits edits, Instant now, boolean withTemplates) {
    var off = "Editing templates is off. Set EDIT_TEMPLATES=true, or pull the edit into the files.";
    return new EditedSite(
        folder,
        edits,
        now,
        edits.changes().stream()
            .filter(edit -> !withTemplates && edit.key().kind() == EditKey.Kind.TEMPLATE)
            .collect(toMap(Change::key, edit -> off)));
  }

  private EditedSite(
      SiteFiles folder, PublishedEdits edits, Instant now, Map<EditKey, String> setAside) {
    this.now = now;
    this.folder = folder;
    this.edits = edits;
    this.setAside = setAside;
    if (edits.changes().isEmpty()) {
      files = folder;
      return;
    }
    var inFolder = new SiteValues(folder);
    edits.all().stream().filter(edit -> !edit.endedBy(now)).forEach(edit -> merge(edit, inFolder));
    files = applied.isEmpty() ? folder : inFolder.with(applied, edits::upload);
  }

  private void merge(PublishedEdit published, SiteValues inFolder) {
    var edit = published.change();
    var inFiles = inFolder.get(edit.key());
    if (inFiles.equals(edit.after())) {
      if (!published.ends()) {
        absorbed.add(edit);
      }
      return;
    }
    if (published.ends()) {
      if (!published.replaces(inFiles)) {
        return;
      }
      reverted.add(edit);
    }
    var misfit =
        inFolder.hasPlaceFor(edit.key())
            ? setAside.getOrDefault(edit.key(), "")
            : "pricing.yml no longer has this price.";
    if (misfit.isEmpty()) {
      applied.add(edit);
    }
    var wentBack = published.forgetAt() != null && inFiles.equals(edit.before());
    if (!misfit.isEmpty() || !published.replaces(inFiles) || wentBack) {
      conflicts.add(new Conflict(edit, inFiles, misfit));
    }
  }

  /** The folder as it is, with every edit set aside for this reason. */
  public EditedSite withoutEdits(String reason) {
    return new EditedSite(
        folder, edits, now, edits.changes().stream().collect(toMap(Change::key, edit -> reason)));
  }

  /**
   * Runs a check, and for as long as it throws a {@link SiteException} that points at edits, runs
   * it again with those set aside.
   */
  public <T> T fitting(Function<EditedSite, T> check) {
    var site = this;
    while (true) {
      try {
        return check.apply(site);
      } catch (SiteException e) {
        site = site.settingAside(e.problems()).orElseThrow(() -> e);
      }
    }
  }

  /** Empty if the errors point at no edit. */
  private Optional<EditedSite> settingAside(List<Problem> errors) {
    if (applied.isEmpty()) {
      return Optional.empty();
    }
    var more = new HashMap<>(setAside);
    for (var error : errors) {
      var at =
          values().keyAt(error.place()).map(key -> key + "/").orElse("").toLowerCase(Locale.ROOT);
      applied.stream()
          .filter(
              edit ->
                  at.startsWith((edit.key() + "/").toLowerCase(Locale.ROOT))
                      || removesWhatIsMissed(edit, error))
          .forEach(edit -> more.putIfAbsent(edit.key(), error.message()));
    }
    return more.equals(setAside)
        ? Optional.empty()
        : Optional.of(new EditedSite(folder, edits, now, more));
  }

  /**
   * Whether the edit deletes a text or a picture that the error names, as when a new template needs
   * it.
   */
  private static boolean removesWhatIsMissed(Change edit, Problem error) {
    var key = edit.key();
    var name = key.kind() == EditKey.Kind.COPY ? Spelling.quote(key.copyKey()) : key.name();
    return edit.after().isEmpty()
        && key.kind() != EditKey.Kind.LANGUAGE
        && error.message().contains(name);
  }

  /** The same site, but with the files' value in place of the edit at each of these conflicts. */
  public EditedSite without(List<Conflict> unsettled) {
    return new EditedSite(
        folder,
        edits,
        now,
        unsettled.stream().collect(toMap(c -> c.edit().key(), Conflict::describe)));
  }

  /** The edits that are on the page, and not in the files. */
  public List<Change> applied() {
    return applied;
  }

  public SiteFiles folder() {
    return folder;
  }

  public PublishedEdits edits() {
    return edits;
  }

  /** The result. */
  public SiteFiles files() {
    return files;
  }

  /** The result, by key. Two threads may both make it, with equal results. */
  public SiteValues values() {
    var known = values;
    if (known == null) {
      known = new SiteValues(files);
      values = known;
    }
    return known;
  }

  /** The edits whose values have newly appeared in the files, as after {@code pull}. */
  public List<Change> absorbed() {
    return absorbed;
  }

  /**
   * The edits whose values were in the files and no longer are, as after a deploy is rolled back.
   */
  public List<Change> reverted() {
    return reverted;
  }

  public List<Conflict> conflicts() {
    return conflicts;
  }
}
