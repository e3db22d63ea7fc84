package dev.pricefront.web;

import dev.pricefront.orders.account.LinkSigner;
import dev.pricefront.orders.services.OrderServices;
import dev.pricefront.site.Website;
import dev.pricefront.web.api.BillingApi;
import dev.pricefront.web.api.OpenApi;
import dev.pricefront.web.api.OrderLookup;
import dev.pricefront.web.api.OrdersApi;
import dev.pricefront.web.api.PlaceholdersApi;
import dev.pricefront.web.api.PricingApi;
import dev.pricefront.web.api.PricingLinksApi;
import dev.pricefront.web.api.RatesApi;
import dev.pricefront.web.api.SubscriptionsApi;
import dev.pricefront.web.api.WebhookRoutes;
import dev.pricefront.web.checkout.ChangeRoutes;
import dev.pricefront.web.checkout.CheckoutErrorPages;
import dev.pricefront.web.checkout.CheckoutFlow;
import dev.pricefront.web.checkout.CheckoutGuard;
import dev.pricefront.web.checkout.CheckoutRoutes;
import dev.pricefront.web.checkout.PayRoutes;
import dev.pricefront.web.checkout.PortalRoutes;
import dev.pricefront.web.checkout.QuoteOptions;
import dev.pricefront.web.checkout.QuoteRoutes;
import dev.pricefront.web.checkout.QuoteStarter;
import dev.pricefront.web.checkout.SignedCheckout;
import dev.pricefront.web.checkout.SignedForms;
import dev.pricefront.web.checkout.WelcomeRoutes;
import dev.pricefront.web.converter.ConverterRoutes;
import dev.pricefront.web.http.Deployment;
import dev.pricefront.web.http.FastRoute;
import dev.pricefront.web.http.Router;
import dev.pricefront.web.ops.HealthRoutes;
import dev.pricefront.web.ops.Metrics;
import dev.pricefront.web.ops.RequestCounts;
import dev.pricefront.web.ops.RequestLog;
import dev.pricefront.web.pages.DemoRoutes;
import dev.pricefront.web.pages.NoticePages;
import dev.pricefront.web.pages.PageRoutes;
import dev.pricefront.web.pages.SeoRoutes;
import dev.pricefront.web.pages.SignedPages;
import dev.pricefront.web.pages.VisitorResolver;
import dev.pricefront.web.publish.SitePublisher;
import dev.pricefront.web.security.ApiKey;
import dev.pricefront.web.security.HttpsRedirect;
import dev.pricefront.web.security.SecurityPolicy;
import io.javalin.config.RoutesConfig;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * Every route of the site, and what each handler is given. The admin's are in {@link
 * AdminRouteTable}.
 */
final class RouteTable {
  private static final Duration MINUTE = Duration.ofMinutes(1);

  private final RoutesConfig javalin;
  private final WebServer.Parts parts;
  private final Router routes;
  private final SitePublisher publisher;
  private final Deployment deployment;
  private final OrderServices orders;
  private final OrderLookup lookup;
  private final VisitorResolver visitors;
  private final NoticePages notices;
  private final SecurityPolicy security;
  private final ApiKey apiKey;
  private final int perMinute;
  private final LinkSigner signer;
  private final RequestCounts requests = new RequestCounts();
  private final List<FastRoute> fastRoutes = new ArrayList<>();

  RouteTable(RoutesConfig javalin, WebServer.Parts parts) {
    this.javalin = javalin;
    this.parts = parts;
    this.routes = new Router(javalin);
    this.publisher = parts.publisher();
    this.deployment = parts.deployment();
    this.orders = parts.orders();
    this.lookup = new OrderLookup(orders.store(), orders.gateways());
    this.visitors = new VisitorResolver(parts.locator(), parts.rates(), deployment, parts.clock());
    this.security = new SecurityPolicy(deployment, this::liveWebsite);
    this.notices = new NoticePages(publisher, visitors, security);
    this.apiKey = new ApiKey(parts.apiKey());
    this.perMinute = parts.environment().number("CHECKOUT_RATE_LIMIT", 30, 1_000_000);
    this.signer = LinkSigner.from(parts.environment(), parts.apiKey(), parts.clock());
  }

  /** Adds the routes to Javalin, and returns the handler that stands before it. */
  FastPathHandler build() {
    ErrorHandlers.addTo(javalin, notices);
    addOperations();
    addCheckout();
    addApi();
    new AdminRouteTable(parts, routes, security, visitors, lookup).add();
    // The pages' patterns match almost any path, so they come last.
    addPages();
    var https = new HttpsRedirect(parts.environment(), deployment.url());
    return new FastPathHandler(
        deployment.base(), security::headersFor, https, fastRoutes, new RequestLog(requests));
  }

  private void addPages() {
    if (deployment.isDemo()) {
      new DemoRoutes(deployment).addTo(routes);
    }
    parts.demoPages().accept(javalin);
    new SeoRoutes(publisher, deployment).addTo(routes);
    var converter = new ConverterRoutes(publisher, visitors, parts.rates(), parts.clock());
    converter.addTo(routes);
    fastRoutes.add(converter);
    var signed =
        new SignedPages(
            signer,
            orders.accounts(),
            parts.rateLimit("signed", perMinute, MINUTE),
            notices,
            security);

    var pages = new PageRoutes(publisher, visitors, orders.views(), signed, parts.clock());
    pages.addTo(routes);
    fastRoutes.add(pages);
  }

  private void addCheckout() {
    var guard =
        new CheckoutGuard(security, parts.rateLimit("checkout", perMinute, MINUTE), notices);
    var flow =
        new CheckoutFlow(publisher, visitors, orders.checkout(), deployment.url(), parts.clock());
    var errors = new CheckoutErrorPages(notices);
    var options = new QuoteOptions(deployment.availability(), orders.gateways(), orders.quotes());
    new CheckoutRoutes(
            guard,
            flow,
            errors,
            new QuoteStarter(options, errors),
            addSelfService(guard, flow),
            publisher)
        .addTo(routes);
    new QuoteRoutes(guard, flow, errors, options, orders.quotes()).addTo(routes);
    var returns = parts.rateLimit("welcome", perMinute, MINUTE);
    new PayRoutes(
            flow,
            this::liveWebsite,
            returns,
            lookup,
            orders.gateways(),
            orders.reconciler(),
            orders.quotes())
        .addTo(routes);
    new WelcomeRoutes(notices, this::liveWebsite, returns, orders.store(), orders.reconciler())
        .addTo(routes);
  }

  /** Returns what answers a signed page's buy buttons. */
  private SignedCheckout addSelfService(CheckoutGuard guard, CheckoutFlow flow) {
    var forms = new SignedForms(signer, orders.accounts(), notices, security);
    var portal =
        new PortalRoutes(
            guard, flow, forms, signer, orders.billing().selfService(), deployment.url());
    var changes = new ChangeRoutes(guard, flow, forms, portal, orders.planChanges());
    portal.addTo(routes);
    changes.addTo(routes);
    return new SignedCheckout(flow, forms, portal, changes);
  }

  private void addApi() {
    routes.get("/openapi.json", OpenApi::serve);
    var pricing = new PricingApi(publisher, visitors).route();
    pricing.addTo(routes);
    fastRoutes.add(pricing);
    var placeholders = new PlaceholdersApi(publisher, visitors).route();
    placeholders.addTo(routes);
    fastRoutes.add(placeholders);
    var publicReads = parts.rateLimit("rates", RatesApi.PUBLIC_READS_A_MINUTE, MINUTE);
    new RatesApi(parts.rateServices(), apiKey, publicReads, publisher, parts.clock()).addTo(routes);
    new OrdersApi(orders.store(), lookup, orders.refunds(), apiKey).addTo(routes);
    new SubscriptionsApi(orders.store(), orders.subscriptions(), lookup, orders.backfill(), apiKey)
        .addTo(routes);
    new BillingApi(
            publisher,
            orders.checkout(),
            orders.billing(),
            orders.store(),
            apiKey,
            deployment,
            parts.clock())
        .addTo(routes);
    new PricingLinksApi(signer, apiKey, deployment).addTo(routes);
    new WebhookRoutes(orders.gateways(), orders.inbox(), orders::webhooks).addTo(routes);
  }

  private void addOperations() {
    new HealthRoutes(
            publisher,
            parts.rates(),
            parts.database(),
            parts.sharedState(),
            deployment,
            parts.alerts(),
            apiKey,
            parts.clock())
        .addTo(routes);
    var metrics =
        new Metrics(publisher, parts.rates(), orders, parts.alerts(), requests, parts.clock());
    metrics.addTo(routes, apiKey, parts.environment().text("METRICS_TOKEN"));
  }

  private Website liveWebsite() {
    return publisher.live().website();
  }
}
