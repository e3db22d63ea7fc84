package dev.pricefront.web;

import dev.pricefront.money.Currencies;
import dev.pricefront.orders.Buyer;
import dev.pricefront.orders.Views;
import dev.pricefront.site.Interval;
import dev.pricefront.web.view.Address;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The pricing page, and every other page in {@code templates/pages}. */
record PageRoutes(Publisher publisher, Visitors visitors, Views views, Deployment deployment) {

  /** These patterns match almost anything, so they are added last. */
  void addTo(Routes routes) {
    routes.get(
        "/static/<name>",
        e -> publisher.live().draft().assets().serve(e, e.pathPart("name").orElseThrow()));
    for (var path : List.of("/", "/{page}", "/{lang}/{page}", "/{lang}/{page}/{currency}")) {
      routes.get(path, this::show);
    }
  }

  private void show(Exchange exchange) {
    var edition = publisher.live();
    var catalog = edition.catalog();
    var page = exchange.pathPart("page").orElse(Renderer.PRICING).toLowerCase(Locale.ROOT);
    if (!edition.pageNames().contains(page)) {
      throw Refusal.notFound();
    }
    var language =
        exchange
            .pathPart("lang")
            .map(tag -> edition.languages().find(tag).orElseThrow(Refusal::notFound));
    var inPath =
        exchange
            .pathPart("currency")
            .map(
                code ->
                    Currencies.find(code)
                        .filter(catalog.currencies()::contains)
                        .orElseThrow(Refusal::notFound));
    var buyer =
        Buyer.of(exchange.query("ref").orElse(""), exchange.query("email").orElse(""))
            .orElseThrow(() -> new Refusal(400, "ref is too long."));
    var anonymous = buyer.equals(Buyer.UNKNOWN);
    var shared =
        inPath.filter(c -> anonymous && catalog.pricing().currencies().allows(c, Optional.empty()));
    var viewpoint =
        shared.isPresent()
            ? edition.anyone(language.orElseThrow(), shared.get(), visitors.locator().credit())
            : personal(
                exchange,
                edition,
                language.or(() -> exchange.query("lang").flatMap(edition.languages()::find)),
                inPath.or(() -> exchange.query("currency").flatMap(Currencies::find)));
    var address =
        new Address(
            page,
            viewpoint.language(),
            viewpoint.terms().currency(),
            interval(exchange),
            seats(exchange),
            shared.isPresent(),
            buyer);
    // htmx asks for the page again at each switch. Only one of currency, which has no id, is a new
    // view.
    if (exchange.header("HX-Trigger").isEmpty()) {
      views.count(address.currency());
    }
    var caching = shared.isPresent() ? Caching.SHARED : anonymous ? Caching.PRIVATE : Caching.NEVER;
    exchange.send(200, edition.page(address, viewpoint), caching);
  }

  /** A choice is remembered only where it differs from what the visitor would get anyway. */
  private Viewpoint personal(
      Exchange exchange, Edition edition, Optional<Locale> language, Optional<Currency> currency) {
    var arrived = visitors.of(exchange, edition);
    var viewpoint =
        visitors.viewpoint(arrived.speaking(language).asking(currency), edition.catalog());
    var shown = viewpoint.terms().currency();
    if (currency.isPresent() && !shown.equals(arrived.choice(edition.catalog()).currency())) {
      exchange.setCookie(Visitors.CURRENCY_COOKIE, shown.getCurrencyCode(), deployment.url());
    }
    visitors.rememberLanguage(exchange, arrived, viewpoint.language());
    return viewpoint;
  }

  /**
   * Without JavaScript a new seat total is asked for by the buy form, whose own interval differs.
   */
  static Interval interval(Exchange exchange) {
    return exchange
        .query("view")
        .or(() -> exchange.query("interval"))
        .flatMap(Interval::find)
        .filter(Interval::recurs)
        .orElse(Interval.MONTH);
  }

  private static Optional<Integer> seats(Exchange exchange) {
    return exchange
        .query("quantity")
        .filter(digits -> digits.matches("[0-9]{1,7}"))
        .map(Integer::valueOf);
  }
}
