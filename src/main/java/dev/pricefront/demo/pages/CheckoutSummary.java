package dev.pricefront.demo.pages;

import com.fasterxml.jackson.databind.JsonNode;
import dev.pricefront.demo.api.CurrencyUnits;
import dev.pricefront.demo.api.FakeStripeStore;
import dev.pricefront.demo.checkout.FakeSessions;
import dev.pricefront.demo.checkout.SessionLines;
import dev.pricefront.demo.checkout.SessionOptions;
import dev.pricefront.demo.pages.CheckoutView.Row;
import dev.pricefront.demo.prices.Bill;
import dev.pricefront.demo.prices.BillCalculator;
import dev.pricefront.demo.prices.BillingPeriods;
import dev.pricefront.demo.prices.FakeCoupons;
import dev.pricefront.demo.prices.FakePrices;
import dev.pricefront.money.Currencies;
import dev.pricefront.money.PriceFormat;
import java.math.BigDecimal;
import java.text.NumberFormat;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Puts a Session into words: its lines, what is due today, and what is due later. */
public final class CheckoutSummary {
  private static final PriceFormat FORMAT = PriceFormat.of(Locale.ENGLISH);

  private final JsonNode session;
  private final String currency;
  private final long trialDays;
  private final Bill today;
  private final Optional<JsonNode> coupon;
  private final FakeCoupons coupons;
  private final BillCalculator calculator;

  public CheckoutSummary(JsonNode session, FakeCoupons coupons, BillCalculator calculator) {
    this.session = session;
    this.currency = session.path("currency").asText();
    this.trialDays = session.path("_trial_days").asLong();
    this.today = SessionLines.bill(session);
    this.coupon = Optional.ofNullable(session.get("_coupon"));
    this.coupons = coupons;
    this.calculator = calculator;
  }

  CheckoutView view(boolean declined, String backUrl) {
    var recurring =
        today.lines().stream().map(Bill.Line::price).filter(FakePrices::recurs).findFirst();
    var needsCard = FakeSessions.collectsCard(session);
    var name = session.at("/_coupon/name");
    var discount =
        new Row(
            name.isTextual() ? name.asText() : "Discount",
            List.of(),
            "−" + money(today.discount()));
    return new CheckoutView(
        session.at("/line_items/data/0/description").asText(),
        recurring.map(this::terms).orElse("One payment"),
        session.at("/line_items/data").valueStream().map(this::row).toList(),
        today.discount() == 0 ? "" : money(today.subtotal()),
        today.discount() == 0 ? Optional.empty() : Optional.of(discount),
        money(session.path("amount_total").asLong()),
        recurring.map(this::later).orElse(List.of()),
        asked(),
        needsCard,
        needsCard ? "Pay" : trialDays > 0 ? "Start trial" : "Confirm",
        FakeStripeStore.is(session, "status", "open"),
        declined,
        backUrl);
  }

  private String terms(JsonNode price) {
    var every = "every " + BillingPeriods.length(price);
    return trialDays == 0
        ? "Billed " + every
        : trialDays + (trialDays == 1 ? " day" : " days") + " free, then billed " + every;
  }

  private Row row(JsonNode line) {
    var price = line.path("price");
    var name = line.path("description").asText();
    if (FakePrices.isMetered(price)) {
      return new Row(name, rates(price), "By usage");
    }
    var quantity = line.path("quantity").asLong();
    var label = quantity == 1 ? name : name + " × " + FORMAT.number(quantity);
    var amount = money(line.path("amount_subtotal").asLong());
    if (FakePrices.recurs(price) && trialDays > 0) {
      var full = money(calculator.line(price, currency, quantity).subtotal());
      return new Row(label, List.of(full + " after the trial"), amount);
    }
    var once = !FakePrices.recurs(price) && FakeStripeStore.is(session, "mode", "subscription");
    return new Row(label, once ? List.of("Paid once") : List.of(), amount);
  }

  /** One row for each run of equal payments, until the amount no longer changes. */
  private List<Row> later(JsonNode price) {
    var now = session.path("created").asLong();
    var anchor = now + Duration.ofDays(trialDays).toSeconds();
    var first = trialDays > 0 ? anchor : BillingPeriods.end(price, now, anchor);
    var lines =
        today.lines().stream()
            .filter(line -> FakePrices.recurs(line.price()) && !FakePrices.isMetered(line.price()))
            .map(line -> calculator.line(line.price(), currency, line.quantity()))
            .toList();
    var left = coupon.filter(given -> !coupons.isUsedUp(given, today.subtotal()));
    var full = new Bill(lines).total();
    var reduced = calculator.bill(lines, currency, left).total();
    var every = "Every " + BillingPeriods.length(price) + " from ";
    if (reduced == full || FakeStripeStore.is(left.orElseThrow(), "duration", "forever")) {
      return List.of(payment(every, first, reduced));
    }
    long couponEnd = FakeCoupons.end(left.orElseThrow(), now).orElse(first + 1);
    var fullFrom = first;
    var payments = 0;
    while (fullFrom < couponEnd) {
      fullFrom = BillingPeriods.end(price, fullFrom, anchor);
      payments++;
    }
    var last = payment(every, fullFrom, full);
    return payments == 0
        ? List.of(last)
        : List.of(payment(payments == 1 ? "On " : every, first, reduced), last);
  }

  private Row payment(String when, long time, long amount) {
    var metered = today.lines().stream().map(Bill.Line::price).anyMatch(FakePrices::isMetered);
    return new Row(
        when + FORMAT.date(BillingPeriods.at(time).toLocalDate()),
        metered ? List.of("Plus usage, billed after each period") : List.of(),
        money(amount));
  }

  private List<String> rates(JsonNode price) {
    var option = price.path("currency_options").path(currency);
    if (!option.has("tiers")) {
      var size = price.at("/transform_quantity/divide_by").asLong(1);
      return List.of(rate(option, size == 1 ? " each" : " per " + FORMAT.number(size)));
    }
    var rates = new ArrayList<String>();
    var below = 0L;
    for (var tier : option.path("tiers")) {
      var bound = tier.path("up_to").asLong();
      var range = bound > 0 ? "Up to " + FORMAT.number(bound) : "Over " + FORMAT.number(below);
      rates.add(range + ": " + rate(tier, " each"));
      below = bound;
    }
    return rates;
  }

  private String rate(JsonNode amounts, String per) {
    var parts = new ArrayList<String>();
    var each = BillCalculator.decimal(amounts, "unit_amount_decimal");
    var flat = BillCalculator.decimal(amounts, "flat_amount_decimal");
    if (each.signum() > 0) {
      parts.add(fraction(each) + per);
    }
    if (flat.signum() > 0) {
      parts.add(fraction(flat));
    }
    return parts.isEmpty() ? "free" : String.join(" + ", parts);
  }

  private List<String> asked() {
    var asked = new ArrayList<String>();
    if (FakeStripeStore.is(session, "billing_address_collection", "required")) {
      asked.add("a billing address");
    }
    if (SessionOptions.isOn(session, "tax_id_collection")) {
      asked.add("a tax id");
    }
    if (FakeStripeStore.is(session.path("consent_collection"), "terms_of_service", "required")) {
      asked.add("agreement to the terms");
    }
    return asked;
  }

  private String money(long amount) {
    return FORMAT.exact(CurrencyUnits.money(amount, currency));
  }

  /** An amount that may be below one minor unit. */
  private String fraction(BigDecimal amount) {
    var unit = Currencies.find(currency).orElseThrow();
    var format = NumberFormat.getCurrencyInstance(Locale.ENGLISH);
    format.setCurrency(unit);
    format.setMinimumFractionDigits(unit.getDefaultFractionDigits());
    format.setMaximumFractionDigits(15);
    return format.format(CurrencyUnits.major(amount, currency));
  }
}
