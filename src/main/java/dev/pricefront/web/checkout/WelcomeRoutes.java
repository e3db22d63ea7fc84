package dev.pricefront.web.checkout;

import dev.pricefront.catalog.Wording;
import dev.pricefront.money.Money;
import dev.pricefront.orders.Order;
import dev.pricefront.orders.OrderDetails;
import dev.pricefront.orders.OrderStatus;
import dev.pricefront.orders.Payment;
import dev.pricefront.orders.settlement.OrderReconciler;
import dev.pricefront.orders.store.OrderStore;
import dev.pricefront.plumbing.Json;
import dev.pricefront.plumbing.Urls;
import dev.pricefront.site.Website;
import dev.pricefront.storage.StorageException;
import dev.pricefront.web.http.HttpError;
import dev.pricefront.web.http.HttpExchange;
import dev.pricefront.web.http.Router;
import dev.pricefront.web.pages.NoticePages;
import dev.pricefront.web.security.RateLimit;
import dev.pricefront.web.view.Notice;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/**
 * {@code GET /welcome}: where a buyer returns. The URL proves nothing, so the gateway is asked; and
 * anyone may have the URL, so the page names only the plan and the amount.
 */
public record WelcomeRoutes(
    NoticePages notices,
    Supplier<Website> liveWebsite,
    RateLimit limit,
    OrderStore orders,
    OrderReconciler reconciler) {
  public void addTo(Router routes) {
    routes.get("/welcome", this::show);
  }

  private void show(HttpExchange exchange) {
    var by = exchange.query("order").isPresent() ? "order" : "session_id";
    // A gateway may append its own parameters with a second question mark.
    var id =
        exchange
            .query(by)
            .map(text -> text.split("\\?", 2)[0])
            .filter(text -> text.matches("[\\w-]{1,255}"))
            .orElseThrow(HttpError::notFound);
    var again = Urls.withQuery(exchange.base().to("/welcome"), Map.of(by, id));
    limit.enforce(exchange);
    try {
      var found = by.equals("order") ? Optional.of(id) : orders.byReference(id).map(Order::id);
      var stored = found.flatMap(orders::details).orElseThrow(HttpError::notFound);
      var order = stored.order();
      var details = order.status().isCompleted() ? stored : reconciler.reconcile(order.id());
      var website = liveWebsite.get();
      var onward =
          order
              .returns()
              .success()
              .or(website::successUrl)
              .filter(url -> isConfirmed(details.order()))
              .map(url -> Urls.adding(url.toASCIIString(), Map.of("order", order.id())));
      if (onward.isPresent() && website.scripts().isEmpty()) {
        exchange.redirect(onward.get());
        return;
      }
      // The page stays for a moment, so that the seller's scripts hear of the purchase.
      onward.ifPresent(url -> exchange.setHeader("Refresh", "2; url=" + url));
      var language = Optional.of(order.shown().language().toLanguageTag());
      notices.send(
          exchange,
          details.order().status() == OrderStatus.UNKNOWN ? 503 : 200,
          language,
          wording -> {
            var notice = notice(details, again, wording);
            var leading =
                onward
                    .map(url -> notice.leadingTo(url, wording.text("ui.welcome.continue")))
                    .orElse(notice);
            return isConfirmed(details.order())
                ? leading.announcing(purchase(details.order()))
                : leading;
          });
    } catch (StorageException e) {
      notices.send(
          exchange, 503, Optional.empty(), wording -> waiting("unknown", Map.of(), again, wording));
    }
  }

  private static boolean isConfirmed(Order order) {
    return order.status() == OrderStatus.PAID || order.status() == OrderStatus.TRIALING;
  }

  /** Nothing in it names the buyer. */
  private static String purchase(Order order) {
    var shown = order.shown();
    return Json.write(
        Json.object()
            .put("order", order.id())
            .put("plan", shown.plan())
            .put("interval", shown.interval().toString())
            .put("quantity", shown.quantity())
            .put("currency", shown.total().code())
            .put("total", shown.total().decimal())
            .put("trial", shown.trialDays() > 0));
  }

  private Notice notice(OrderDetails details, String again, Wording wording) {
    var shown = details.order().shown();
    var plan =
        wording.catalog().pricing().plan(shown.plan()).map(wording::name).orElse(shown.plan());
    var status = details.order().status();
    var paid = details.history().payments().stream().findFirst().map(Payment::amount);
    var price =
        paid.orElse(
            status == OrderStatus.PAID ? Money.zero(shown.total().currency()) : shown.total());
    var values = Map.of("plan", wording.format().isolate(plan), "price", wording.price(price));
    BiFunction<String, String, Notice> ending =
        (tone, name) ->
            notices.withBackLink(Notice.of(tone, "welcome." + name, values, wording), wording);
    return switch (status) {
      case PAID -> ending.apply("good", "paid");
      case TRIALING -> ending.apply("good", paid.isPresent() ? "trial_fee" : "trial");
      case PENDING -> waiting("pending", values, again, wording);
      case UNKNOWN, FLAGGED -> waiting("unknown", values, again, wording);
      case OPEN, EXPIRED -> ending.apply("neutral", status.toString());
      case FAILED -> ending.apply("bad", "failed");
      case PAST_DUE, CANCELED, REFUNDED, DISPUTED, CHARGED_BACK -> ending.apply("neutral", "past");
    };
  }

  private static Notice waiting(
      String name, Map<String, String> values, String again, Wording wording) {
    return Notice.of("neutral", "welcome." + name, values, wording)
        .leadingTo(again, wording.text("ui.check_again"));
  }
}
