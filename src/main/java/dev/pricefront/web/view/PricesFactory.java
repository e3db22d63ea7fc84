package dev.pricefront.web.view;

import dev.pricefront.catalog.Choices;
import dev.pricefront.catalog.Wording;
import dev.pricefront.money.LanguageFormats;
import dev.pricefront.plumbing.Spelling;
import dev.pricefront.site.Interval;
import dev.pricefront.site.Layout;
import dev.pricefront.site.Plan;
import dev.pricefront.site.Pricing;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/**
 * Builds the {@link Prices} of every page that has one language, currency and set of discounts.
 * What depends on those alone is built once, and shared between threads.
 */
public final class PricesFactory {

  /** Keeps htmx from copying a page with a token into the tab's storage, whatever the templates. */
  private static final Markup NO_HISTORY = new Markup("<span hidden hx-history=\"false\"></span>");

  private final Wording wording;
  private final Pricing pricing;
  private final Layout layout;
  private final PriceWords words;
  private final PlanArrangements arrangements;
  private final boolean hasOffers;
  private final String discount;
  private final List<Prices.Question> questions;
  private final Map<CardKey, CardFactory> cards = new ConcurrentHashMap<>();

  private record CardKey(String plan, String position, Interval view) {}

  public PricesFactory(Wording wording) {
    var percent = wording.terms().discount();
    this.wording = wording;
    this.pricing = wording.catalog().pricing();
    this.layout = pricing.layout();
    this.words = new PriceWords(wording);
    this.arrangements = new PlanArrangements(wording);
    this.hasOffers = hasOffers();
    this.discount =
        percent == 0 || wording.terms().eligibility().isSubscriber()
            ? ""
            : words.percent("ui.discount", percent);
    this.questions =
        wording.numbers("faq.", ".question").stream().map(n -> question("faq." + n + ".")).toList();
  }

  public Prices create(
      PageUrl url, String canonical, List<Currency> currencies, Card.Extras extras) {
    var choices = url.choices();
    var groups = choices.plans().isEmpty() ? layout.groups() : List.<String>of();
    var oneGroup = url.isEmbed() && !choices.group().isEmpty();
    var asTabs = !groups.isEmpty() && (oneGroup || layout.groupStyle() == Layout.GroupStyle.TABS);
    var tab = !asTabs ? "" : choices.group().isEmpty() ? groups.get(0) : choices.group();
    var page = arrangements.of(tab, choices, canonical);
    var view = page.terms().shown(url.interval().orElse(layout.defaultInterval()));
    var carried = url.buyerParameters();
    if (!choices.code().isEmpty()) {
      carried.put(Choices.CODE, choices.code());
    }
    var hidden = Markup.hiddenFields(carried);
    var fields = url.linkStatus().hasToken() ? hidden.plus(NO_HISTORY) : hidden;
    Function<Plan, Card> card = plan -> factory(plan, choices, view).create(url, fields, extras);
    var sections =
        (asTabs || groups.isEmpty() ? List.of(tab) : groups)
            .stream()
                .map(
                    group ->
                        section(
                            group,
                            !group.equals(tab),
                            url,
                            group.equals(tab) ? page : arrangements.of(group, choices, canonical),
                            card))
                .toList();
    return new Prices(
        sections.size() == 1 ? sections.get(0).cards() : page.plans().stream().map(card).toList(),
        page.terms().links(url, view),
        page.terms().savings(),
        discount,
        currencyPicker(url, currencies),
        page.comparison(),
        questions,
        page.structuredData(),
        asTabs ? groups.stream().map(group -> tabLink(group, tab, url)).toList() : List.of(),
        sections,
        url.linkStatus().isRefused()
            ? wording.text("ui.warning.link")
            : warning(
                choices,
                () ->
                    page.plans().stream()
                        .anyMatch(plan -> factory(plan, choices, view).usesCode(choices))),
        hasOffers,
        url.page().startsWith(PageUrl.BUY) ? url.onPricingPage() : "",
        AccountBar.of(url, wording),
        id -> card.apply(plan(id)));
  }

  private Prices.Section section(
      String group,
      boolean titled,
      PageUrl url,
      PlanArrangements.Arrangement arrangement,
      Function<Plan, Card> card) {
    var plans = arrangement.plans();
    var pickers =
        layout.pickers().stream()
            .filter(picker -> plans.stream().anyMatch(plan -> plan.picker().equals(picker.id())))
            .map(picker -> StepPickers.of(picker, group, url, wording))
            .toList();
    return new Prices.Section(
        group,
        titled ? wording.groupName(group) : "",
        wording.find("group." + group + ".text").orElse(""),
        pickers,
        plans.stream().map(card).toList(),
        arrangement.comparison());
  }

  private CardFactory factory(Plan plan, Choices choices, Interval view) {
    return cards.computeIfAbsent(
        new CardKey(plan.id(), choices.stepOf(plan, layout), view),
        key -> new CardFactory(plan, key.position(), view, wording, hasOffers));
  }

  private Plan plan(String id) {
    return pricing
        .plan(id.toLowerCase(Locale.ROOT))
        .orElseThrow(
            () ->
                new NoSuchElementException(
                    "There is no plan "
                        + Spelling.quote(id)
                        + ". "
                        + Spelling.advice(id, pricing.plans().stream().map(Plan::id).toList())));
  }

  private Link tabLink(String group, String chosen, PageUrl url) {
    return new Link(
        group,
        wording.groupName(group),
        url.with(Choices.GROUP, group, layout.groups().get(0)),
        group.equals(chosen));
  }

  private String warning(Choices choices, BooleanSupplier isCodeUsed) {
    var isSpent =
        !choices.code().isEmpty()
            && pricing.sales().stream()
                .noneMatch(
                    sale ->
                        sale.code().equals(choices.code())
                            && wording.terms().sales().contains(sale.id()));
    if (isSpent || choices.unknown().equals(Optional.of(Choices.CODE))) {
      return wording.text("ui.warning.code");
    }
    if (choices.unknown().isPresent()) {
      return wording.text("ui.warning.choice");
    }
    return choices.code().isEmpty() || isCodeUsed.getAsBoolean()
        ? ""
        : wording.text("ui.warning.code_unused");
  }

  /** Whether the site has more than plain prices by the month, by the year or once. */
  private boolean hasOffers() {
    var plain = Set.of(Interval.MONTH, Interval.YEAR, Interval.ONCE);
    return !layout.groups().isEmpty()
        || !layout.pickers().isEmpty()
        || !pricing.sales().isEmpty()
        || pricing.plans().stream()
            .anyMatch(plan -> words.hasOwnUnit(plan) || !plan.steps().get(0).intro().isEmpty())
        || wording.catalog().allOffers(wording.terms()).stream()
            .anyMatch(offer -> offer.hasOptions() || !plain.contains(offer.interval()));
  }

  private Prices.Question question(String prefix) {
    return new Prices.Question(
        new Prose(wording.richText(prefix + "question")),
        new Prose(wording.richText(prefix + "answer")));
  }

  private static Prices.Picker currencyPicker(PageUrl url, List<Currency> currencies) {
    var names = LanguageFormats.of(url.language());
    return new Prices.Picker(
        url.currency().getCurrencyCode(),
        url.personal(url.language()).path(),
        Markup.hiddenFields(url.state()),
        currencies.stream()
            .map(c -> new Link(c.getCurrencyCode(), names.nameOf(c), "", c.equals(url.currency())))
            .toList());
  }
}
