package dev.pricefront.web.access;

import dev.pricefront.editor.Role;
import dev.pricefront.storage.StorageException;
import dev.pricefront.web.http.CachePolicy;
import dev.pricefront.web.http.HttpError;
import dev.pricefront.web.http.HttpExchange;
import dev.pricefront.web.http.ResponseBody;
import dev.pricefront.web.http.Router;
import dev.pricefront.web.publish.SitePublisher;
import dev.pricefront.web.templates.Templates;
import java.util.Map;

/** The sign-in page, and signing out. */
public record SignInRoutes(Access access, SitePublisher publisher) {
  public static final String PATH = "/admin/sign-in";

  public void addTo(Router routes) {
    routes.get(PATH, exchange -> show(exchange, 200, "", ""));
    routes.post(PATH, this::signIn);
    routes.post(
        "/admin/sign-out",
        exchange -> {
          access.security().refuseCrossSite(exchange);
          access.signOut(exchange);
          exchange.redirect(PATH);
        });
  }

  private void signIn(HttpExchange exchange) {
    access.requireOpen(Role.EDITOR);
    access.security().refuseCrossSite(exchange);
    var form = exchange.form();
    var name = form.getOrDefault("name", "").strip();
    if (name.isEmpty()) {
      show(exchange, 400, name, "Give your name. It labels your draft and what you publish.");
      return;
    }
    try {
      if (access.signIn(exchange, name, form.getOrDefault("password", ""))) {
        exchange.redirect("/admin/edit");
      } else {
        show(exchange, 403, name, "That is not the password.");
      }
    } catch (HttpError tooMany) {
      show(exchange, tooMany.status(), name, "Too many wrong passwords. Try again in ten minutes.");
    } catch (StorageException e) {
      show(exchange, 503, name, "The database cannot be used just now. Try again shortly.");
    }
  }

  /** Also for an editor who has opened a page that only the admin may see. */
  public void show(HttpExchange exchange, int status, String name, String error) {
    access.requireOpen(Role.EDITOR);
    var site = publisher.live().catalog().pricing().name();
    var html =
        Templates.INTERNAL.render(
            "admin/signin.jte",
            Map.of("site", site, "name", name, "error", error, "base", exchange.base()));
    exchange.send(status, ResponseBody.of(ResponseBody.HTML, html), CachePolicy.NEVER);
  }
}
