package dev.pricefront.web.pages;

import dev.pricefront.money.Currencies;
import dev.pricefront.orders.Buyer;
import dev.pricefront.orders.reports.Views;
import dev.pricefront.site.Interval;
import dev.pricefront.web.http.Caching;
import dev.pricefront.web.http.Deployment;
import dev.pricefront.web.http.Exchange;
import dev.pricefront.web.http.Incoming;
import dev.pricefront.web.http.ReadyResponse;
import dev.pricefront.web.http.Refusal;
import dev.pricefront.web.http.Routes;
import dev.pricefront.web.publish.Edition;
import dev.pricefront.web.publish.Publisher;
import dev.pricefront.web.publish.Route;
import dev.pricefront.web.publish.Viewpoint;
import dev.pricefront.web.view.Address;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The pricing page, every other page in {@code templates/pages}, and the files that they use. */
public record PageRoutes(
    Publisher publisher, Visitors visitors, Views views, Deployment deployment) {
  private static final String STATIC = "/static/";

  /** What a request comes to, and the cookies that would remember its choices. */
  private record Resolved(Address address, Viewpoint viewpoint, Map<String, String> cookies) {
    Caching caching() {
      return address.shared()
          ? Caching.SHARED
          : address.buyer().equals(Buyer.UNKNOWN) ? Caching.PRIVATE : Caching.NEVER;
    }
  }

  /** These patterns match almost anything, so they are added last. */
  public void addTo(Routes routes) {
    routes.get(
        STATIC + "<name>",
        e -> publisher.live().draft().assets().serve(e, e.pathPart("name").orElseThrow()));
    for (var path : List.of("/", "/{page}", "/{lang}/{page}", "/{lang}/{page}/{currency}")) {
      routes.get(path, this::show);
    }
  }

  /**
   * The same answer as {@link #show} would give, if it is in memory and sets no cookie. Never
   * waits.
   */
  public Optional<ReadyResponse> ready(Incoming request) {
    var edition = publisher.live();
    var path = request.path();
    if (path.startsWith(STATIC)) {
      return edition.draft().assets().find(path.substring(STATIC.length()));
    }
    var resolved =
        edition
            .route(path)
            .filter(route -> !visitors.locator().mightWait(request.caller()))
            .flatMap(route -> resolve(request, route, edition))
            .filter(found -> found.cookies().isEmpty())
            .orElse(null);
    if (resolved == null) {
      return Optional.empty();
    }
    var body = edition.cached(resolved.address(), resolved.viewpoint());
    body.ifPresent(found -> count(request, resolved));
    return body.map(found -> new ReadyResponse(found, resolved.caching()));
  }

  private void show(Exchange exchange) {
    var edition = publisher.live();
    var route = edition.route(exchange.path()).orElseThrow(Refusal::notFound);
    var resolved =
        resolve(exchange, route, edition).orElseThrow(() -> new Refusal(400, "ref is too long."));
    resolved.cookies().forEach((name, value) -> exchange.setCookie(name, value, deployment.url()));
    count(exchange, resolved);
    exchange.send(200, edition.page(resolved.address(), resolved.viewpoint()), resolved.caching());
  }

  /** Nothing, if the request names a buyer in a way that cannot be carried. */
  private Optional<Resolved> resolve(Incoming request, Route route, Edition edition) {
    var buyer =
        Buyer.of(request.query("ref").orElse(""), request.query("email").orElse("")).orElse(null);
    if (buyer == null) {
      return Optional.empty();
    }
    var rules = edition.catalog().pricing().currencies();
    var shared =
        route
            .currency()
            .filter(
                currency ->
                    buyer.equals(Buyer.UNKNOWN) && rules.allows(currency, Optional.empty()));
    var cookies = new HashMap<String, String>();
    var viewpoint =
        shared.isPresent()
            ? edition.anyone(
                route.language().orElseThrow(), shared.get(), visitors.locator().credit())
            : personal(request, route, edition, cookies);
    var address =
        new Address(
            route.page(),
            viewpoint.language(),
            viewpoint.terms().currency(),
            interval(request),
            seats(request),
            shared.isPresent(),
            buyer);
    return Optional.of(new Resolved(address, viewpoint, cookies));
  }

  /** A choice is remembered only where it differs from what the visitor would get anyway. */
  private Viewpoint personal(
      Incoming request, Route route, Edition edition, Map<String, String> cookies) {
    var language =
        route.language().or(() -> request.query("lang").flatMap(edition.languages()::find));
    var currency = route.currency().or(() -> request.query("currency").flatMap(Currencies::find));
    var arrived = visitors.of(request, edition);
    var viewpoint =
        visitors.viewpoint(arrived.speaking(language).asking(currency), edition.catalog());
    var shown = viewpoint.terms().currency();
    if (currency.isPresent() && !shown.equals(arrived.choice(edition.catalog()).currency())) {
      cookies.put(Visitors.CURRENCY_COOKIE, shown.getCurrencyCode());
    }
    if (!viewpoint.language().equals(arrived.language())) {
      cookies.put(Visitors.LANGUAGE_COOKIE, viewpoint.language().toLanguageTag());
    }
    return viewpoint;
  }

  /**
   * htmx asks for the page again at each switch. Only that of currency, which has no id, is a new
   * view.
   */
  private void count(Incoming request, Resolved resolved) {
    if (request.header("HX-Trigger").isEmpty()) {
      views.count(resolved.address().currency());
    }
  }

  /**
   * Without JavaScript a new seat total is asked for by the buy form, whose own interval differs.
   */
  public static Interval interval(Incoming request) {
    return request
        .query("view")
        .or(() -> request.query("interval"))
        .flatMap(Interval::find)
        .filter(Interval::recurs)
        .orElse(Interval.MONTH);
  }

  private static Optional<Integer> seats(Incoming request) {
    return request
        .query("quantity")
        .filter(digits -> digits.matches("[0-9]{1,7}"))
        .map(Integer::valueOf);
  }
}
