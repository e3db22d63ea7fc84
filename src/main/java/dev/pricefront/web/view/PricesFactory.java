package dev.pricefront.web.view;

import dev.pricefront.catalog.Saving;
import dev.pricefront.catalog.Wording;
import dev.pricefront.money.LanguageFormats;
import dev.pricefront.site.Interval;
import gg.jte.Content;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Builds the {@link Prices} of every page that has one language, currency and discount. What
 * depends on those alone is built once, and shared between threads.
 */
public final class PricesFactory {
  private final Wording wording;
  private final String saving;
  private final String discount;
  private final List<Prices.Row> comparison;
  private final List<Prices.Question> questions;
  private final Map<Interval, List<CardFactory>> cards = new ConcurrentHashMap<>();

  /** By the page's canonical URL, which has no query. */
  private final Map<String, Content> structuredData = new ConcurrentHashMap<>();

  public PricesFactory(Wording wording) {
    var percent = wording.terms().discount();
    this.wording = wording;
    this.saving = saving(wording);
    this.discount = percent == 0 ? "" : withPercent("ui.discount", percent, wording);
    this.comparison =
        wording.numbers("compare.", ".label").stream()
            .map(n -> row("compare." + n + ".", wording))
            .toList();
    this.questions =
        wording.numbers("faq.", ".question").stream()
            .map(n -> question("faq." + n + ".", wording))
            .toList();
  }

  public Prices create(
      PageUrl url, String canonical, List<Currency> currencies, Card.Extras extras) {
    var buyerFields = Markup.hiddenFields(url.buyer().parameters());
    return new Prices(
        cards.computeIfAbsent(url.interval(), this::cardsFor).stream()
            .map(card -> card.create(url, buyerFields, extras))
            .toList(),
        intervals(wording, url),
        saving,
        discount,
        picker(url, currencies),
        comparison,
        questions,
        structuredData.computeIfAbsent(canonical, key -> StructuredData.of(wording, key)));
  }

  private List<CardFactory> cardsFor(Interval interval) {
    return wording.catalog().plans().stream()
        .map(plan -> new CardFactory(plan, interval, wording))
        .toList();
  }

  private static Prices.Question question(String prefix, Wording wording) {
    return new Prices.Question(wording.text(prefix + "question"), wording.text(prefix + "answer"));
  }

  private static List<Link> intervals(Wording wording, PageUrl url) {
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
                    url.with(i).url(),
                    i == url.interval()))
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

  private static Prices.Picker picker(PageUrl url, List<Currency> currencies) {
    var names = LanguageFormats.of(url.language());
    return new Prices.Picker(
        url.currency().getCurrencyCode(),
        url.personal(url.language()).path(),
        Markup.hiddenFields(url.choices()),
        currencies.stream()
            .map(c -> new Link(c.getCurrencyCode(), names.nameOf(c), "", c.equals(url.currency())))
            .toList());
  }

  private static Prices.Row row(String prefix, Wording wording) {
    var cells = new ArrayList<Prices.Cell>();
    for (var plan : wording.catalog().plans()) {
      var text = wording.find(prefix + plan.id()).orElse("no");
      var yes = text.equalsIgnoreCase("yes");
      var no = text.equalsIgnoreCase("no");
      cells.add(
          new Prices.Cell(
              yes || no ? wording.text(yes ? "ui.included" : "ui.not_included") : text, yes, no));
    }
    return new Prices.Row(wording.text(prefix + "label"), List.copyOf(cells));
  }
}
