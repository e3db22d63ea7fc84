package dev.pricefront.web.editor;

import dev.pricefront.editor.Change;
import dev.pricefront.editor.Conflict;
import dev.pricefront.editor.EditKey;
import dev.pricefront.editor.EditRights;
import dev.pricefront.editor.SiteValues;
import dev.pricefront.web.http.HttpError;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Changes that someone asks to publish: their draft, a way back to a version, or one side of a
 * conflict. Each change's {@code before} is the value that its author means to replace.
 *
 * @param remarks what the author should know of it
 */
record Proposal(Source source, String note, List<Change> changes, List<String> remarks) {
  private static final Pattern AMOUNT = Pattern.compile("\\d+(\\.\\d+)?");

  enum Source {
    DRAFT,
    RESTORE,
    CONFLICT,
    /** No changes: it only brings Stripe into line with the published site. */
    STRIPE
  }

  static Proposal ofDraft(List<Change> changes, String note, EditRights rights) {
    for (var change : changes) {
      var refusal = rights.refusal(change.key());
      if (refusal.isPresent()) {
        throw new HttpError(403, refusal.get() + " Undo that change first.");
      }
    }
    return new Proposal(Source.DRAFT, note, changes, List.of());
  }

  /** Restores only what this author may change. */
  static Proposal restoring(
      int number, Map<EditKey, String> then, SiteValues now, EditRights rights) {
    var differing =
        then.entrySet().stream()
            .map(value -> new Change(value.getKey(), now.get(value.getKey()), value.getValue()))
            .filter(
                change -> !change.before().equals(change.after()) && now.hasPlaceFor(change.key()))
            .toList();
    var allowed =
        differing.stream()
            .filter(
                change ->
                    rights.allow(change.key())
                        && (rights.allowPrices() || !namesSale(change.key())))
            .toList();
    return new Proposal(
        Source.RESTORE,
        number == 0 ? "Restored the site as it was before any edit" : "Restored version " + number,
        allowed,
        allowed.equals(differing)
            ? List.of()
            : List.of("Prices, sales and templates that you may not change stay as they are."));
  }

  /** A sale that stays keeps its name. */
  private static boolean namesSale(EditKey key) {
    return key.kind() == EditKey.Kind.COPY && key.copyKey().startsWith("sale.");
  }

  static Proposal settling(Conflict conflict, boolean keepEdit, SiteValues now) {
    var key = conflict.edit().key();
    if (keepEdit && !now.hasPlaceFor(key)) {
      throw new HttpError(422, conflict.misfit());
    }
    return new Proposal(
        Source.CONFLICT,
        "Settled a conflict in favour of the " + (keepEdit ? "editor" : "files"),
        List.of(
            new Change(key, now.get(key), keepEdit ? conflict.edit().after() : conflict.inFiles())),
        List.of());
  }

  /** The amounts that are more than doubled or halved. */
  List<EditKey> steepPriceChanges() {
    return changes.stream()
        .filter(
            c ->
                c.key().isPrice()
                    && AMOUNT.matcher(c.before()).matches()
                    && AMOUNT.matcher(c.after()).matches())
        .filter(c -> isOverTwice(c.before(), c.after()) || isOverTwice(c.after(), c.before()))
        .map(Change::key)
        .toList();
  }

  private static boolean isOverTwice(String one, String other) {
    return new BigDecimal(one).compareTo(new BigDecimal(other).multiply(BigDecimal.valueOf(2))) > 0;
  }

  boolean concernsStripe() {
    return source == Source.STRIPE || changes.stream().anyMatch(change -> change.key().isPrice());
  }
}
