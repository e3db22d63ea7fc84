package dev.pricefront.web.publish;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.pricefront.catalog.Choices;
import dev.pricefront.catalog.Offer;
import dev.pricefront.catalog.Terms;
import dev.pricefront.catalog.Wording;
import dev.pricefront.orders.Buyer;
import dev.pricefront.orders.CheckoutForm;
import dev.pricefront.orders.Quote;
import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.plumbing.Spelling;
import dev.pricefront.plumbing.Threads;
import dev.pricefront.rates.model.Rate;
import dev.pricefront.site.Interval;
import dev.pricefront.site.Place;
import dev.pricefront.site.Pricing;
import dev.pricefront.site.Problems;
import dev.pricefront.site.Sale;
import dev.pricefront.site.SiteException;
import dev.pricefront.web.templates.Templates;
import dev.pricefront.web.view.Converter;
import dev.pricefront.web.view.Notice;
import dev.pricefront.web.view.PageUrl;
import dev.pricefront.web.view.PaymentForm;
import dev.pricefront.web.view.Prices;
import dev.pricefront.web.view.QuoteView;
import dev.pricefront.web.view.RateCurve;
import gg.jte.TemplateException;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Renders a snapshot before any visitor does, and looks for prices that could mislead. */
final class RenderCheck {
  private static final Duration TIMEOUT = Duration.ofSeconds(30);

  private final SiteSnapshot snapshot;
  private final Templates templates;

  RenderCheck(SiteSnapshot snapshot) {
    this.snapshot = snapshot;
    this.templates = snapshot.site().templates();
  }

  void run(Problems problems) {
    checkBakedPrices(problems);
    if (problems.hasErrors()) {
      return;
    }
    var task = new FutureTask<>(this::renderAll, true);
    Threads.named("render-check").newThread(task).start();
    try {
      task.get(TIMEOUT.toSeconds(), TimeUnit.SECONDS);
    } catch (TimeoutException e) {
      task.cancel(true);
      problems.error(Place.of("templates"), "A page does not finish. Look for an endless loop.");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new OperatorException("The check of the pages was interrupted.", e);
    } catch (ExecutionException e) {
      problems.addAll(explain(requireNonNull(e.getCause())).problems());
    }
  }

  private void checkBakedPrices(Problems problems) {
    snapshot.site().copy().all().forEach(phrase -> snapshot.baked().check(phrase, problems));
    var advice =
        " in a template follows neither the visitor's currency nor a new price. Move the sentence into the copy.";
    templates.forEachLine(
        (place, line) ->
            snapshot
                .baked()
                .firstIn(line)
                .ifPresent(price -> problems.warn(place, Spelling.quote(price) + advice)));
  }

  private SiteException explain(Throwable failure) {
    if (failure instanceof SiteException known) {
      return known;
    }
    if (failure instanceof TemplateException template) {
      return templates.explain(template);
    }
    return failure instanceof NoSuchElementException
        ? new SiteException(Place.of("templates/copy"), requireNonNull(failure.getMessage()))
        : new SiteException(
            Place.of("templates"), "A page fails when it is shown: " + failure + ".");
  }

  /**
   * Renders every page in every language. Every second language gets yearly prices, a discount, the
   * sales and an estimate, so that those branches of the templates run too.
   */
  private void renderAll() {
    var catalog = snapshot.catalog();
    var languages = snapshot.languages().all();
    for (var i = 0; i < Math.max(2, languages.size()); i++) {
      var language = languages.get(i % languages.size());
      var interval = i % 2 == 0 ? Interval.MONTH : Interval.YEAR;
      var sales =
          catalog.pricing().sales().stream()
              .filter(sale -> interval == Interval.YEAR)
              .map(Sale::id)
              .collect(toSet());
      var discount =
          i % 2 == 0 ? 0 : catalog.prices().coupons().keySet().stream().findAny().orElse(0);
      var home = catalog.defaultCurrency();
      var rate = Rate.of(home, home, BigDecimal.ONE, LocalDate.EPOCH, "ecb");
      var visitor =
          Visitor.anonymous(
              language,
              new Terms(home, discount, sales),
              Optional.empty(),
              Optional.of(rate).filter(r -> interval == Interval.YEAR));
      for (var page : snapshot.pageNames()) {
        for (var choices : i < 2 ? arrangements(catalog.pricing()) : List.of(Choices.NONE)) {
          var url =
              new PageUrl(
                  page,
                  visitor.language(),
                  home,
                  Optional.of(interval),
                  choices,
                  false,
                  Buyer.UNKNOWN);
          check(
              url,
              snapshot.renderer().page(templates, url, visitor, false),
              snapshot.renderer().prices(url, visitor, ""));
        }
      }
      snapshot
          .renderer()
          .single(templates, "notice", visitor, List.of(), RenderCheck::sampleNotice);
      snapshot
          .renderer()
          .single(
              templates,
              "pay",
              visitor,
              List.of(),
              wording -> new PaymentForm("", "", "/", "airwallex.js", "{}", "/"));
      firstOffer(snapshot.renderer().wording(visitor))
          .ifPresent(
              offer ->
                  snapshot
                      .renderer()
                      .single(
                          templates,
                          "quote",
                          visitor,
                          List.of(),
                          wording -> sampleQuote(offer, rate, wording)));
      snapshot
          .renderer()
          .converter(templates, visitor, List.of(), wording -> sampleConverter(rate, wording));
    }
  }

  /** The page as it opens, then each tab, and each picker at its last position. */
  private static List<Choices> arrangements(Pricing pricing) {
    var layout = pricing.layout();
    var ends =
        layout.pickers().stream()
            .collect(
                toMap(
                    p -> Choices.STEP + p.id(), p -> p.positions().get(p.positions().size() - 1)));
    var all = new LinkedHashSet<Choices>();
    for (var group : layout.groups().isEmpty() ? List.of("") : layout.groups()) {
      var parameters = new HashMap<>(Map.of(Choices.GROUP, group));
      all.add(Choices.read(parameters, pricing));
      parameters.putAll(ends);
      all.add(Choices.read(parameters, pricing));
    }
    return List.copyOf(all);
  }

  /** A file saved half-way compiles well enough, but would leave nothing to buy. */
  private void check(PageUrl url, byte[] rendered, Prices prices) {
    var html = new String(rendered, UTF_8);
    var place = Place.of("templates/" + templates.pages().get(url.page()));
    if (html.isBlank()) {
      throw new SiteException(place, "This page comes out empty.");
    }
    if (!url.page().equals(PageRenderer.PRICING)) {
      return;
    }
    var sells = prices.cards().stream().anyMatch(card -> card.buy().isPresent());
    if (sells && !(html.contains("data-amount=") && html.contains("name=\"price\""))) {
      throw new SiteException(
          place, "This page has lost its prices or its buy buttons. Put the plan cards back.");
    }
    OutdatedTemplates.check(html, prices, snapshot.catalog(), templates);
  }

  private static Notice sampleNotice(Wording wording) {
    var notice =
        Notice.of("neutral", "changed.price", Map.of(), wording)
            .leadingTo("/", wording.text("ui.back"));
    return firstOffer(wording)
        .map(
            offer ->
                notice.offering(
                    offer,
                    offer.plan().quantities().min(),
                    Buyer.UNKNOWN,
                    wording.text("ui.continue"),
                    wording))
        .orElse(notice);
  }

  private static Converter sampleConverter(Rate rate, Wording wording) {
    var request =
        new Converter.Request("1", rate.from(), rate.to(), Optional.empty(), 1, rate.date());
    var later =
        Rate.of(rate.from(), rate.to(), BigDecimal.TEN, rate.date().plusDays(1), rate.source());
    var result = Converter.Result.of(BigDecimal.ONE, rate, request, wording);
    return Converter.of(
        request, List.of(), Optional.of(result), "", RateCurve.of(List.of(rate, later)), wording);
  }

  private static QuoteView sampleQuote(Offer offer, Rate rate, Wording wording) {
    var conversion =
        new Quote.Conversion(
            rate, Optional.of(BigDecimal.ONE), Optional.of(BigDecimal.ZERO), Optional.empty());
    var form = CheckoutForm.of(Map.of("quantity", "2"));
    var cart = new CheckoutForm.Accepted(offer.purchase(2, Map.of()), "");
    var quote =
        new Quote(
            "",
            "",
            form,
            offer.total(2),
            offer.total(2),
            Optional.of(conversion),
            wording.language(),
            Instant.EPOCH);
    var option = new QuoteView.PaymentOption(Optional.empty(), "", rate.to(), true);
    return QuoteView.of(
        quote, cart, option, List.of(option), Buyer.UNKNOWN, Duration.ZERO, "expired", wording);
  }

  private static Optional<Offer> firstOffer(Wording wording) {
    return wording.catalog().plans().stream()
        .flatMap(plan -> wording.catalog().offers(plan, wording.terms()).stream())
        .findFirst();
  }
}
