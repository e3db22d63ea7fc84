package dev.pricefront.web.api;

import dev.pricefront.catalog.Catalog;
import dev.pricefront.money.Country;
import dev.pricefront.orders.Buyer;
import dev.pricefront.orders.CheckoutForm;
import dev.pricefront.orders.Order;
import dev.pricefront.orders.OrderJson;
import dev.pricefront.orders.checkout.CheckoutService;
import dev.pricefront.orders.spi.BillingGateway;
import dev.pricefront.orders.store.OrderStore;
import dev.pricefront.plumbing.EnumNames;
import dev.pricefront.plumbing.Json;
import dev.pricefront.plumbing.Urls;
import dev.pricefront.site.Copy;
import dev.pricefront.site.Plan;
import dev.pricefront.visitor.AcceptLanguage;
import dev.pricefront.web.http.ApiFields;
import dev.pricefront.web.http.ApiKey;
import dev.pricefront.web.http.CachePolicy;
import dev.pricefront.web.http.Deployment;
import dev.pricefront.web.http.HttpError;
import dev.pricefront.web.http.HttpExchange;
import dev.pricefront.web.http.Router;
import dev.pricefront.web.pages.CurrencyChoice;
import dev.pricefront.web.publish.SitePublisher;
import dev.pricefront.web.publish.SiteSnapshot;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * {@code /api/checkout} and {@code /api/portal}: links for a buyer whom the seller's backend knows.
 */
public record BillingApi(
    SitePublisher publisher,
    CheckoutService checkouts,
    BillingGateway billing,
    OrderStore orders,
    ApiKey apiKey,
    Deployment deployment) {
  public void addTo(Router routes) {
    routes.post("/api/checkout", apiKey.guarding(this::checkout));
    routes.post("/api/portal", apiKey.guarding(this::portal));
  }

  /** The caller has the API key, so the country that it names is trusted for regional prices. */
  private void checkout(HttpExchange exchange) {
    var fields =
        ApiFields.of(
            exchange,
            "plan",
            "interval",
            "currency",
            "quantity",
            "price",
            "customer",
            "email",
            "ref",
            "country",
            "lang",
            "trial");
    var snapshot = publisher.live();
    var catalog = snapshot.catalog();
    var country = fields.get("country", Country::find, "a two-letter country code");
    var buyer = buyer(fields);
    boolean trial = fields.get("trial", OrderLookup::flag, "true or false").orElse(true);
    var accepted = accepted(form(fields, catalog, country), fields.text("price"), catalog, country);
    try {
      var shown = Order.Shown.of(accepted, Optional.empty(), country, language(fields, snapshot));
      var opened =
          checkouts.openForKnown(
              trial ? shown : shown.withoutTrial(), accepted.offer(), buyer, snapshot.products());
      var json = Json.object().put("url", opened.url().toString());
      exchange.sendJson(
          201,
          json.set(
              "order", OrderJson.of(orders.details(opened.order().id()).orElseThrow().order())),
          CachePolicy.NEVER);
    } catch (CheckoutService.Conflict e) {
      throw new HttpError(409, e.getMessage());
    }
  }

  private static Buyer buyer(ApiFields fields) {
    var email =
        fields.get("email", text -> Optional.of(text).filter(Buyer::isEmail), "an e-mail address");
    var ref =
        fields.get("ref", text -> Buyer.of(text, ""), "at most 200 characters").map(Buyer::ref);
    return new Buyer(ref.orElse(""), email.orElse(""), customer(fields).orElse(""));
  }

  /** The request as a buy form, with the currency filled in if the caller left it out. */
  private CheckoutForm form(ApiFields fields, Catalog catalog, Optional<Country> country) {
    fields.matching("quantity", "[0-9]+", "a whole number");
    var form = new HashMap<>(fields.values());
    if (!form.containsKey("currency")) {
      var billedIn = customer(fields).flatMap(billing::currencyOf);
      form.put(
          "currency",
          CurrencyChoice.of(catalog, country, country, billedIn).currency().getCurrencyCode());
    }
    form.putIfAbsent("price", "any");
    return CheckoutForm.of(form);
  }

  private static String explain(CheckoutForm.Flaw flaw, Optional<Plan> plan) {
    if (flaw == CheckoutForm.Flaw.PLAN) {
      return "That plan and interval are not on offer. Send both; interval is month, year or once.";
    }
    var range =
        plan.filter(known -> flaw == CheckoutForm.Flaw.QUANTITY)
            .map(Plan::quantities)
            .map(seats -> " This plan takes from " + seats.min() + " to " + seats.max() + ".");
    return "That " + EnumNames.of(flaw) + " is not on offer." + range.orElse("");
  }

  /** No page was shown, so today's price applies. It is a 409 if the caller named another Price. */
  private static CheckoutForm.Accepted accepted(
      CheckoutForm form, Optional<String> price, Catalog catalog, Optional<Country> country) {
    var review = form.review(catalog, country);
    if (review instanceof CheckoutForm.Refused refused) {
      throw new HttpError(400, explain(refused.flaw(), catalog.pricing().plan(form.plan())));
    }
    if (!(review instanceof CheckoutForm.Changed changed)) {
      return (CheckoutForm.Accepted) review;
    }
    if (changed.change() == CheckoutForm.Change.CURRENCY_RESTRICTED) {
      throw new HttpError(
          400, "That currency is restricted to its own countries. Send the buyer's country.");
    }
    if (price.filter(id -> !id.equals(changed.offer().priceId())).isPresent()) {
      throw new HttpError(
          409,
          "The price has changed. It is now "
              + changed.offer().priceId()
              + ", at "
              + changed.offer().unit()
              + ".");
    }
    return new CheckoutForm.Accepted(changed.offer(), changed.quantity());
  }

  private void portal(HttpExchange exchange) {
    var fields = ApiFields.of(exchange, "customer", "return_url", "lang");
    var customer = customer(fields).orElseThrow(() -> new HttpError(400, "customer is required."));
    var back =
        fields
            .get("return_url", Urls::web, "an http or https address")
            .orElse(deployment.url().resolve("/"));
    var url = billing.portal(customer, back.toString(), language(fields, publisher.live()));
    exchange.sendJson(201, Map.of("url", url.toString()), CachePolicy.NEVER);
  }

  private static Optional<String> customer(ApiFields fields) {
    return fields.matching("customer", "cus_\\w{1,250}", "a Stripe Customer id");
  }

  private static Locale language(ApiFields fields, SiteSnapshot snapshot) {
    return snapshot
        .languages()
        .bestFor(
            new AcceptLanguage(
                fields.get("lang", Copy::language, "a language code").stream().toList()));
  }
}
