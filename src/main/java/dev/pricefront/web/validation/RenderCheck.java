package dev.pricefront.web.validation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.pricefront.catalog.Choices;
import dev.pricefront.catalog.Terms;
import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.plumbing.Spelling;
import dev.pricefront.plumbing.Threads;
import dev.pricefront.rates.model.Rate;
import dev.pricefront.site.Interval;
import dev.pricefront.site.Place;
import dev.pricefront.site.Pricing;
import dev.pricefront.site.Problem;
import dev.pricefront.site.Problems;
import dev.pricefront.site.Sale;
import dev.pricefront.site.SiteException;
import dev.pricefront.web.render.PageRenderer;
import dev.pricefront.web.render.SiteSnapshot;
import dev.pricefront.web.render.Visitor;
import dev.pricefront.web.sandbox.TemplateWatchdog;
import dev.pricefront.web.templates.Templates;
import dev.pricefront.web.view.PageUrl;
import dev.pricefront.web.view.PaymentForm;
import dev.pricefront.web.view.Prices;
import gg.jte.TemplateException;
import java.math.BigDecimal;
import java.time.Duration;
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
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/**
 * Renders a snapshot before any visitor does, and looks for prices that could mislead. Templates
 * that are new are rendered in the {@link TemplateSandbox} first.
 */
public final class RenderCheck {
  /** For one page, in this JVM. */
  private static final Duration TIMEOUT = Duration.ofSeconds(30);

  private final SiteSnapshot snapshot;
  private final Templates templates;
  private final AtomicInteger pagesDone = new AtomicInteger();

  public RenderCheck(SiteSnapshot snapshot) {
    this.snapshot = snapshot;
    this.templates = snapshot.site().templates();
  }

  public void run(Problems problems) {
    checkBakedPrices(problems);
    if (problems.hasErrors()) {
      return;
    }
    problems.addAll(TemplateSandbox.SHARED.check(snapshot));
    if (!problems.hasErrors()) {
      renderHere(problems);
    }
  }

  /** Templates that have passed can still fail with other copy, or with other prices. */
  private void renderHere(Problems problems) {
    var task = new FutureTask<>(this::renderAll, true);
    var thread = Threads.named("render-check").newThread(task);
    thread.start();
    try {
      await(task);
    } catch (TimeoutException e) {
      var stack = List.of(thread.getStackTrace());
      task.cancel(true);
      var place = templates.compiled().flatMap(compiled -> compiled.placeIn(stack));
      var problem =
          new Problem(true, place.orElse(Place.of("templates")), TemplateWatchdog.NEVER_ENDS);
      TemplateSandbox.SHARED.rememberFailure(snapshot, problem);
      problems.addAll(List.of(problem));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new OperatorException("The check of the pages was interrupted.", e);
    } catch (ExecutionException e) {
      problems.addAll(explain(requireNonNull(e.getCause())).problems());
    }
  }

  /** Waits for as long as pages keep being finished, however slow the machine is. */
  private void await(FutureTask<?> task)
      throws InterruptedException, ExecutionException, TimeoutException {
    while (true) {
      var before = pagesDone.get();
      try {
        task.get(TIMEOUT.toSeconds(), TimeUnit.SECONDS);
        return;
      } catch (TimeoutException e) {
        if (pagesDone.get() == before) {
          throw e;
        }
      }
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

  SiteException explain(Throwable failure) {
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
  void renderAll() {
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
      var buy = catalog.plans().stream().limit(1).map(plan -> PageUrl.BUY + plan.id());
      var extra = i == 0 ? Stream.concat(Stream.of(PageUrl.EMBED), buy) : Stream.<String>empty();
      for (var page : Stream.concat(snapshot.pageNames().stream(), extra).toList()) {
        for (var choices : i < 2 ? arrangements(catalog.pricing()) : List.of(Choices.NONE)) {
          var url =
              PageUrl.anonymous(
                  snapshot.renderer().base(),
                  page,
                  visitor.language(),
                  home,
                  Optional.of(interval),
                  choices);
          check(
              url,
              snapshot.renderer().page(templates, url, visitor, false),
              snapshot.renderer().prices(url, visitor, ""));
          pagesDone.incrementAndGet();
        }
      }
      snapshot.renderer().single(templates, "notice", visitor, List.of(), SampleViews::notice);
      snapshot
          .renderer()
          .single(
              templates,
              "pay",
              visitor,
              List.of(),
              wording -> new PaymentForm("", "", "/", "airwallex.js", "{}", "/"));
      var renderer = snapshot.renderer();
      SampleViews.firstOffer(renderer.wording(visitor))
          .ifPresent(
              offer -> {
                renderer.single(
                    templates,
                    "quote",
                    visitor,
                    List.of(),
                    wording -> SampleViews.quote(offer, rate, wording));
                renderer.withToken(
                    templates, "change", visitor, wording -> SampleViews.change(offer, wording));
              });
      snapshot
          .renderer()
          .converter(
              templates, visitor, List.of(), wording -> SampleViews.converter(rate, wording));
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
    var place = Place.of("templates/" + PageRenderer.templateOf(url, templates));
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
}
