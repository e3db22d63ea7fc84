package dev.pricefront.web.editor;

import dev.pricefront.editor.Role;
import dev.pricefront.web.access.Access;
import dev.pricefront.web.access.SignInRoutes;
import dev.pricefront.web.http.CachePolicy;
import dev.pricefront.web.http.HttpError;
import dev.pricefront.web.http.HttpExchange;
import dev.pricefront.web.http.ResponseBody;
import dev.pricefront.web.http.Router;
import dev.pricefront.web.publish.SitePublisher;
import dev.pricefront.web.templates.Templates;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The editor's page, and its scripts and styles. No visitor's page loads any of them. */
final class EditorPage {
  static final String FILES = "/admin/edit/files/";

  private static final String ACE = "/META-INF/resources/webjars/ace/1.23.4/";
  private static final Map<String, String> LIBRARIES =
      Map.of(
          "ace.js", ACE + "src-min-noconflict/ace.js",
          "mode-html.js", ACE + "src-min-noconflict/mode-html.js",
          "ace.css", ACE + "css/ace.css");

  private final Access access;
  private final SitePublisher publisher;
  private final Map<String, ResponseBody> files = new ConcurrentHashMap<>();

  EditorPage(Access access, SitePublisher publisher) {
    this.access = access;
    this.publisher = publisher;
  }

  void addTo(Router routes) {
    routes.get("/admin/edit", this::show);
    routes.get(FILES + "{name}", this::sendFile);
  }

  /** A browser is sent to the sign-in page. Any other client is asked for HTTP Basic. */
  private void show(HttpExchange exchange) {
    var isBrowser = exchange.header("Accept").orElse("").contains("text/html");
    if (isBrowser && access.find(exchange, Role.EDITOR).isEmpty()) {
      exchange.redirect(SignInRoutes.PATH);
      return;
    }
    access.require(exchange, Role.EDITOR);
    var html =
        Templates.INTERNAL.render(
            "admin/editor.jte",
            Map.of(
                "site", publisher.live().catalog().pricing().name(),
                "base", exchange.base(),
                "canSignOut", access.hasCookie(exchange)));
    exchange.send(200, ResponseBody.of(ResponseBody.HTML, html), CachePolicy.NEVER);
  }

  private void sendFile(HttpExchange exchange) {
    var name =
        exchange
            .pathPart("name")
            .filter(given -> given.matches("[a-z-]+\\.(js|css)"))
            .orElseThrow(HttpError::notFound);
    exchange.send(200, files.computeIfAbsent(name, EditorPage::load), CachePolicy.REVALIDATE);
  }

  private static ResponseBody load(String name) {
    var resource = LIBRARIES.getOrDefault(name, "/editor/" + name);
    if (EditorPage.class.getResource(resource) == null) {
      throw HttpError.notFound();
    }
    var type = name.endsWith(".js") ? "text/javascript" : "text/css";
    return ResponseBody.of(type + ";charset=utf-8", ResponseBody.resource(resource)).reusable();
  }
}
