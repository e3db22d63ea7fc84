package dev.pricefront.web.view;

import dev.pricefront.catalog.Wording;
import dev.pricefront.site.Plan;
import java.util.List;

/** What a card says about its plan at one step, with its markup. A part with no copy is empty. */
public record CardCopy(Prose tagline, List<Prose> features, String badge, Prose footnote) {
  static final CardCopy NONE = new CardCopy(Prose.EMPTY, List.of(), "", Prose.EMPTY);

  static CardCopy of(Plan plan, String step, Wording wording) {
    return new CardCopy(
        Prose.of(wording.about(plan, step, "tagline")),
        wording.richFeatures(plan, step).stream().map(Prose::new).toList(),
        Prose.of(wording.about(plan, step, "badge")).plain(),
        Prose.of(wording.about(plan, step, "footnote")));
  }
}
