package dev.pricefront.gateway.stripe.importing;

import java.text.Normalizer;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/** Gives each plan an id of its own, made from its Product's name. */
final class PlanIds {
  private static final int MAX_STEM = 30;

  /** Words that the file or the copy would take for something else. */
  private final Set<String> taken = new HashSet<>(Set.of("null", "label", "note", "group"));

  private final Set<String> lookupKeys;

  /**
   * {@code lookupKeys}: those that the account has. No id is given that would make {@code apply}
   * need one of them.
   */
  PlanIds(Set<String> lookupKeys) {
    this.lookupKeys = lookupKeys;
  }

  /**
   * {@code isSecond}: whether this is the one-time plan of a Product that also has a recurring
   * plan. Its id then ends in "-once".
   */
  String next(ImportedPlan plan, boolean isSecond) {
    var stem = stem(plan) + (isSecond ? "-once" : "");
    var id = stem;
    for (var n = 2; !isFree(id, plan); n++) {
      id = stem + "-" + n;
    }
    taken.add(id);
    return id;
  }

  private boolean isFree(String id, ImportedPlan plan) {
    return !taken.contains(id)
        && plan.proposals().keySet().stream().noneMatch(ending -> lookupKeys.contains(id + ending));
  }

  /** A name with no Latin letter or digit gives "plan". */
  private static String stem(ImportedPlan plan) {
    var words =
        Normalizer.normalize(plan.product().getName(), Normalizer.Form.NFKD)
            .replaceAll("\\p{M}", "")
            .toLowerCase(Locale.ROOT)
            .replace("+", " plus ")
            .replaceAll("[^a-z0-9]+", " ")
            .strip();
    var stem = words.substring(0, Math.min(words.length(), MAX_STEM)).strip().replace(' ', '-');
    return stem.isEmpty() ? "plan" : stem;
  }
}
