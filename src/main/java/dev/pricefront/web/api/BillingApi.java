package dev.pricefront.web.api;

import dev.pricefront.money.Country;
import dev.pricefront.orders.Buyer;
import dev.pricefront.orders.Cart;
import dev.pricefront.orders.Order;
import dev.pricefront.orders.OrderJson;
import dev.pricefront.orders.checkout.Checkout;
import dev.pricefront.orders.services.Orders;
import dev.pricefront.plumbing.Json;
import dev.pricefront.plumbing.Urls;
import dev.pricefront.plumbing.Words;
import dev.pricefront.site.Copy;
import dev.pricefront.visitor.AcceptLanguage;
import dev.pricefront.visitor.Visit;
import dev.pricefront.web.http.ApiKey;
import dev.pricefront.web.http.Caching;
import dev.pricefront.web.http.Deployment;
import dev.pricefront.web.http.Exchange;
import dev.pricefront.web.http.Fields;
import dev.pricefront.web.http.Refusal;
import dev.pricefront.web.http.Routes;
import dev.pricefront.web.publish.Edition;
import dev.pricefront.web.publish.Publisher;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * {@code /api/checkout} and {@code /api/portal}: links for a buyer whom the seller's backend knows.
 */
public record BillingApi(Publisher publisher, Orders orders, ApiKey apiKey, Deployment deployment) {
  public void addTo(Routes routes) {
    routes.post("/api/checkout", apiKey.guarding(this::checkout));
    routes.post("/api/portal", apiKey.guarding(this::portal));
  }

  /** The caller has the key, so its word on the country counts as proof. */
  private void checkout(Exchange exchange) {
    var fields =
        Fields.of(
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
    var edition = publisher.live();
    var catalog = edition.catalog();
    var country = fields.get("country", Country::find, "a two-letter country code");
    var email =
        fields
            .get("email", text -> Optional.of(text).filter(Buyer::isEmail), "an e-mail address")
            .orElse("");
    var ref =
        fields
            .get("ref", text -> Buyer.of(text, ""), "at most 200 characters")
            .map(Buyer::ref)
            .orElse("");
    boolean trial = fields.get("trial", OrdersApi::flag, "true or false").orElse(true);
    fields.matching("quantity", "[0-9]+", "a whole number");
    var buyer = new Buyer(ref, email, customer(fields).orElse(""));
    var form = new HashMap<>(fields.values());
    form.computeIfAbsent(
        "currency",
        absent -> {
          var billed = customer(fields).flatMap(orders.billing()::currencyOf);
          return new Visit(country, country, billed, Optional.empty())
              .choose(catalog.pricing().currencies(), catalog.currencies())
              .currency()
              .getCurrencyCode();
        });
    form.putIfAbsent("price", "any");
    var accepted = accepted(Cart.of(form).review(catalog, country), fields.text("price"));
    try {
      var shown = Order.Shown.of(accepted, Optional.empty(), country, language(fields, edition));
      var opened =
          orders
              .checkout()
              .openForKnown(
                  trial ? shown : shown.withoutTrial(),
                  accepted.offer(),
                  buyer,
                  edition.draft().offering());
      var json = Json.object().put("url", opened.url().toString());
      exchange.sendJson(
          201,
          json.set(
              "order",
              OrderJson.of(orders.store().file(opened.order().id()).orElseThrow().order())),
          Caching.NEVER);
    } catch (Checkout.Conflict e) {
      throw new Refusal(409, e.getMessage());
    }
  }

  /** No page was shown, so today's terms apply, unless the caller named another Price. */
  private static Cart.Accepted accepted(Cart.Review review, Optional<String> price) {
    if (review instanceof Cart.Refused refused) {
      throw new Refusal(
          400,
          refused.flaw() == Cart.Flaw.PLAN
              ? "That plan and interval are not on offer. Send both; interval is month, year or once."
              : "That " + Words.of(refused.flaw()) + " is not on offer.");
    }
    if (!(review instanceof Cart.Changed changed)) {
      return (Cart.Accepted) review;
    }
    if (changed.change() == Cart.Change.CURRENCY_RESTRICTED) {
      throw new Refusal(
          400, "That currency is restricted to its own countries. Send the buyer's country.");
    }
    if (price.filter(id -> !id.equals(changed.offer().priceId())).isPresent()) {
      throw new Refusal(
          409,
          "The price has changed. It is now "
              + changed.offer().priceId()
              + ", at "
              + changed.offer().unit()
              + ".");
    }
    return new Cart.Accepted(changed.offer(), changed.quantity());
  }

  private void portal(Exchange exchange) {
    var fields = Fields.of(exchange, "customer", "return_url", "lang");
    var customer = customer(fields).orElseThrow(() -> new Refusal(400, "customer is required."));
    var back =
        fields
            .get("return_url", Urls::web, "an http or https address")
            .orElse(deployment.url().resolve("/"));
    var url =
        orders.billing().portal(customer, back.toString(), language(fields, publisher.live()));
    exchange.sendJson(201, Map.of("url", url.toString()), Caching.NEVER);
  }

  private static Optional<String> customer(Fields fields) {
    return fields.matching("customer", "cus_\\w{1,250}", "a Stripe Customer id");
  }

  private static Locale language(Fields fields, Edition edition) {
    return edition
        .languages()
        .bestFor(
            new AcceptLanguage(
                fields.get("lang", Copy::language, "a language code").stream().toList()));
  }
}
