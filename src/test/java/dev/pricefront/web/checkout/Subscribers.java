package dev.pricefront.web.checkout;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.money.Money;
import dev.pricefront.testing.Call;
import dev.pricefront.testing.Reply;
import dev.pricefront.testing.Shop;
import dev.pricefront.testing.TestSite;
import dev.pricefront.testing.TestStripe;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** A live site with every kind of plan, and the steps that its signed-in users take. */
final class Subscribers implements AutoCloseable {
  static final String PRICING =
      """
      site:
        name: Test Shop
        scripts: [{src: "https://stats.example/script.js"}]
      currency: {default: EUR}
      pickers: {size: {style: slider}}
      plans:
        - {id: free, kind: free, url: "https://app.example/signup"}
        - id: solo
          trial_days: 14
          prices:
            month: {EUR: 10, USD: 12}
            year: {EUR: 100, USD: 120}
        - id: team
          seats: {min: 2, max: 100}
          prices:
            month: {EUR: 20, USD: 24}
            year: {EUR: 200, USD: 240}
          intro: {month: {EUR: 5, USD: 6}}
        - id: scale
          url: https://app.example/signup
          prices: {month: {EUR: 90, USD: 99}}
          usage: [{meter: calls, month: {EUR: 1, USD: 1}}]
        - id: growth
          picker: size
          steps:
            10k: {month: {EUR: 30, USD: 33}}
            50k: {month: {EUR: 60, USD: 66}}
        - {id: course, prices: {once: {EUR: 50, USD: 60}}}
      addons:
        - {id: storage, plans: [team], quantity: {max: 9}, prices: {month: {EUR: 4, USD: 5}, year: {EUR: 40, USD: 50}}}
        - {id: setup, plans: [scale], required: true, prices: {once: {EUR: 200, USD: 220}}}
      sales:
        - {id: launch, percent: 10, plans: [scale, course]}
        - {id: friends, percent: 50, plans: [solo, team], duration: forever, code: FRIEND}
      rates: {providers: []}
      """;

  final TestSite site = TestSite.of(PRICING).withStripe();
  final TestStripe stripe = site.stripe();

  private int count;

  /** {@code subscription}: empty until they have one. */
  record User(String ref, String subscription) {}

  User newUser() {
    return new User("user-" + ++count, "");
  }

  /** {@code fields}: more for {@code /api/checkout}, as a form has them. */
  User subscriber(String fields) {
    var ref = newUser().ref();
    var opened = site.api("/api/checkout").send("POST", "ref=" + ref + "&" + fields);
    var subscription = stripe.subscribe(Shop.sessionOf(opened));
    site.hear();
    return new User(ref, subscription);
  }

  String token(String fields) {
    var reply = site.api("/api/pricing-links").send("POST", fields);
    assertThat(reply.status()).as(reply.body()).isEqualTo(201);
    return reply.json().path("token").asText();
  }

  /** Their signed page. {@code query}: empty, or choices that begin with an ampersand. */
  Reply page(User user, String query) {
    return site.visit("/?token=" + token("ref=" + user.ref()) + query).open();
  }

  Reply press(Reply page, String plan) {
    return submit(page, "#plan-" + plan + " form");
  }

  Reply submit(Reply page, String form) {
    return site.visit(page.html().expectFirst(form).attr("action")).post(page.fields(form));
  }

  /** Confirms on the stand-in's portal, to which this reply redirects. */
  Reply confirmInPortal(Reply redirect) {
    assertThat(redirect.header("Location")).as(redirect.text("main")).contains("/demo/portal/");
    return new Call(redirect.header("Location")).post(Map.of("outcome", "confirm"));
  }

  /** As "plan team 3, addon storage 2", from the site's own record. */
  String lines(User user) {
    return site.api("/api/subscriptions?ref=" + user.ref())
        .open()
        .json()
        .at("/data/0/lines")
        .valueStream()
        .map(
            line ->
                (line.path("kind").asText()
                        + " "
                        + line.path("id").asText()
                        + " "
                        + line.path("quantity").asText(""))
                    .strip())
        .collect(joining(", "));
  }

  List<String> invoices(User user) {
    return stripe.simulator().invoiceTotals(user.subscription()).stream()
        .map(Money::decimal)
        .toList();
  }

  /** Moves the clock to the middle of the user's period. */
  void passHalfOfPeriod(User user) {
    var item = stripe.get("/v1/subscriptions/" + user.subscription()).at("/items/data/0");
    var middle =
        (item.path("current_period_start").asLong() + item.path("current_period_end").asLong()) / 2;
    site.clock().advance(Duration.between(site.clock().instant(), Instant.ofEpochSecond(middle)));
  }

  @Override
  public void close() {
    site.close();
  }
}
