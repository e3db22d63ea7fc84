package dev.pricefront.app;

import dev.pricefront.catalog.Catalog;
import dev.pricefront.catalog.feed.PriceSource;
import dev.pricefront.demo.FakeStripe;
import dev.pricefront.gateway.stripe.client.StripeAccount;
import dev.pricefront.gateway.stripe.portal.PortalConfiguration;
import dev.pricefront.gateway.stripe.prices.StripePrices;
import dev.pricefront.gateway.stripe.prices.StripeSync;
import dev.pricefront.plumbing.Alerts;
import dev.pricefront.plumbing.RandomIds;
import dev.pricefront.site.env.Settings;
import io.javalin.router.JavalinDefaultRoutingApi;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The Stripe account. The demo gets a fake one, to which each edit of pricing.yml is applied. */
record StripeSetup(
    StripeAccount account,
    StripeSync sync,
    PriceSource prices,
    List<String> webhookSecrets,
    Optional<FakeStripe> fakeStripe)
    implements AutoCloseable {

  static StripeSetup of(Settings settings, URI site, Clock clock, Duration timeout, Alerts alerts) {
    var secrets = settings.environment().list("STRIPE_WEBHOOK_SECRET");
    if (!settings.isDemo()) {
      var account = StripeAccount.from(settings.environment(), timeout, alerts);
      return new StripeSetup(
          account,
          new StripeSync(account, clock),
          new StripePrices(account, clock),
          secrets,
          Optional.empty());
    }
    var fakeStripe =
        new FakeStripe(
            clock, Optional.of(site), Optional.of(settings.dataFolder().resolve("stand-in.json")));
    var account = new StripeAccount(FakeStripe.KEY, Optional.of(fakeStripe.url()), timeout, alerts);
    var sync = new StripeSync(account, clock);
    PriceSource applied =
        products -> {
          fakeStripe.inventExistingPrices(products.pricing());
          sync.plan(products).forEach(step -> step.work().ifPresent(Runnable::run));
          var prices = new StripePrices(account, clock).fetch(products);
          new PortalConfiguration(account)
              .difference(true, () -> new Catalog(products.pricing(), prices))
              .ifPresent(difference -> difference.mend().run());
          return prices;
        };
    return new StripeSetup(
        account,
        sync,
        applied,
        secrets.isEmpty() ? List.of(RandomIds.random("whsec_")) : secrets,
        Optional.of(fakeStripe));
  }

  void addDemoPagesTo(JavalinDefaultRoutingApi routes) {
    fakeStripe.ifPresent(fake -> fake.addPagesTo(routes));
  }

  void sendDemoWebhooks(URI endpoint) {
    fakeStripe.ifPresent(fake -> fake.sendWebhooks(endpoint, webhookSecrets.get(0)));
  }

  String describe() {
    if (fakeStripe.isPresent()) {
      return "Demo mode: payments go to a stand-in. Set STRIPE_SECRET_KEY to use Stripe.";
    }
    return "Stripe is in "
        + account.mode()
        + " mode."
        + (webhookSecrets.isEmpty()
            ? " STRIPE_WEBHOOK_SECRET is not set, so renewals and refunds are recorded up to 15 minutes late."
            : "");
  }

  @Override
  public void close() {
    account.close();
    fakeStripe.ifPresent(FakeStripe::close);
  }
}
