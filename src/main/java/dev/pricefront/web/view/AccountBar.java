package dev.pricefront.web.view;

import static java.util.stream.Collectors.joining;

import dev.pricefront.catalog.Wording;
import dev.pricefront.orders.SubscriptionReport;
import dev.pricefront.orders.account.CurrentPlan;
import gg.jte.Content;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a signed page says above the plans, with the form that opens the customer portal.
 *
 * @param notes what else the subscriber must know to read the prices
 * @param fields the form's hidden inputs
 */
public record AccountBar(String status, List<String> notes, String action, Content fields) {

  /** Empty for a user who has never paid. */
  static Optional<AccountBar> of(PageUrl url, Wording wording) {
    var account = url.linkStatus().account().filter(known -> known.customer().isPresent());
    if (account.isEmpty()) {
      return Optional.empty();
    }
    var plan = account.get().plan();
    var fields = url.linkStatus().parameters();
    fields.put("lang", wording.language().toLanguageTag());
    return Optional.of(
        new AccountBar(
            plan.map(current -> status(current, wording))
                .orElseGet(() -> wording.text("ui.account.none")),
            plan.map(current -> notes(current, wording)).orElse(List.of()),
            url.base().to("/checkout/billing"),
            Markup.hiddenFields(fields)));
  }

  /** All of it as one paragraph. */
  String text() {
    return Stream.concat(Stream.of(status), notes.stream()).collect(joining(" "));
  }

  private static String status(CurrentPlan current, Wording wording) {
    var line = current.line();
    var words = new PriceWords(wording);
    var plan =
        current
            .plan(wording.catalog().pricing())
            .map(known -> words.summary(known, line.step(), line.quantity(), current.interval()))
            .map(summary -> wording.text("ui.account.plan", Map.of("plan", summary)))
            .orElseGet(() -> wording.text("ui.account.unlisted"));
    return (plan + " " + next(current.subscription().report(), wording)).strip();
  }

  private static String next(SubscriptionReport report, Wording wording) {
    if (report.status().matches("past_due|unpaid|incomplete")) {
      return wording.text("ui.account.overdue");
    }
    var key =
        report.cancelAt().isPresent()
            ? "ends"
            : report.status().equals("trialing") ? "trial" : "renews";
    return report
        .cancelAt()
        .or(() -> report.status().equals("paused") ? Optional.empty() : report.periodEnd())
        .map(moment -> wording.format().date(LocalDate.ofInstant(moment, ZoneOffset.UTC)))
        .map(date -> wording.text("ui.account." + key, Map.of("date", date)))
        .orElse("");
  }

  private static List<String> notes(CurrentPlan current, Wording wording) {
    var catalog = wording.catalog();
    if (!current.canChange(catalog)) {
      return List.of(wording.text("ui.account.fixed"));
    }
    var notes = new ArrayList<String>();
    if (current.hasEarlierPrice(catalog) && current.plan(catalog.pricing()).isPresent()) {
      notes.add(wording.text("ui.account.earlier_price"));
    }
    if (!wording.terms().eligibility().keptCoupons().equals(current.subscription().coupons())) {
      notes.add(wording.text("ui.account.discount"));
    }
    return notes;
  }
}
