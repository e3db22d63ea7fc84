package dev.pricefront.web.pages;

import dev.pricefront.catalog.Catalog;
import dev.pricefront.orders.reports.PageViewCounter;
import dev.pricefront.web.http.CachePolicy;
import dev.pricefront.web.http.FastResponse;
import dev.pricefront.web.http.FastRoute;
import dev.pricefront.web.http.HttpError;
import dev.pricefront.web.http.HttpExchange;
import dev.pricefront.web.http.ReadyResponse;
import dev.pricefront.web.http.RequestHead;
import dev.pricefront.web.http.Router;
import dev.pricefront.web.http.UnrenderedResponse;
import dev.pricefront.web.pages.PageRequestReader.PageRequest;
import dev.pricefront.web.publish.SitePublisher;
import dev.pricefront.web.render.SiteSnapshot;
import dev.pricefront.web.view.LinkStatus;
import dev.pricefront.web.view.PageUrl;
import java.time.Clock;
import java.util.Currency;
import java.util.List;
import java.util.Optional;

/** The pricing page, every other page in {@code templates/pages}, and the files that they use. */
public final class PageRoutes implements FastRoute {
  private static final String STATIC = "/static/";

  private final SitePublisher publisher;
  private final PageViewCounter views;
  private final SignedPages signed;
  private final PageRequestReader reader;
  private final Clock clock;

  public PageRoutes(
      SitePublisher publisher,
      VisitorResolver visitors,
      PageViewCounter views,
      SignedPages signed,
      Clock clock) {
    this.publisher = publisher;
    this.views = views;
    this.signed = signed;
    this.clock = clock;
    this.reader = new PageRequestReader(visitors);
  }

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
    var path = snapshot.route(request.path()).orElse(null);
    if (path == null || LinkStatus.tokenOf(request).isPresent()) {
      return Optional.empty();
    }
    return reader
        .readWithoutWaiting(request, path, snapshot)
        .map(page -> respond(request, page, snapshot));
  }

  /**
   * For what the fast path leaves: HEAD, an error, a token, or a visitor whom only IPData can
   * locate.
   */
  private void show(HttpExchange exchange) {
    var snapshot = publisher.live();
    var path = snapshot.route(exchange.path()).orElseThrow(HttpError::notFound);
    var token = LinkStatus.tokenOf(exchange);
    var linkStatus =
        token.isPresent()
            ? signed.check(exchange, path, token.get())
            : Optional.of(LinkStatus.NONE);
    linkStatus
        .map(known -> reader.read(exchange, path, snapshot, known))
        .ifPresent(page -> exchange.send(respond(exchange, page, snapshot)));
  }

  private FastResponse respond(RequestHead request, PageRequest page, SiteSnapshot snapshot) {
    var url = page.url();
    var policy = cachePolicy(url, snapshot.catalog());
    var cached = snapshot.cached(url, page.visitor());
    if (cached.isPresent()) {
      countView(request, url.currency());
      return new ReadyResponse(cached.get(), policy, page.cookies());
    }
    return new UnrenderedResponse(
        () -> {
          var body = snapshot.page(url, page.visitor());
          countView(request, url.currency());
          return body;
        },
        policy,
        page.cookies());
  }

  private CachePolicy cachePolicy(PageUrl url, Catalog catalog) {
    if (url.shared()) {
      var saleTurns =
          !catalog.pricing().sales().isEmpty()
              && catalog.changesWithin(clock.instant(), CachePolicy.SHARED_FOR);
      return saleTurns ? CachePolicy.REVALIDATE : CachePolicy.SHARED;
    }
    return url.isPersonal() ? CachePolicy.NEVER : CachePolicy.PRIVATE;
  }

  /**
   * Changes of term, step or count are not counted as page views. A currency change is: its control
   * has no id, so htmx sends no HX-Trigger for it.
   */
  private void countView(RequestHead request, Currency currency) {
    if (request.header("HX-Trigger").isEmpty()) {
      views.count(currency);
    }
  }
}
