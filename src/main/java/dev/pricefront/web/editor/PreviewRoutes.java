package dev.pricefront.web.editor;

import dev.pricefront.catalog.Choices;
import dev.pricefront.editor.Author;
import dev.pricefront.editor.EditKey;
import dev.pricefront.editor.store.DraftStore;
import dev.pricefront.money.Country;
import dev.pricefront.money.Currencies;
import dev.pricefront.plumbing.BasePath;
import dev.pricefront.site.Phrase;
import dev.pricefront.web.http.CachePolicy;
import dev.pricefront.web.http.Deployment;
import dev.pricefront.web.http.HttpExchange;
import dev.pricefront.web.http.ResponseBody;
import dev.pricefront.web.http.Router;
import dev.pricefront.web.pages.PageRequestReader;
import dev.pricefront.web.pages.VisitorResolver;
import dev.pricefront.web.publish.DraftSite;
import dev.pricefront.web.render.PagePath;
import dev.pricefront.web.render.SiteSnapshot;
import dev.pricefront.web.render.StaticAssets;
import dev.pricefront.web.security.RateLimit;
import dev.pricefront.web.security.SecurityPolicy;
import dev.pricefront.web.templates.Templates;
import dev.pricefront.web.view.PageUrl;
import java.time.Clock;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Shows a draft, in the editor and at a link for colleagues. Either is a small site under a path of
 * its own, which names the country. Its buy forms post to that path, where nothing is sold.
 */
record PreviewRoutes(
    Drafts drafts,
    DraftStore store,
    VisitorResolver visitors,
    Deployment deployment,
    RateLimit linkViews,
    Clock clock) {

  private static final String IN_EDITOR = "/admin/edit/preview/";
  private static final String REST = "{country}/<path>";
  private static final String STATIC = "static/";

  private record DraftLink(String url, Instant expires) {}

  void addTo(EditorRouter editor, Router routes) {
    editor.page(IN_EDITOR + REST, this::showInEditor);
    editor.post(
        "links",
        request ->
            new DraftLink(
                deployment.url() + Router.DRAFT_LINKS + store.createLink(request.owner()),
                clock.instant().plus(DraftStore.LINK_LIFE)));
    editor.post(
        "end-links",
        request -> {
          store.endLinks(request.owner());
          return Map.of();
        });
    routes.get(Router.DRAFT_LINKS + "{token}/" + REST, this::showAtLink);
    routes.post(Router.DRAFT_LINKS + "<rest>", PreviewRoutes::refusePurchase);
    routes.post(IN_EDITOR + "<rest>", PreviewRoutes::refusePurchase);
  }

  private void showInEditor(HttpExchange exchange, Author author) {
    SecurityPolicy.hideDraft(exchange);
    var path = exchange.pathPart("path").orElseThrow();
    // A picture is shown in the form even while the draft has errors.
    var upload =
        path.startsWith(EditKey.UPLOADS) ? drafts.files(author.id()).own().get(path) : null;
    if (upload != null) {
      exchange.send(200, StaticAssets.body(path, upload), CachePolicy.PRIVATE);
      return;
    }
    show(exchange, author.id(), IN_EDITOR, TextMarks::mark, "");
  }

  private void showAtLink(HttpExchange exchange) {
    SecurityPolicy.hideDraft(exchange);
    linkViews.enforce(exchange);
    var token = exchange.pathPart("token").orElseThrow();
    var owner = store.ownerOfLink(token);
    if (owner.isEmpty()) {
      tell(
          exchange,
          404,
          "This preview has ended",
          "Its link has expired, or its draft was published or discarded.");
      return;
    }
    var label =
        "<link rel=\"stylesheet\" href=\""
            + exchange.base().to(EditorPage.FILES + "draft.css")
            + "\"><aside class=\"pricefront-draft\" lang=\"en\" dir=\"ltr\" aria-label=\"Draft\">Draft preview. Nothing can be bought here.</aside>";
    show(exchange, owner.get(), Router.DRAFT_LINKS + token + "/", phrase -> phrase, label);
  }

  private void show(
      HttpExchange exchange,
      String owner,
      String prefix,
      UnaryOperator<Phrase> words,
      String label) {
    var draft = drafts.of(owner).snapshot().orElse(null);
    var path = exchange.pathPart("path").orElseThrow();
    if (draft == null) {
      tell(
          exchange,
          409,
          "This draft cannot be shown yet",
          "It has an error, which its author sees in the editor.");
    } else if (path.startsWith(STATIC)) {
      draft.assets().servePrivately(exchange, path.substring(STATIC.length()));
    } else if (draft.route("/" + path).isEmpty()) {
      tell(
          exchange,
          404,
          "This page is not part of the preview",
          "Only the draft's pricing pages are.");
    } else {
      var country = exchange.pathPart("country").flatMap(Country::find);
      var mount = prefix + country.map(Country::code).orElse("any");
      var site = DraftSite.mount(draft, deployment, mount, words);
      var html =
          page(
              exchange,
              site,
              new BasePath(exchange.base().to(mount)),
              country,
              site.route("/" + path).orElseThrow(),
              Author.isAdmin(owner));
      exchange.send(
          200,
          ResponseBody.of(ResponseBody.HTML, html.replace("</body>", label + "</body>")),
          CachePolicy.NEVER);
    }
  }

  private String page(
      HttpExchange exchange,
      SiteSnapshot site,
      BasePath base,
      Optional<Country> country,
      PagePath path,
      boolean maySeeSales) {
    var catalog = site.catalog();
    var choices = Choices.read(exchange.queryParameters(), catalog.pricing());
    var local =
        visitors.inCountry(
            country, country, path.language().orElse(catalog.pricing().language()), catalog);
    var chosen = path.currency().or(() -> exchange.query("currency").flatMap(Currencies::find));
    var visitor =
        visitors.withCode(
            chosen.map(currency -> visitors.withCurrency(local, currency, catalog)).orElse(local),
            choices.code(),
            catalog);
    // A sale that has not begun, or that needs a code, is the admin's secret.
    var sale =
        exchange
            .query("sale")
            .filter(
                id ->
                    maySeeSales
                        && catalog.pricing().sales().stream().anyMatch(s -> s.id().equals(id)));
    if (sale.isPresent()) {
      visitor = visitor.withTerms(visitor.terms().withSales(Set.of(sale.get())));
    }
    var url =
        PageUrl.anonymous(
            base,
            path.page(),
            visitor.language(),
            visitor.currency(),
            PageRequestReader.interval(exchange),
            choices);
    return site.preview(url, visitor).text();
  }

  private static void refusePurchase(HttpExchange exchange) {
    SecurityPolicy.hideDraft(exchange);
    tell(exchange, 403, "This is a preview", "Nothing can be bought from a draft.");
  }

  private static void tell(HttpExchange exchange, int status, String title, String text) {
    var html =
        Templates.INTERNAL.render(
            "admin/message.jte", Map.of("title", title, "text", text, "base", exchange.base()));
    exchange.send(status, ResponseBody.of(ResponseBody.HTML, html), CachePolicy.NEVER);
  }
}
