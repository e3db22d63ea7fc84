package dev.pricefront.web.pages;

import dev.pricefront.catalog.Choices;
import dev.pricefront.money.Currencies;
import dev.pricefront.orders.Buyer;
import dev.pricefront.site.Interval;
import dev.pricefront.site.Pricing;
import dev.pricefront.web.http.HttpError;
import dev.pricefront.web.http.RequestHead;
import dev.pricefront.web.render.PagePath;
import dev.pricefront.web.render.SiteSnapshot;
import dev.pricefront.web.render.Visitor;
import dev.pricefront.web.view.LinkStatus;
import dev.pricefront.web.view.PageUrl;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jetty.http.HttpField;

/** Works out which page a request asks for, and for whom. */
public record PageRequestReader(VisitorResolver visitors) {
  /** The URL and the visitor are the page's cache key. The cookies remember what the URL chose. */
  record PageRequest(PageUrl url, Visitor visitor, List<HttpField> cookies) {}

  /** What a URL says, which is known before its visitor is. */
  private record Query(
      PagePath path,
      Map<String, String> parameters,
      Buyer buyer,
      LinkStatus linkStatus,
      boolean shared) {}

  PageRequest read(
      RequestHead request, PagePath path, SiteSnapshot snapshot, LinkStatus linkStatus) {
    return read(request, query(request, path, snapshot, linkStatus), snapshot);
  }

  /**
   * For a URL with no token. Empty if the page depends on a visitor whom only IPData can locate.
   */
  Optional<PageRequest> readWithoutWaiting(
      RequestHead request, PagePath path, SiteSnapshot snapshot) {
    var query = query(request, path, snapshot, LinkStatus.NONE);
    return query.shared() || !visitors.mightWait(request)
        ? Optional.of(read(request, query, snapshot))
        : Optional.empty();
  }

  private static Query query(
      RequestHead request, PagePath path, SiteSnapshot snapshot, LinkStatus linkStatus) {
    var parameters = linkStatus.completing(request.queryParameters(), snapshot.catalog().pricing());
    var named =
        Buyer.read(parameters, snapshot.website())
            .orElseThrow(() -> new HttpError(400, "ref is too long."));
    var buyer = linkStatus.account().isPresent() ? Buyer.UNKNOWN.with(named.campaign()) : named;
    return new Query(
        path,
        parameters,
        buyer,
        linkStatus,
        !linkStatus.hasToken() && isShared(path, buyer, snapshot));
  }

  private PageRequest read(RequestHead request, Query query, SiteSnapshot snapshot) {
    var catalog = snapshot.catalog();
    var path = query.path();
    var linkStatus = query.linkStatus();
    var choices = choices(query.parameters(), path, catalog.pricing());
    Visitor resolved;
    List<HttpField> cookies;
    if (query.shared()) {
      resolved =
          visitors.anonymous(path.language().orElseThrow(), path.currency().orElseThrow(), catalog);
      cookies = List.of();
    } else {
      var usual = visitors.resolve(request, snapshot);
      resolved = withUrl(usual, request, path, snapshot);
      // What a frame's page or an application asks for is not the visitor's own choice.
      cookies =
          path.page().equals(PageUrl.EMBED) || linkStatus.account().isPresent()
              ? List.of()
              : visitors.cookiesToRemember(usual, resolved);
    }
    var visitor =
        linkStatus.account().isPresent()
            ? visitors.withAccount(resolved, linkStatus.account().get(), choices.code(), catalog)
            : visitors.withCode(resolved, choices.code(), catalog);
    var url =
        new PageUrl(
            request.base(),
            path.page(),
            visitor.language(),
            visitor.currency(),
            interval(query.parameters())
                .filter(term -> term != catalog.pricing().layout().defaultInterval()),
            choices,
            query.shared(),
            query.buyer(),
            snapshot.website().refName(),
            linkStatus);
    return new PageRequest(url, visitor, cookies);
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

  /**
   * The interval that the page should show. The buy form sends that as {@code view}, because it
   * needs {@code interval} for the price that is being bought.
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
