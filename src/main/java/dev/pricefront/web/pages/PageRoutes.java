package dev.pricefront.web.pages;

import dev.pricefront.money.Currencies;
import dev.pricefront.orders.Buyer;
import dev.pricefront.orders.reports.PageViewCounter;
import dev.pricefront.site.Interval;
import dev.pricefront.web.http.CachePolicy;
import dev.pricefront.web.http.Deployment;
import dev.pricefront.web.http.HttpError;
import dev.pricefront.web.http.HttpExchange;
import dev.pricefront.web.http.ReadyResponse;
import dev.pricefront.web.http.RequestHead;
import dev.pricefront.web.http.Router;
import dev.pricefront.web.publish.PagePath;
import dev.pricefront.web.publish.SitePublisher;
import dev.pricefront.web.publish.SiteSnapshot;
import dev.pricefront.web.publish.Visitor;
import dev.pricefront.web.view.PageUrl;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The pricing page, every other page in {@code templates/pages}, and the files that they use. */
public record PageRoutes(
    SitePublisher publisher,
    VisitorResolver visitors,
    PageViewCounter views,
    Deployment deployment) {
  private static final String STATIC = "/static/";

  /** What a request comes to, and the cookies that would remember its choices. */
  private record Resolved(PageUrl address, Visitor visitor, Map<String, String> cookies) {
    CachePolicy cachePolicy() {
      return address.shared()
          ? CachePolicy.SHARED
          : address.buyer().equals(Buyer.UNKNOWN) ? CachePolicy.PRIVATE : CachePolicy.NEVER;
    }
  }

  /** These patterns match almost anything, so they are added last. */
  public void addTo(Router routes) {
    routes.get(
        STATIC + "<name>",
        e -> publisher.live().assets().serve(e, e.pathPart("name").orElseThrow()));
    for (var path : List.of("/", "/{page}", "/{lang}/{page}", "/{lang}/{page}/{currency}")) {
      routes.get(path, this::show);
    }
  }

  /**
   * The same answer as {@link #show} would give, if it is in memory and sets no cookie. Never
   * waits.
   */
  public Optional<ReadyResponse> ready(RequestHead request) {
    var snapshot = publisher.live();
    var path = request.path();
    if (path.startsWith(STATIC)) {
      return snapshot.assets().find(path.substring(STATIC.length()));
    }
    var resolved =
        snapshot
            .route(path)
            .filter(route -> !visitors.mightWait(request))
            .flatMap(route -> resolve(request, route, snapshot))
            .filter(found -> found.cookies().isEmpty())
            .orElse(null);
    if (resolved == null) {
      return Optional.empty();
    }
    var body = snapshot.cached(resolved.address(), resolved.visitor());
    body.ifPresent(found -> count(request, resolved));
    return body.map(found -> new ReadyResponse(found, resolved.cachePolicy()));
  }

  private void show(HttpExchange exchange) {
    var snapshot = publisher.live();
    var route = snapshot.route(exchange.path()).orElseThrow(HttpError::notFound);
    var resolved =
        resolve(exchange, route, snapshot)
            .orElseThrow(() -> new HttpError(400, "ref is too long."));
    resolved.cookies().forEach((name, value) -> exchange.setCookie(name, value, deployment.url()));
    count(exchange, resolved);
    exchange.send(
        200, snapshot.page(resolved.address(), resolved.visitor()), resolved.cachePolicy());
  }

  /** Nothing, if the request names a buyer in a way that cannot be carried. */
  private Optional<Resolved> resolve(RequestHead request, PagePath route, SiteSnapshot snapshot) {
    var buyer =
        Buyer.of(request.query("ref").orElse(""), request.query("email").orElse("")).orElse(null);
    if (buyer == null) {
      return Optional.empty();
    }
    var rules = snapshot.catalog().pricing().currencies();
    var shared =
        route
            .currency()
            .filter(
                currency ->
                    buyer.equals(Buyer.UNKNOWN) && rules.allows(currency, Optional.empty()));
    var cookies = new HashMap<String, String>();
    var visitor =
        shared.isPresent()
            ? visitors.anonymous(route.language().orElseThrow(), shared.get())
            : personal(request, route, snapshot, cookies);
    var address =
        new PageUrl(
            route.page(),
            visitor.language(),
            visitor.currency(),
            interval(request),
            seats(request),
            shared.isPresent(),
            buyer);
    return Optional.of(new Resolved(address, visitor, cookies));
  }

  /** A choice is remembered only where it differs from what the visitor would get anyway. */
  private Visitor personal(
      RequestHead request, PagePath route, SiteSnapshot snapshot, Map<String, String> cookies) {
    var language =
        route.language().or(() -> request.query("lang").flatMap(snapshot.languages()::find));
    var currency = route.currency().or(() -> request.query("currency").flatMap(Currencies::find));
    var usual = visitors.resolve(request, snapshot);
    var visitor = language.map(usual::withLanguage).orElse(usual);
    if (currency.isPresent()) {
      visitor = visitors.withCurrency(visitor, currency.get(), snapshot.catalog());
    }
    if (!visitor.currency().equals(usual.currency())) {
      cookies.put(VisitorResolver.CURRENCY_COOKIE, visitor.currency().getCurrencyCode());
    }
    if (!visitor.language().equals(usual.language())) {
      cookies.put(VisitorResolver.LANGUAGE_COOKIE, visitor.language().toLanguageTag());
    }
    return visitor;
  }

  /**
   * htmx asks for the page again at each switch. Only that of currency, which has no id, is a new
   * view.
   */
  private void count(RequestHead request, Resolved resolved) {
    if (request.header("HX-Trigger").isEmpty()) {
      views.count(resolved.address().currency());
    }
  }

  /**
   * Without JavaScript a new seat total is asked for by the buy form, whose own interval differs.
   */
  public static Interval interval(RequestHead request) {
    return request
        .query("view")
        .or(() -> request.query("interval"))
        .flatMap(Interval::find)
        .filter(Interval::recurs)
        .orElse(Interval.MONTH);
  }

  private static Optional<Integer> seats(RequestHead request) {
    return request
        .query("quantity")
        .filter(digits -> digits.matches("[0-9]{1,7}"))
        .map(Integer::valueOf);
  }
}
