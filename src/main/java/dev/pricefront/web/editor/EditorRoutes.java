package dev.pricefront.web.editor;

import dev.pricefront.editor.store.DraftStore;
import dev.pricefront.editor.store.EditFeed;
import dev.pricefront.editor.store.EditStore;
import dev.pricefront.editor.store.TranslationStore;
import dev.pricefront.editor.store.UploadStore;
import dev.pricefront.gateway.stripe.setup.StripeUpdate;
import dev.pricefront.rates.Rates;
import dev.pricefront.storage.Database;
import dev.pricefront.web.access.Access;
import dev.pricefront.web.http.Deployment;
import dev.pricefront.web.http.Router;
import dev.pricefront.web.pages.VisitorResolver;
import dev.pricefront.web.publish.SitePublisher;
import dev.pricefront.web.security.RateLimit;
import java.time.Clock;

/** Every route of the editor, and what each handler is given. */
public record EditorRoutes(
    Database database,
    EditFeed edits,
    SitePublisher publisher,
    StripeUpdate stripe,
    Rates rates,
    VisitorResolver visitors,
    Deployment deployment,
    Clock clock) {
  public static final int LINK_REQUESTS_A_MINUTE = 600;

  /** {@code linkViews} limits the requests to drafts' links, which need no password. */
  public void addTo(Router routes, Access access, RateLimit linkViews) {
    var editor = new EditorRouter(routes, access, edits.templatesAreOn());
    var store = new DraftStore(database, clock);
    var uploads = new UploadStore(database);
    var versions = new EditStore(database);
    var drafts = new Drafts(store, uploads, publisher, deployment, edits.templatesAreOn());
    var translations = new Translations(new TranslationStore(database));
    var editPublisher = new EditPublisher(drafts, versions, edits, publisher, stripe, clock);
    new EditorPage(access, publisher).addTo(routes);
    new SiteApi(publisher, store, translations, deployment, stripe.isLive()).addTo(editor);
    new DraftApi(drafts, store, translations, publisher, rates).addTo(editor);
    new UploadApi(drafts, store, uploads, clock).addTo(editor);
    new PublishApi(editPublisher, store, versions).addTo(editor);
    new PreviewRoutes(drafts, store, visitors, deployment, linkViews, clock).addTo(editor, routes);
  }
}
