package dev.pricefront.web.api;

import static java.util.stream.Collectors.joining;

import dev.pricefront.catalog.Catalog;
import dev.pricefront.catalog.Choices;
import dev.pricefront.money.Country;
import dev.pricefront.orders.Buyer;
import dev.pricefront.orders.Campaign;
import dev.pricefront.orders.CheckoutForm;
import dev.pricefront.orders.Order;
import dev.pricefront.orders.OrderJson;
import dev.pricefront.orders.account.LinkSigner;
import dev.pricefront.orders.checkout.CheckoutService;
import dev.pricefront.orders.spi.BillingGateway;
import dev.pricefront.orders.store.OrderStore;
import dev.pricefront.plumbing.EnumNames;
import dev.pricefront.plumbing.Json;
import dev.pricefront.plumbing.Urls;
import dev.pricefront.site.Copy;
import dev.pricefront.site.Plan;
import dev.pricefront.site.Pricing;
import dev.pricefront.visitor.AcceptLanguage;
import dev.pricefront.web.http.ApiFields;
import dev.pricefront.web.http.CachePolicy;
import dev.pricefront.web.http.Deployment;
import dev.pricefront.web.http.HttpError;
import dev.pricefront.web.http.HttpExchange;
import dev.pricefront.web.http.Router;
import dev.pricefront.web.pages.CurrencyChoice;
import dev.pricefront.web.publish.SitePublisher;
import dev.pricefront.web.render.SiteSnapshot;
import dev.pricefront.web.security.ApiKey;
import java.net.URI;
import java.time.Clock;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * {@code /api/checkout} and {@code /api/portal}: links for a buyer whom the seller's backend knows.
 */
public record BillingApi(
    SitePublisher publisher,
    CheckoutService checkouts,
    BillingGateway billing,
    OrderStore orders,
    ApiKey apiKey,
    Deployment deployment,
    Clock clock) {
  private static final int MAX_URL = 2_000;

  public void addTo(Router routes) {
    routes.post("/api/checkout", apiKey.guarding(this::checkout));
    routes.post("/api/portal", apiKey.guarding(this::portal));
  }

  /** The caller has the API key, so the country that it names is trusted for regional prices. */
  private void checkout(HttpExchange exchange) {
    var snapshot = publisher.live();
    var catalog = snapshot.catalog();
    var fields = ApiFields.of(exchange, fieldNames(catalog.pricing()));
    var country = fields.get("country", Country::find, "a two-letter country code");
    var refIsTag = snapshot.website().refIsCampaign() && fields.text(Buyer.ID).isPresent();
    var buyer = buyer(fields).with(Campaign.read(fields.values(), refIsTag));
    var returns =
        new Order.Returns(returnUrl(fields, "success_url"), returnUrl(fields, "cancel_url"));
    boolean trial = fields.get("trial", OrderLookup::flag, "true or false").orElse(true);
    var accepted = accepted(form(fields, catalog, country), fields.text("price"), catalog, country);
    try {
      var shown =
          Order.Shown.of(
              accepted.purchase(), Optional.empty(), country, language(fields, snapshot));
      var opened =
          checkouts.openForKnown(
              trial ? shown : shown.withoutTrial(), accepted, buyer, returns, snapshot.products());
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

  private static String[] fieldNames(Pricing pricing) {
    return Stream.of(
            Stream.of(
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
                "trial",
                "success_url",
                "cancel_url",
                Buyer.ID,
                Choices.CODE),
            Stream.of(
                "utm_source",
                "utm_medium",
                "utm_campaign",
                "utm_term",
                "utm_content",
                "utm_id",
                "gclid",
                "gbraid",
                "wbraid",
                "fbclid",
                "msclkid",
                Campaign.PACKED),
            pricing.layout().pickers().stream().map(picker -> Choices.STEP + picker.id()),
            pricing.addons().stream().map(addon -> Choices.ADDON + addon.id()))
        .flatMap(names -> names)
        .toArray(String[]::new);
  }

  static Buyer buyer(ApiFields fields) {
    // In this API, ref is the buyer's id even on a site whose pages use it as a campaign tag,
    // unless client_reference_id is sent.
    var idName = fields.text(Buyer.ID).isPresent() ? Buyer.ID : "ref";

    var email =
        fields.get("email", text -> Optional.of(text).filter(Buyer::isEmail), "an e-mail address");
    var ref =
        fields.get(idName, text -> Buyer.of(text, ""), "at most 200 characters").map(Buyer::ref);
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
      return "That plan and interval are not on offer. Send both; interval is a term such as month, year or once.";
    }
    if (flaw == CheckoutForm.Flaw.STEP) {
      var known = plan.orElseThrow();
      return "That step is not on offer. Send step."
          + known.picker()
          + " as one of: "
          + known.steps().stream().map(Plan.Step::id).collect(joining(", "))
          + ".";
    }
    if (flaw == CheckoutForm.Flaw.ADDON) {
      return "An add-on is not offered with this plan, or not in that number. /api/pricing lists them.";
    }
    var range =
        plan.filter(known -> flaw == CheckoutForm.Flaw.QUANTITY)
            .map(Plan::quantities)
            .map(seats -> " This plan takes from " + seats.min() + " to " + seats.max() + ".");
    return "That " + EnumNames.of(flaw) + " is not on offer." + range.orElse("");
  }

  /** No page was shown, so today's price applies. It is a 409 if the caller named another Price. */
  private CheckoutForm.Accepted accepted(
      CheckoutForm form, Optional<String> price, Catalog catalog, Optional<Country> country) {
    var now = clock.instant();
    var code = form.extras().getOrDefault(Choices.CODE, "");
    if (!code.isEmpty()
        && catalog.pricing().sales().stream()
            .noneMatch(sale -> sale.code().equalsIgnoreCase(code) && sale.runsAt(now))) {
      throw new HttpError(400, "No sale is running with that code.");
    }
    var review = form.review(catalog, country, now);
    if (review instanceof CheckoutForm.Refused refused) {
      throw new HttpError(
          400,
          explain(refused.flaw(), catalog.pricing().plan(form.plan().toLowerCase(Locale.ROOT))));
    }
    if (!(review instanceof CheckoutForm.Changed changed)) {
      return (CheckoutForm.Accepted) review;
    }
    if (changed.change() == CheckoutForm.Change.CURRENCY_RESTRICTED) {
      throw new HttpError(
          400, "That currency is restricted to its own countries. Send the buyer's country.");
    }
    var offer = changed.current().offer();
    if (price.filter(id -> !id.equals(offer.priceId())).isPresent()) {
      throw new HttpError(
          409,
          "The price has changed. It is now " + offer.priceId() + ", at " + offer.unit() + ".");
    }
    return changed.current();
  }

  private static Optional<URI> returnUrl(ApiFields fields, String name) {
    return fields.get(
        name,
        text -> Urls.web(text).filter(url -> text.length() <= MAX_URL),
        "an http or https address of at most " + MAX_URL + " characters");
  }

  private void portal(HttpExchange exchange) {
    var fields = ApiFields.of(exchange, "customer", "return_url", "lang");
    var customer = customer(fields).orElseThrow(() -> new HttpError(400, "customer is required."));
    var back = returnUrl(fields, "return_url").orElse(URI.create(deployment.url() + "/"));
    var url = billing.portal(customer, back.toString(), language(fields, publisher.live()));
    exchange.sendJson(201, Map.of("url", url.toString()), CachePolicy.NEVER);
  }

  private static Optional<String> customer(ApiFields fields) {
    return fields.matching("customer", LinkSigner.CUSTOMER_ID, "a Stripe Customer id");
  }

  private static Locale language(ApiFields fields, SiteSnapshot snapshot) {
    return snapshot
        .languages()
        .bestFor(
            new AcceptLanguage(
                fields.get("lang", Copy::language, "a language code").stream().toList()));
  }
}
