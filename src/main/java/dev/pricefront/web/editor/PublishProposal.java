package dev.pricefront.web.editor;

import dev.pricefront.editor.Change;
import dev.pricefront.editor.Conflict;
import dev.pricefront.editor.EditKey;
import dev.pricefront.editor.EditRights;
import dev.pricefront.editor.EditedSite;
import dev.pricefront.editor.SiteValues;
import dev.pricefront.web.http.HttpError;
import java.math.BigDecimal;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Changes that someone asks to publish: their draft, a way back to a version, or one side of a
 * conflict. Each change's {@code before} is the value that its author means to replace.
 *
 * @param remarks what the author should know of it
 */
record PublishProposal(Source source, String note, List<Change> changes, List<String> remarks) {
  /** Every instance holds all the published edits in memory. */
  private static final int MAX_EDITED_CHARACTERS = 3_000_000;

  private static final Pattern AMOUNT = Pattern.compile("\\d+(\\.\\d+)?");

  enum Source {
    DRAFT,
    RESTORE,
    CONFLICT,
    /** No changes: it only brings Stripe into line with the published site. */
    STRIPE
  }

  /** Restores only what this author may change. */
  static PublishProposal restoring(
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
    return new PublishProposal(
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

  static PublishProposal settling(Conflict conflict, boolean keepEdit, SiteValues now) {
    var key = conflict.edit().key();
    if (keepEdit && !now.hasPlaceFor(key)) {
      throw new HttpError(422, conflict.misfit());
    }
    return new PublishProposal(
        Source.CONFLICT,
        "Settled a conflict in favour of the " + (keepEdit ? "editor" : "files"),
        List.of(
            new Change(key, now.get(key), keepEdit ? conflict.edit().after() : conflict.inFiles())),
        List.of());
  }

  /**
   * What keeps a draft from being published. Other proposals are made from the live site, and fit
   * it.
   */
  List<String> obstacles(EditedSite live, EditRights rights) {
    if (source != Source.DRAFT) {
      return List.of();
    }
    var values = live.values();
    var obstacles = new LinkedHashSet<String>();
    changes.forEach(
        c ->
            rights
                .refusal(c.key())
                .ifPresent(why -> obstacles.add(why + " Undo that change first.")));
    var overtaken =
        changes.stream()
            .filter(c -> !List.of(c.before(), c.after()).contains(values.get(c.key())))
            .count();
    if (overtaken > 0) {
      obstacles.add(
          "Someone else has published changes to "
              + overtaken
              + " of the same fields. Choose between theirs and yours first.");
    }
    if (!changes.stream().allMatch(c -> values.hasPlaceFor(c.key()))) {
      obstacles.add(
          "A price that you changed is no longer in pricing.yml. Undo that change first.");
    }
    if (Change.length(live.applied()) + Change.length(changes) > MAX_EDITED_CHARACTERS) {
      obstacles.add(
          "The published edits would pass "
              + MAX_EDITED_CHARACTERS
              + " characters. Have them pulled into the site's files first.");
    }
    return List.copyOf(obstacles);
  }

  String whyEmpty() {
    return switch (source) {
      case STRIPE -> "Stripe matches the published site.";
      case RESTORE -> "The site is already as it was then.";
      case DRAFT, CONFLICT -> "There is nothing to publish.";
    };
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
