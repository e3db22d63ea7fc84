package dev.pricefront.web;

import dev.pricefront.editor.store.SessionStore;
import dev.pricefront.orders.services.OrderServices;
import dev.pricefront.web.access.Access;
import dev.pricefront.web.access.SignInRoutes;
import dev.pricefront.web.admin.AdminRouter;
import dev.pricefront.web.admin.NotificationsScreen;
import dev.pricefront.web.admin.OrderScreen;
import dev.pricefront.web.admin.OrdersScreen;
import dev.pricefront.web.admin.PreviewScreen;
import dev.pricefront.web.admin.RatesScreen;
import dev.pricefront.web.admin.RefundScreen;
import dev.pricefront.web.admin.RevenueScreen;
import dev.pricefront.web.admin.SiteScreen;
import dev.pricefront.web.admin.SubscriptionsScreen;
import dev.pricefront.web.api.OrderLookup;
import dev.pricefront.web.editor.EditorRoutes;
import dev.pricefront.web.http.Router;
import dev.pricefront.web.pages.VisitorResolver;
import dev.pricefront.web.publish.SitePublisher;
import dev.pricefront.web.security.SecurityPolicy;
import java.time.Duration;

/** The routes behind a password: signing in, the editor and the admin's screens. */
record AdminRouteTable(
    WebServer.Parts parts,
    Router routes,
    SecurityPolicy security,
    VisitorResolver visitors,
    OrderLookup lookup) {
  void add() {
    var access =
        new Access(
            parts.passwords(),
            new SessionStore(parts.database(), parts.clock()),
            parts.rateLimit("admin", Access.GUESSES, Access.GUESS_PERIOD),
            security,
            parts.deployment().url());
    var signIn = new SignInRoutes(access, parts.publisher());
    signIn.addTo(routes);
    addEditor(access);
    var admin =
        new AdminRouter(
            routes,
            access,
            signIn,
            parts.publisher(),
            parts.deployment(),
            parts.alerts(),
            parts.orders().gateways().isLive());
    addScreens(admin, parts.publisher(), parts.orders());
  }

  private void addEditor(Access access) {
    new EditorRoutes(
            parts.database(),
            parts.edits(),
            parts.publisher(),
            parts.stripeUpdate(),
            parts.rates(),
            visitors,
            parts.deployment(),
            parts.clock())
        .addTo(
            routes,
            access,
            parts.rateLimit("draft", EditorRoutes.LINK_REQUESTS_A_MINUTE, Duration.ofMinutes(1)));
  }

  private void addScreens(AdminRouter admin, SitePublisher publisher, OrderServices orders) {
    new SiteScreen(admin, publisher, parts.sync(), parts.rates()).add();
    new PreviewScreen(admin, publisher, visitors, parts.locator()).add();
    new OrdersScreen(admin, orders.store(), orders.subscriptions()).add();
    var order =
        new OrderScreen(
            admin,
            lookup,
            orders.gateways(),
            orders.reconciler(),
            orders.reports(),
            orders.outbox());
    order.add();
    new RefundScreen(admin, lookup, orders.refunds(), order).add();
    new SubscriptionsScreen(admin, orders.store(), orders.subscriptions(), orders.backfill()).add();
    new RevenueScreen(admin, orders.reports(), orders.drifts(), orders.views(), parts.clock())
        .add();
    new NotificationsScreen(admin, orders.outbox(), orders.notifier()).add();
    new RatesScreen(admin, parts.rates(), parts.rateServices().actions()).add();
  }
}
