package dev.pricefront.web.view;

import static java.util.stream.Collectors.joining;

import dev.pricefront.catalog.Purchase;
import dev.pricefront.catalog.Wording;
import dev.pricefront.money.Money;
import dev.pricefront.orders.CheckoutForm;
import dev.pricefront.orders.spi.SelfService;
import dev.pricefront.site.TaxBehavior;
import gg.jte.Content;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The page on which a subscriber confirms a change that the portal cannot make.
 *
 * @param warning why they are asked again; usually empty
 * @param rows how the amount that is due comes about
 * @param notes what is paid later
 * @param fields the form's hidden inputs
 */
public record ChangeView(
    String title,
    String warning,
    List<Options.Row> rows,
    String due,
    List<String> notes,
    String button,
    String action,
    Content fields,
    String backUrl) {

  /** Where the page leads. {@code fields}: what the confirmation must carry beside the cart. */
  public record Links(String action, Map<String, String> fields, String backUrl) {}

  public static ChangeView of(
      CheckoutForm.Accepted cart,
      SelfService.Proration proration,
      boolean isRepeated,
      Links links,
      Wording wording) {
    var due = wording.price(proration.due());
    return new ChangeView(
        summary(cart.purchase(), wording),
        isRepeated ? wording.text("ui.change.stale") : "",
        rows(proration, wording),
        due,
        notes(cart.purchase(), wording),
        proration.due().minor() > 0
            ? wording.text("ui.change.pay", Map.of("price", due))
            : wording.text("ui.change.confirm"),
        links.action(),
        BuyForm.fixedFields(cart, links.fields(), wording),
        links.backUrl());
  }

  /** Such as "Team · 5 seats · Monthly + 2 × Storage". */
  public static String summary(Purchase purchase, Wording wording) {
    var offer = purchase.offer();
    var plan =
        new PriceWords(wording)
            .summary(
                offer.plan(), offer.step(), purchase.quantity(), Optional.of(offer.interval()));
    var addons =
        purchase.addonCounts().entrySet().stream()
            .map(chosen -> addon(chosen.getKey(), chosen.getValue(), wording));
    return Stream.concat(Stream.of(plan), addons).collect(joining(" + "));
  }

  private static String addon(String id, int count, Wording wording) {
    var name = wording.name(wording.catalog().pricing().addon(id).orElseThrow());
    return wording
        .format()
        .isolate(count == 1 ? name : wording.format().number(count) + " × " + name);
  }

  private static List<Options.Row> rows(SelfService.Proration proration, Wording wording) {
    var amounts = new LinkedHashMap<String, Money>();
    amounts.put("added", proration.added());
    amounts.put("unused", proration.unused());
    amounts.put("tax", proration.tax());
    amounts.put(
        proration.total().minor() < 0 ? "credit" : "balance",
        proration.due().minus(proration.total()));
    amounts.values().removeIf(amount -> amount.minor() == 0);
    return amounts.entrySet().stream()
        .map(
            row ->
                new Options.Row(
                    wording.text("ui.change." + row.getKey()), "", signed(row.getValue(), wording)))
        .toList();
  }

  private static String signed(Money amount, Wording wording) {
    return amount.minor() < 0
        ? "−" + wording.format().price(amount.times(-1))
        : wording.format().price(amount);
  }

  private static List<String> notes(Purchase purchase, Wording wording) {
    var offer = purchase.offer();
    var notes = new ArrayList<String>();

    var tax =
        offer.tax() == TaxBehavior.UNSPECIFIED ? "" : " · " + wording.text("ui.tax." + offer.tax());
    notes.add(
        wording.text("ui.summary.then")
            + ": "
            + new PriceWords(wording).every(offer.interval(), purchase.renewal())
            + tax);
    if (!offer.usage().isEmpty()) {
      notes.add(wording.text("ui.change.usage"));
    }
    return notes;
  }
}
