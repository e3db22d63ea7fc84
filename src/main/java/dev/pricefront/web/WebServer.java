package dev.pricefront.web;

import static java.util.Objects.requireNonNull;

import dev.pricefront.gateway.stripe.prices.StripeSync;
import dev.pricefront.orders.services.OrderServices;
import dev.pricefront.orders.spi.GatewayException;
import dev.pricefront.plumbing.Alerts;
import dev.pricefront.plumbing.Spelling;
import dev.pricefront.rates.Rates;
import dev.pricefront.site.env.Environment;
import dev.pricefront.storage.Database;
import dev.pricefront.storage.SharedState;
import dev.pricefront.storage.StorageException;
import dev.pricefront.visitor.CountryLocator;
import dev.pricefront.visitor.TrustedProxies;
import dev.pricefront.web.admin.AdminRouter;
import dev.pricefront.web.admin.NotificationsScreen;
import dev.pricefront.web.admin.OrderScreen;
import dev.pricefront.web.admin.OrdersScreen;
import dev.pricefront.web.admin.PreviewScreen;
import dev.pricefront.web.admin.RatesScreen;
import dev.pricefront.web.admin.RevenueScreen;
import dev.pricefront.web.admin.SiteScreen;
import dev.pricefront.web.admin.SubscriptionsScreen;
import dev.pricefront.web.api.BillingApi;
import dev.pricefront.web.api.OpenApi;
import dev.pricefront.web.api.OrdersApi;
import dev.pricefront.web.api.PricingApi;
import dev.pricefront.web.api.RatesApi;
import dev.pricefront.web.api.SubscriptionsApi;
import dev.pricefront.web.api.WebhookRoutes;
import dev.pricefront.web.checkout.CheckoutFlow;
import dev.pricefront.web.checkout.CheckoutRoutes;
import dev.pricefront.web.checkout.PayRoutes;
import dev.pricefront.web.checkout.QuoteRoutes;
import dev.pricefront.web.checkout.WelcomeRoutes;
import dev.pricefront.web.converter.ConverterRoutes;
import dev.pricefront.web.http.ApiKey;
import dev.pricefront.web.http.Deployment;
import dev.pricefront.web.http.HttpError;
import dev.pricefront.web.http.HttpExchange;
import dev.pricefront.web.http.HttpsRedirect;
import dev.pricefront.web.http.RateLimit;
import dev.pricefront.web.http.Router;
import dev.pricefront.web.http.SecurityPolicy;
import dev.pricefront.web.ops.HealthRoutes;
import dev.pricefront.web.ops.Metrics;
import dev.pricefront.web.pages.DemoRoutes;
import dev.pricefront.web.pages.NoticePages;
import dev.pricefront.web.pages.PageRoutes;
import dev.pricefront.web.pages.SeoRoutes;
import dev.pricefront.web.pages.VisitorResolver;
import dev.pricefront.web.publish.SitePublisher;
import io.javalin.Javalin;
import io.javalin.config.RoutesConfig;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import io.javalin.router.JavalinDefaultRoutingApi;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Javalin, with every route of the site. Closing it lets requests in progress finish. */
public final class WebServer implements AutoCloseable {
  private static final Logger log = LoggerFactory.getLogger(WebServer.class);

  private final Javalin javalin;

  /**
   * What the routes work with.
   *
   * @param guests routes of another package, served on this origin
   */
  public record Parts(
      Deployment deployment,
      Environment environment,
      Clock clock,
      SitePublisher publisher,
      TrustedProxies proxies,
      CountryLocator locator,
      Database database,
      SharedState sharedState,
      Rates rates,
      OrderServices orders,
      Alerts alerts,
      StripeSync sync,
      Optional<String> adminPassword,
      Optional<String> apiKey,
      Consumer<JavalinDefaultRoutingApi> guests) {}

  public WebServer(HttpListener listener, Parts parts) {
    javalin = Javalin.create(config -> listener.configure(config, route(config.routes, parts)));
    javalin.start();
  }

  private static FastPathHandler route(RoutesConfig javalin, Parts parts) {
    var deployment = parts.deployment();
    var publisher = parts.publisher();
    var visitors = new VisitorResolver(parts.locator(), parts.rates(), deployment);
    var notices = new NoticePages(publisher, visitors);
    var security = new SecurityPolicy(deployment);
    var perMinute = parts.environment().number("CHECKOUT_RATE_LIMIT", 30, 1_000_000);
    var minute = Duration.ofMinutes(1);
    var routes = new Router(javalin);

    javalin.exception(
        HttpError.class,
        (e, ctx) ->
            notices.refuse(new HttpExchange(ctx), e.status(), requireNonNull(e.getMessage())));
    javalin.exception(
        StorageException.class,
        (e, ctx) -> {
          log.warn("{}", e.getMessage());
          notices.refuse(
              new HttpExchange(ctx),
              503,
              "The database cannot be used just now. Try again shortly.");
        });
    javalin.exception(
        GatewayException.class,
        (e, ctx) ->
            notices.refuse(new HttpExchange(ctx), e.isRefusal() ? 422 : 503, e.getMessage()));
    javalin.exception(
        HttpResponseException.class,
        (e, ctx) ->
            notices.refuse(
                new HttpExchange(ctx),
                e.getStatus(),
                HttpStatus.forStatus(e.getStatus()).getMessage() + "."));
    javalin.exception(
        Exception.class,
        (e, ctx) -> {
          log.error("{} {} failed", ctx.method(), Spelling.quote(ctx.path()), e);
          notices.refuse(
              new HttpExchange(ctx), 500, "Something went wrong here. It has been logged.");
        });

    var apiKey = new ApiKey(parts.apiKey());
    var readers = limit("rates", RatesApi.PUBLIC_READS_A_MINUTE, minute, parts);
    var metrics =
        new Metrics(publisher, parts.rates(), parts.orders(), parts.alerts(), parts.clock());
    metrics.addTo(routes, apiKey, parts.environment().text("METRICS_TOKEN"));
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
    new RatesApi(parts.rates(), apiKey, readers, publisher, parts.clock()).addTo(routes);
    new ConverterRoutes(publisher, visitors, parts.clock()).addTo(routes);
    routes.get("/openapi.json", OpenApi::serve);
    new SeoRoutes(publisher, deployment).addTo(routes);
    new PricingApi(publisher, visitors).addTo(routes);
    var checkoutFlow =
        new CheckoutFlow(
            notices,
            security,
            limit("checkout", perMinute, minute, parts),
            parts.orders(),
            deployment);
    var quotes = new QuoteRoutes(checkoutFlow);
    var returners = limit("welcome", perMinute, minute, parts);
    quotes.addTo(routes);
    new CheckoutRoutes(checkoutFlow, quotes).addTo(routes);
    new PayRoutes(notices, returners, parts.orders()).addTo(routes);
    new WelcomeRoutes(notices, returners, parts.orders()).addTo(routes);
    new WebhookRoutes(parts.orders()).addTo(routes);
    new OrdersApi(parts.orders(), apiKey).addTo(routes);
    new SubscriptionsApi(parts.orders(), apiKey).addTo(routes);
    new BillingApi(publisher, parts.orders(), apiKey, deployment).addTo(routes);
    if (deployment.isDemo()) {
      new DemoRoutes(deployment).addTo(routes);
    }
    var guesses = limit("admin", AdminRouter.GUESSES, AdminRouter.GUESS_PERIOD, parts);
    var admin =
        new AdminRouter(
            routes,
            parts.adminPassword(),
            guesses,
            security,
            publisher,
            deployment,
            parts.alerts(),
            parts.orders().gateways().isLive());
    new SiteScreen(admin, publisher, parts.sync(), parts.rates()).add();
    new OrdersScreen(admin, parts.orders()).add();
    new OrderScreen(admin, parts.orders()).add();
    new SubscriptionsScreen(admin, parts.orders()).add();
    new RevenueScreen(admin, parts.orders(), parts.clock()).add();
    new NotificationsScreen(admin, parts.orders()).add();
    new RatesScreen(admin, parts.rates()).add();
    new PreviewScreen(admin, publisher, visitors).add();
    parts.guests().accept(javalin);
    var pages = new PageRoutes(publisher, visitors, parts.orders().views(), deployment);
    pages.addTo(routes);
    var https = new HttpsRedirect(parts.environment(), deployment.url());
    return new FastPathHandler(security, https, pages, metrics);
  }

  private static RateLimit limit(String name, int requests, Duration period, Parts parts) {
    return new RateLimit(
        name, requests, period, parts.proxies(), parts.sharedState(), parts.clock());
  }

  @Override
  public void close() {
    javalin.stop();
  }
}
