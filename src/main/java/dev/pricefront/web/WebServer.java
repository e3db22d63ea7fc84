package dev.pricefront.web;

import dev.pricefront.editor.store.EditFeed;
import dev.pricefront.gateway.stripe.prices.StripeSync;
import dev.pricefront.gateway.stripe.setup.StripeUpdate;
import dev.pricefront.orders.services.OrderServices;
import dev.pricefront.plumbing.Alerts;
import dev.pricefront.rates.RateServices;
import dev.pricefront.rates.Rates;
import dev.pricefront.site.env.Environment;
import dev.pricefront.storage.Database;
import dev.pricefront.storage.SharedState;
import dev.pricefront.visitor.CountryLocator;
import dev.pricefront.visitor.TrustedProxies;
import dev.pricefront.web.access.Passwords;
import dev.pricefront.web.http.Deployment;
import dev.pricefront.web.publish.SitePublisher;
import dev.pricefront.web.security.RateLimit;
import io.javalin.Javalin;
import io.javalin.router.JavalinDefaultRoutingApi;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;

/** Javalin, with every route of the site. Closing it lets requests in progress finish. */
public final class WebServer implements AutoCloseable {

  private final Javalin javalin;

  /**
   * What the routes work with.
   *
   * @param demoPages adds the fake Stripe's checkout page in a demo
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
      RateServices rateServices,
      OrderServices orders,
      Alerts alerts,
      StripeSync sync,
      EditFeed edits,
      StripeUpdate stripeUpdate,
      Passwords passwords,
      Optional<String> apiKey,
      Consumer<JavalinDefaultRoutingApi> demoPages) {
    Rates rates() {
      return rateServices.rates();
    }

    RateLimit rateLimit(String name, int requests, Duration period) {
      return new RateLimit(name, requests, period, proxies, sharedState, clock);
    }
  }

  public WebServer(HttpListener listener, Parts parts) {
    javalin =
        Javalin.create(
            config -> listener.configure(config, new RouteTable(config.routes, parts).build()));
    javalin.start();
  }

  @Override
  public void close() {
    javalin.stop();
  }
}
