package dev.pricefront.web.admin;

import dev.pricefront.editor.Role;
import dev.pricefront.plumbing.Alerts;
import dev.pricefront.web.access.Access;
import dev.pricefront.web.access.SignInRoutes;
import dev.pricefront.web.admin.view.Screen;
import dev.pricefront.web.http.CachePolicy;
import dev.pricefront.web.http.Deployment;
import dev.pricefront.web.http.HttpError;
import dev.pricefront.web.http.HttpExchange;
import dev.pricefront.web.http.ResponseBody;
import dev.pricefront.web.http.Router;
import dev.pricefront.web.publish.SitePublisher;
import dev.pricefront.web.templates.Templates;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Adds the routes under {@code /admin}, so that none can miss the password check, and renders their
 * pages.
 */
public final class AdminRouter {

  private final Router routes;
  private final Access access;
  private final SignInRoutes signIn;
  private final SitePublisher publisher;
  private final Deployment deployment;
  private final Alerts alerts;
  private final boolean live;

  public AdminRouter(
      Router routes,
      Access access,
      SignInRoutes signIn,
      SitePublisher publisher,
      Deployment deployment,
      Alerts alerts,
      boolean live) {
    this.alerts = alerts;
    this.live = live;
    this.routes = routes;
    this.access = access;
    this.signIn = signIn;
    this.publisher = publisher;
    this.deployment = deployment;
    var style = ResponseBody.of("text/css;charset=utf-8", ResponseBody.resource("/internal.css"));
    routes.get("/admin/style.css", exchange -> exchange.send(200, style, CachePolicy.PRIVATE));
  }

  void get(String path, Consumer<HttpExchange> handler) {
    routes.get(path, exchange -> admit(exchange, handler));
  }

  void post(String path, Consumer<HttpExchange> handler) {
    routes.post(
        path,
        exchange -> {
          access.requireForChange(exchange, Role.ADMIN);
          handler.accept(exchange);
        });
  }

  void show(
      HttpExchange exchange, int status, String section, String title, List<Screen.Panel> panels) {
    var name = publisher.live().catalog().pricing().name();
    var warnings =
        Stream.concat(deployment.warnings().stream(), alerts.all().stream().map(Alerts.Alert::text))
            .toList();
    var notice =
        deployment.isDemo() ? "Demo: no money moves" : live ? "Live" : "Test mode: no money moves";
    var screen = new Screen(name, notice, live, warnings, section, title, panels);
    var html =
        Templates.INTERNAL.render(
            "admin/screen.jte", Map.of("screen", screen, "base", deployment.base()));
    exchange.send(status, ResponseBody.of(ResponseBody.HTML, html), CachePolicy.NEVER);
  }

  /** Whether a request asks for live or test records. */
  AdminMode mode(HttpExchange exchange) {
    return new AdminMode(
        exchange.query("mode").map("live"::equals).orElse(live), live, deployment.isDemo());
  }

  /** An editor is told why the page is closed, and may sign in as the admin. */
  private void admit(HttpExchange exchange, Consumer<HttpExchange> handler) {
    try {
      access.require(exchange, Role.ADMIN);
    } catch (HttpError refusal) {
      if (refusal.status() != 403) {
        throw refusal;
      }
      signIn.show(exchange, 403, "", "That page needs the admin's password.");
      return;
    }
    handler.accept(exchange);
  }
}
