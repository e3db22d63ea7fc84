package dev.pricefront.web.pages;

import dev.pricefront.catalog.Catalog;
import dev.pricefront.catalog.Choices;
import dev.pricefront.money.Currencies;
import dev.pricefront.orders.Buyer;
import dev.pricefront.orders.reports.PageViewCounter;
import dev.pricefront.site.Interval;
import dev.pricefront.site.Pricing;
import dev.pricefront.web.http.CachePolicy;
import dev.pricefront.web.http.FastResponse;
import dev.pricefront.web.http.FastRoute;
import dev.pricefront.web.http.HttpError;
import dev.pricefront.web.http.HttpExchange;
import dev.pricefront.web.http.ReadyResponse;
import dev.pricefront.web.http.RequestHead;
import dev.pricefront.web.http.Router;
import dev.pricefront.web.http.UnrenderedResponse;
import dev.pricefront.web.publish.PagePath;
import dev.pricefront.web.publish.SitePublisher;
import dev.pricefront.web.publish.SiteSnapshot;
import dev.pricefront.web.publish.Visitor;
import dev.pricefront.web.view.PageUrl;
import dev.pricefront.web.view.SignIn;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jetty.http.HttpField;

/**
 * The pricing page, every other page in {@code templates/pages}, and the files that they use. A
 * request gives a {@link Visitor} and a {@link PageUrl}, and those two are the page's cache key.
 */
public record PageRoutes(
    SitePublisher publisher, VisitorResolver visitors, PageViewCounter views, SignedPages signed)
    implements FastRoute {
  private static final String STATIC = "/static/";

  /** These patterns match almost anything, so they are added last. */
  public void addTo(Router routes) {
    routes.get(
        STATIC + "<name>",
        e -> publisher.live().assets().serve(e, e.pathPart("name").orElseThrow()));
    routes.get("/embed.js", e -> publisher.live().assets().serve(e, "embed.js"));
    for (var path : List.of("/", "/{page}", "/{lang}/{page}", "/{lang}/{page}/{currency}")) {
      routes.get(path, this::show);
    }
  }

  @Override
  public Optional<FastResponse> tryRespond(RequestHead request) {
    var snapshot = publisher.live();
    if (request.path().startsWith(STATIC)) {
      return snapshot.assets().find(request.path().substring(STATIC.length())).map(file -> file);
    }
    return snapshot
        .route(request.path())
        .filter(path -> !visitors.mightWait(request) && SignIn.tokenOf(request).isEmpty())
        .map(path -> respond(request, path, snapshot, SignIn.NONE));
  }

  /**
   * For what the fast path leaves: HEAD, an error, a token, or a visitor whom only IPData can
   * locate.
   */
  private void show(HttpExchange exchange) {
    var snapshot = publisher.live();
    var path = snapshot.route(exchange.path()).orElseThrow(HttpError::notFound);
    var token = SignIn.tokenOf(exchange);
    var signIn =
        token.isPresent() ? signed.signIn(exchange, path, token.get()) : Optional.of(SignIn.NONE);
    signIn.ifPresent(known -> exchange.send(respond(exchange, path, snapshot, known)));
  }

  private FastResponse respond(
      RequestHead request, PagePath path, SiteSnapshot snapshot, SignIn signIn) {
    var catalog = snapshot.catalog();
    var parameters = signIn.completing(request.queryParameters(), catalog.pricing());
    var buyer =
        Buyer.read(parameters, snapshot.website())
            .map(
                named ->
                    signIn.account().isPresent() ? Buyer.UNKNOWN.with(named.campaign()) : named)
            .orElseThrow(() -> new HttpError(400, "ref is too long."));
    var shared = !signIn.hasToken() && isShared(path, buyer, snapshot);
    var choices = choices(parameters, path, catalog.pricing());
    Visitor resolved;
    List<HttpField> cookies;
    if (shared) {
      resolved =
          visitors.anonymous(path.language().orElseThrow(), path.currency().orElseThrow(), catalog);
      cookies = List.of();
    } else {
      var usual = visitors.resolve(request, snapshot);
      resolved = withUrl(usual, request, path, snapshot);
      // What a frame's page or an application asks for is not the visitor's own choice.

      cookies =
          path.page().equals(PageUrl.EMBED) || signIn.account().isPresent()
              ? List.of()
              : visitors.cookiesToRemember(usual, resolved);
    }
    var visitor =
        signIn.account().isPresent()
            ? visitors.withAccount(resolved, signIn.account().get(), choices.code(), catalog)
            : visitors.withCode(resolved, choices.code(), catalog);
    var url =
        new PageUrl(
            request.base(),
            path.page(),
            visitor.language(),
            visitor.currency(),
            interval(parameters)
                .filter(term -> term != catalog.pricing().layout().defaultInterval()),
            choices,
            shared,
            buyer,
            snapshot.website().refName(),
            signIn);
    var policy = cachePolicy(url, catalog);
    var cached = snapshot.cached(url, visitor);
    if (cached.isPresent()) {
      countView(request, url);
      return new ReadyResponse(cached.get(), policy, cookies);
    }
    return new UnrenderedResponse(
        () -> {
          var body = snapshot.page(url, visitor);
          countView(request, url);
          return body;
        },
        policy,
        cookies);
  }

  /**
   * A path that names an unrestricted currency gives everyone the same page, which a CDN may keep.
   */
  private static boolean isShared(PagePath path, Buyer buyer, SiteSnapshot snapshot) {
    return path.currency().isPresent()
        && !buyer.isKnown()
        && snapshot.catalog().isOpen(path.currency().get(), Set.of());
  }

  /** A page for one plan opens at a step that the plan has. */
  private static Choices choices(Map<String, String> given, PagePath path, Pricing pricing) {
    var plan = path.plan().flatMap(pricing::plan).orElse(null);
    if (plan == null) {
      return Choices.read(given, pricing);
    }
    var parameters = new HashMap<>(given);
    parameters.put(Choices.PLANS, plan.id());
    if (plan.step(Choices.NONE.stepOf(plan, pricing.layout())).isEmpty()) {
      parameters.putIfAbsent(Choices.STEP + plan.picker(), plan.steps().get(0).id());
    }
    return Choices.read(parameters, pricing);
  }

  /** The visitor with the language and currency that the URL asks for. */
  private Visitor withUrl(
      Visitor usual, RequestHead request, PagePath path, SiteSnapshot snapshot) {
    var language =
        path.language().or(() -> request.query("lang").flatMap(snapshot.languages()::findNearest));
    var currency = path.currency().or(() -> request.query("currency").flatMap(Currencies::find));
    var visitor = language.map(usual::withLanguage).orElse(usual);
    return currency.map(c -> visitors.withCurrency(visitor, c, snapshot.catalog())).orElse(visitor);
  }

  private CachePolicy cachePolicy(PageUrl url, Catalog catalog) {
    if (url.shared()) {
      var saleTurns =
          !catalog.pricing().sales().isEmpty()
              && catalog.changesWithin(visitors.clock().instant(), CachePolicy.SHARED_FOR);
      return saleTurns ? CachePolicy.REVALIDATE : CachePolicy.SHARED;
    }
    return url.isPersonal() ? CachePolicy.NEVER : CachePolicy.PRIVATE;
  }

  /**
   * Changes of term, step or count are not counted as page views. A currency change is: its control
   * has no id, so htmx sends no HX-Trigger for it.
   */
  private void countView(RequestHead request, PageUrl url) {
    if (request.header("HX-Trigger").isEmpty()) {
      views.count(url.currency());
    }
  }

  /**
   * Without JavaScript, the buy form asks for a new seat total. Its {@code interval} field is the
   * plan's, so it sends the page's interval as {@code view}.
   */
  public static Optional<Interval> interval(RequestHead request) {
    return interval(request.queryParameters());
  }

  private static Optional<Interval> interval(Map<String, String> parameters) {
    return Optional.ofNullable(parameters.getOrDefault("view", parameters.get("interval")))
        .flatMap(word -> Interval.find(word).or(() -> Interval.named(word)))
        .filter(Interval::recurs);
  }
}
