package dev.pricefront.web.pages;

import dev.pricefront.catalog.Wording;
import dev.pricefront.orders.Buyer;
import dev.pricefront.plumbing.Json;
import dev.pricefront.plumbing.Urls;
import dev.pricefront.web.http.Body;
import dev.pricefront.web.http.Caching;
import dev.pricefront.web.http.Exchange;
import dev.pricefront.web.publish.Publisher;
import dev.pricefront.web.publish.Renderer;
import dev.pricefront.web.view.Notice;
import io.javalin.http.HttpStatus;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Sends a page with one thing to say, in the visitor's language. */
public record Notices(Publisher publisher, Visitors visitors) {

  /** {@code language}: the one that the visitor was reading, if the request says. */
  public void send(
      Exchange exchange, int status, Optional<String> language, Function<Wording, Notice> notice) {
    var edition = publisher.live();
    var visitor =
        visitors.of(exchange, edition).speaking(language.flatMap(edition.languages()::find));
    var viewpoint = visitors.viewpoint(visitor, edition.catalog());
    exchange.send(status, edition.single("notice", viewpoint, List.of(), notice), Caching.NEVER);
  }

  /** From the copy keys {@code ui.error.<name>.*}, with a link back to the prices. */
  public void error(Exchange exchange, int status, Optional<String> language, String name) {
    send(
        exchange,
        status,
        language,
        wording -> withWayBack(Notice.of("bad", "error." + name, Map.of(), wording), wording));
  }

  /** A page for a browser, or problem+json for a program. */
  public void refuse(Exchange exchange, int status, String detail) {
    if (exchange.path().matches("/(api|rates|webhooks|metrics)(/.*)?")) {
      var problem =
          Json.object()
              .put("type", "about:blank")
              .put("title", HttpStatus.forStatus(status).getMessage())
              .put("status", status)
              .put("detail", detail);
      exchange.send(
          status, Body.of("application/problem+json", Json.write(problem)), Caching.NEVER);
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

  public static Notice withWayBack(Notice notice, Wording wording) {
    return withWayBack(notice, Buyer.UNKNOWN, wording);
  }

  public static Notice withWayBack(Notice notice, Buyer buyer, Wording wording) {
    var path = "/" + wording.language().toLanguageTag() + "/" + Renderer.PRICING;
    return notice.leadingTo(Urls.withQuery(path, buyer.parameters()), wording.text("ui.back"));
  }
}
