package dev.pricefront.web.pages;

import dev.pricefront.catalog.Wording;
import dev.pricefront.orders.Buyer;
import dev.pricefront.plumbing.Urls;
import dev.pricefront.web.http.CachePolicy;
import dev.pricefront.web.http.HttpError;
import dev.pricefront.web.http.HttpExchange;
import dev.pricefront.web.publish.SitePublisher;
import dev.pricefront.web.render.PageRenderer;
import dev.pricefront.web.security.SecurityPolicy;
import dev.pricefront.web.view.LinkStatus;
import dev.pricefront.web.view.Notice;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Sends a page with a single message, such as an error, in the visitor's language. */
public record NoticePages(
    SitePublisher publisher, VisitorResolver visitors, SecurityPolicy security) {

  /** {@code language}: the tag of the language that the visitor was reading, if known. */
  public void send(
      HttpExchange exchange,
      int status,
      Optional<String> language,
      Function<Wording, Notice> notice) {
    var snapshot = publisher.live();
    var visitor = visitors.resolve(exchange, snapshot, language);
    if (LinkStatus.tokenOf(exchange).isPresent()) {
      security.protectToken(exchange);
      exchange.send(status, snapshot.withToken("notice", visitor, notice), CachePolicy.NEVER);
    } else {
      exchange.send(
          status, snapshot.single("notice", visitor, List.of(), notice), CachePolicy.NEVER);
    }
  }

  /** From the copy keys {@code ui.error.<name>.*}, with a link back to the prices. */
  public void error(HttpExchange exchange, int status, Optional<String> language, String name) {
    send(
        exchange,
        status,
        language,
        wording -> withBackLink(Notice.of("bad", "error." + name, Map.of(), wording), wording));
  }

  /** A page for a browser, or problem+json for a program. */
  public void refuse(HttpExchange exchange, int status, String detail) {
    if (exchange.path().matches("/(api|rates|webhooks|metrics|admin/edit/api)(/.*)?")) {
      exchange.send(status, HttpError.problemJson(status, detail), CachePolicy.NEVER);
      return;
    }
    var name =
        switch (status) {
          case 401 -> "password";
          case 403 -> "cross_site";
          case 404 -> "not_found";
          case 429 -> "too_many";
          default -> status < 500 ? "incomplete" : "server";
        };
    error(exchange, status, Stream.of(exchange.path().split("/", 3)).skip(1).findFirst(), name);
  }

  public Notice withBackLink(Notice notice, Wording wording) {
    return withBackLink(notice, Buyer.UNKNOWN, wording);
  }

  public Notice withBackLink(Notice notice, Buyer buyer, Wording wording) {
    var path =
        visitors
            .deployment()
            .base()
            .to("/" + wording.language().toLanguageTag() + "/" + PageRenderer.PRICING);
    return notice.leadingTo(
        Urls.withQuery(path, buyer.parameters(wording.catalog().pricing().website().refName())),
        wording.text("ui.back"));
  }
}
