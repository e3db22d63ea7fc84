package dev.pricefront.demo.pages;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.pricefront.demo.api.ApiError;
import dev.pricefront.demo.api.CurrencyUnits;
import dev.pricefront.demo.api.FakeStripeStore;
import dev.pricefront.demo.billing.FakeInvoices;
import dev.pricefront.demo.billing.FakePortal;
import dev.pricefront.demo.billing.FakeSubscriptions;
import dev.pricefront.demo.billing.SubscriptionBilling;
import dev.pricefront.demo.billing.SubscriptionChanges;
import dev.pricefront.demo.prices.BillingPeriods;
import dev.pricefront.plumbing.Urls;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import io.javalin.http.NotFoundResponse;
import io.javalin.router.JavalinDefaultRoutingApi;
import java.util.List;
import java.util.Optional;

/** The page on which a demo's subscriber confirms a change, cancels, or sees their invoices. */
public final class PortalPage {
  private static final String PATH = FakePortal.PAGE_PATH;

  private static final String ENDING = "cancel_at_period_end";

  private final TemplateEngine templates =
      TemplateEngine.createPrecompiled(null, gg.jte.ContentType.Html, null, "jte.internal");
  private final FakeStripeStore store;
  private final FakeSubscriptions subscriptions;
  private final SubscriptionChanges changes;
  private final SubscriptionBilling billing;
  private final FakeInvoices invoices;

  public PortalPage(
      FakeStripeStore store,
      FakeSubscriptions subscriptions,
      SubscriptionChanges changes,
      SubscriptionBilling billing,
      FakeInvoices invoices) {
    this.store = store;
    this.subscriptions = subscriptions;
    this.changes = changes;
    this.billing = billing;
    this.invoices = invoices;
  }

  public void addTo(JavalinDefaultRoutingApi routes) {
    routes.get(PATH + "{id}", ctx -> serve(ctx, ""));
    routes.post(
        PATH + "{id}", ctx -> serve(ctx, Urls.parameters(ctx.body()).getOrDefault("outcome", "")));
  }

  private void serve(Context ctx, String outcome) {
    ctx.header("Cache-Control", "no-store");
    synchronized (store) {
      var session =
          store.find(FakePortal.SESSION, ctx.pathParam("id")).orElseThrow(NotFoundResponse::new);
      var subscription = subscriptionOf(session);
      var isOver = session.has("_done") || outcome.equals("back");
      if (isOver
          || (outcome.equals("confirm")
              && subscription.isPresent()
              && confirm(session, subscription.get()))) {
        // On the site's own origin the link is only a path, so it works under any host name.
        var own = "^http://localhost:" + ctx.req().getLocalPort() + "/";
        ctx.redirect(
            session.path("return_url").asText().replaceFirst(own, "/"), HttpStatus.SEE_OTHER);
        return;
      }
      var view =
          subscription
              .map(running -> view(session, running, outcome.equals("confirm")))
              .orElseGet(
                  () ->
                      new PortalView(
                          "You have no subscription", List.of(), "", List.of(), "", false));
      var html = new StringOutput();
      templates.render("demo/portal.jte", view, html);
      ctx.contentType("text/html; charset=utf-8").result(html.toString());
    }
  }

  private Optional<ObjectNode> subscriptionOf(JsonNode session) {
    return store
        .children("subscription", session.path("customer").asText())
        .filter(found -> !FakeStripeStore.is(found, "status", "canceled"))
        .filter(
            found ->
                !session.has("_subscription")
                    || FakeStripeStore.is(session, "_subscription", FakeStripeStore.id(found)))
        .findFirst();
  }

  /** Returns false if the card is declined. */
  private boolean confirm(ObjectNode session, ObjectNode subscription) {
    try {
      if (session.has("_change")) {
        changes.make(subscription, FakePortal.changeOf(session));
      } else {
        subscriptions.update(
            FakeStripeStore.id(subscription),
            changed -> changed.put(ENDING, !changed.path(ENDING).asBoolean()));
      }
    } catch (ApiError e) {
      return false;
    }
    session.put("_done", true);
    store.save();
    return true;
  }

  private PortalView view(JsonNode session, ObjectNode subscription, boolean declined) {
    if (session.has("_change")) {
      var result = changes.work(subscription, FakePortal.changeOf(session));
      long due =
          result
              .bill()
              .map(bill -> invoices.preview(subscription, bill).path("amount_due").asLong())
              .orElse(0L);
      return new PortalView(
          "Confirm your change",
          lines(result.changed()),
          money(due, subscription),
          List.of(),
          "Confirm",
          declined);
    }
    var past =
        store
            .children("invoice", FakeStripeStore.id(subscription))
            .map(
                invoice ->
                    new CheckoutView.Row(
                        BillingPeriods.at(invoice.path("created").asLong())
                            .toLocalDate()
                            .toString(),
                        List.of(invoice.path("status").asText()),
                        money(invoice.path("total").asLong(), invoice)))
            .toList();
    var action =
        subscription.path(ENDING).asBoolean()
            ? "Keep the subscription"
            : "Cancel at the period's end";
    return new PortalView("Your subscription", lines(subscription), "", past, action, false);
  }

  private List<CheckoutView.Row> lines(JsonNode subscription) {
    return billing.ahead(subscription).lines().stream()
        .map(
            line ->
                new CheckoutView.Row(
                    line.quantity()
                        + " × "
                        + store
                            .get("product", line.price().path("product").asText())
                            .path("name")
                            .asText(),
                    List.of("every " + BillingPeriods.length(line.price())),
                    money(line.subtotal() - line.discount(), subscription)))
        .toList();
  }

  private static String money(long amount, JsonNode owner) {
    return CurrencyUnits.money(amount, owner.path("currency").asText()).toString();
  }
}
