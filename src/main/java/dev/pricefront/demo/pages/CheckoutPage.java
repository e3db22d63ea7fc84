package dev.pricefront.demo.pages;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.pricefront.demo.api.FakeStripeStore;
import dev.pricefront.demo.billing.StripeSimulator;
import dev.pricefront.demo.checkout.FakeSessions;
import dev.pricefront.plumbing.Urls;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import io.javalin.http.NotFoundResponse;
import io.javalin.router.JavalinDefaultRoutingApi;
import java.util.function.Function;

/** The page on which a demo's buyer pays, fails or cancels. */
public final class CheckoutPage {
  private static final String PATH = FakeSessions.PAGE_PATH;

  private final TemplateEngine templates =
      TemplateEngine.createPrecompiled(null, gg.jte.ContentType.Html, null, "jte.internal");
  private final FakeStripeStore store;
  private final FakeSessions sessions;
  private final StripeSimulator simulator;
  private final Function<JsonNode, CheckoutSummary> summaries;

  public CheckoutPage(
      FakeStripeStore store,
      FakeSessions sessions,
      StripeSimulator simulator,
      Function<JsonNode, CheckoutSummary> summaries) {
    this.summaries = summaries;
    this.simulator = simulator;
    this.store = store;
    this.sessions = sessions;
  }

  public void addTo(JavalinDefaultRoutingApi routes) {
    routes.get(PATH + "{id}", ctx -> serve(ctx, ""));
    routes.post(
        PATH + "{id}", ctx -> serve(ctx, Urls.parameters(ctx.body()).getOrDefault("outcome", "")));
    routes.get(
        "/demo/checkout.css",
        ctx ->
            ctx.contentType("text/css")
                .result(requireNonNull(CheckoutPage.class.getResourceAsStream("/internal.css"))));
  }

  private void serve(Context ctx, String outcome) {
    ctx.header("Cache-Control", "no-store");
    synchronized (store) {
      var id = ctx.pathParam("id");
      if (store.find(FakeSessions.KIND, id).isEmpty()) {
        throw new NotFoundResponse();
      }
      var session = sessions.get(id);
      if (outcome.equals("pay") && FakeStripeStore.is(session, "status", "open")) {
        simulator.pay(id);
      }
      if (outcome.equals("pay") && FakeStripeStore.is(session, "status", "complete")) {
        ctx.redirect(link(ctx, session, "success_url"), HttpStatus.SEE_OTHER);
      } else if (outcome.equals("cancel")) {
        ctx.redirect(link(ctx, session, "cancel_url"), HttpStatus.SEE_OTHER);
      } else {
        var html = new StringOutput();
        var view =
            summaries.apply(session).view(outcome.equals("fail"), link(ctx, session, "cancel_url"));
        templates.render("demo/checkout.jte", view, html);
        ctx.contentType("text/html; charset=utf-8").result(html.toString());
      }
    }
  }

  /** On the site's own origin the link is only a path, so it works under any host name. */
  private static String link(Context ctx, JsonNode session, String field) {
    var url =
        session
            .path(field)
            .asText("/")
            .replace("{CHECKOUT_SESSION_ID}", FakeStripeStore.id(session));
    return url.replaceFirst("^http://localhost:" + ctx.req().getLocalPort() + "/", "/");
  }
}
