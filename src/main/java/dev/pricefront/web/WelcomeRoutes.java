package dev.pricefront.web;

import dev.pricefront.catalog.Wording;
import dev.pricefront.orders.Gateway;
import dev.pricefront.orders.GatewayException;
import dev.pricefront.orders.Receipt;
import dev.pricefront.plumbing.Urls;
import dev.pricefront.plumbing.Words;
import dev.pricefront.web.view.Notice;
import java.util.Map;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** {@code GET /welcome}: where a buyer returns. The URL proves nothing, so the gateway is asked. */
record WelcomeRoutes(Notices notices, RateLimit limit, Gateway gateway) {
  private static final Logger log = LoggerFactory.getLogger(WelcomeRoutes.class);

  void addTo(Routes routes) {
    routes.get("/welcome", this::show);
  }

  private void show(Exchange exchange) {
    var id = exchange.query("session_id").orElseThrow(Refusal::notFound);
    var again = Urls.withQuery("/welcome", Map.of("session_id", id));
    limit.enforce(exchange);
    try {
      var receipt = gateway.receipt(id).orElseThrow(Refusal::notFound);
      var language = Optional.of(receipt.language().toLanguageTag());
      notices.send(exchange, 200, language, wording -> notice(receipt, again, wording));
    } catch (GatewayException e) {
      log.warn("A returning buyer's payment could not be looked up: {}", e.getMessage());
      notices.send(
          exchange,
          503,
          Optional.empty(),
          wording ->
              Notice.of("neutral", "welcome.unknown", Map.of(), wording)
                  .leadingTo(again, wording.text("ui.check_again")));
    }
  }

  private static Notice notice(Receipt receipt, String again, Wording wording) {
    var plan =
        wording.catalog().pricing().plan(receipt.plan()).map(wording::name).orElse(receipt.plan());
    var values =
        Map.of("plan", wording.format().isolate(plan), "price", wording.price(receipt.total()));
    var name = "welcome." + Words.of(receipt.state());
    return switch (receipt.state()) {
      case PAID, TRIAL -> Notices.withWayBack(Notice.of("good", name, values, wording), wording);
      case PENDING ->
          Notice.of("neutral", name, values, wording)
              .leadingTo(again, wording.text("ui.check_again"));
      case OPEN, EXPIRED ->
          Notices.withWayBack(Notice.of("neutral", name, values, wording), wording);
    };
  }
}
