package dev.pricefront.web.view;

import dev.pricefront.catalog.Saving;
import dev.pricefront.catalog.Wording;
import dev.pricefront.money.Currencies;
import dev.pricefront.plumbing.Spelling;
import dev.pricefront.site.Interval;
import gg.jte.Content;
import java.net.URI;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;

/**
 * What a page with prices is given beside its {@link Page}.
 *
 * @param intervals the month/year switch; empty unless both are sold
 * @param saving the badge on that switch; empty if a year saves nothing
 * @param discount the sentence that explains struck prices; empty without them
 * @param structuredData a script element with the schema.org offers
 */
public record Prices(
    List<Card> cards,
    List<Link> intervals,
    String saving,
    String discount,
    Picker currency,
    List<Row> comparison,
    List<Question> questions,
    Content structuredData) {

  /** {@code fields}: hidden inputs that keep the visitor's other choices. */
  public record Picker(String code, String action, Content fields, List<Link> options) {}

  /** One cell for each card, in their order. */
  public record Row(String label, List<Cell> cells) {}

  /** A tick or a dash has its text too, for screen readers. */
  public record Cell(String text, boolean isYes, boolean isNo) {}

  public record Question(String question, String answer) {}

  public static Prices of(
      Wording wording, PageUrl address, List<Currency> currencies, Card.Extras extras, URI site) {
    var plans = wording.catalog().plans();
    var discount = wording.terms().discount();
    return new Prices(
        plans.stream().map(plan -> Card.of(plan, wording, address, extras)).toList(),
        intervals(wording, address),
        saving(wording),
        discount == 0 ? "" : withPercent("ui.discount", discount, wording),
        picker(address, currencies),
        wording.numbers("compare.", ".label").stream()
            .map(n -> row("compare." + n + ".", wording))
            .toList(),
        wording.numbers("faq.", ".question").stream()
            .map(
                n ->
                    new Question(
                        wording.text("faq." + n + ".question"),
                        wording.text("faq." + n + ".answer")))
            .toList(),
        StructuredData.of(wording, site + address.path()));
  }

  /** The card of one plan. An unknown id fails the trial render. */
  public Card card(String id) {
    return cards.stream()
        .filter(card -> card.id().equalsIgnoreCase(id))
        .findAny()
        .orElseThrow(
            () ->
                new NoSuchElementException(
                    "There is no plan "
                        + Spelling.quote(id)
                        + ". "
                        + Spelling.advice(id, cards.stream().map(Card::id).toList())));
  }

  private static List<Link> intervals(Wording wording, PageUrl address) {
    var both = List.of(Interval.MONTH, Interval.YEAR);
    if (wording.catalog().plans().stream().noneMatch(p -> p.prices().keySet().containsAll(both))) {
      return List.of();
    }
    return both.stream()
        .map(
            i ->
                new Link(
                    i.toString(),
                    wording.text("ui.interval." + i),
                    address.with(i).url(),
                    i == address.interval()))
        .toList();
  }

  /** "Up to", unless every plan that is sold by the month saves the same. */
  private static String saving(Wording wording) {
    var savings =
        wording.catalog().plans().stream()
            .filter(plan -> plan.prices().containsKey(Interval.MONTH))
            .map(plan -> wording.catalog().saving(plan, wording.terms()))
            .mapToInt(saving -> saving.map(Saving::percent).orElse(0))
            .summaryStatistics();
    var key = savings.getMin() == savings.getMax() ? "ui.save" : "ui.save_up_to";
    return savings.getMax() > 0 ? withPercent(key, savings.getMax(), wording) : "";
  }

  private static String withPercent(String key, int percent, Wording wording) {
    return wording.text(
        key, Map.of("percent", wording.format().isolate(wording.format().percent(percent))));
  }

  private static Picker picker(PageUrl address, List<Currency> currencies) {
    return new Picker(
        address.currency().getCurrencyCode(),
        address.personal(address.language()).path(),
        Markup.hiddenFields(address.choices()),
        currencies.stream()
            .map(
                c ->
                    new Link(
                        c.getCurrencyCode(),
                        Currencies.name(c, address.language()),
                        "",
                        c.equals(address.currency())))
            .toList());
  }

  private static Row row(String prefix, Wording wording) {
    var cells = new ArrayList<Cell>();
    for (var plan : wording.catalog().plans()) {
      var text = wording.find(prefix + plan.id()).orElse("no");
      var yes = text.equalsIgnoreCase("yes");
      var no = text.equalsIgnoreCase("no");
      cells.add(
          new Cell(
              yes || no ? wording.text(yes ? "ui.included" : "ui.not_included") : text, yes, no));
    }
    return new Row(wording.text(prefix + "label"), cells);
  }
}
