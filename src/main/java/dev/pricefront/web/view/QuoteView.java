package dev.pricefront.web.view;

import dev.pricefront.catalog.CouponSpec;
import dev.pricefront.catalog.Wording;
import dev.pricefront.orders.Buyer;
import dev.pricefront.orders.CheckoutForm;
import dev.pricefront.orders.Quote;
import dev.pricefront.orders.spi.Gateways;
import dev.pricefront.plumbing.BasePath;
import dev.pricefront.plumbing.Urls;
import dev.pricefront.site.TaxBehavior;
import gg.jte.Content;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Currency;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * A quote, ready to confirm.
 *
 * @param warning why the buyer's earlier quote was replaced; usually empty
 * @param total the amount that will be charged, as an element
 * @param notes on rounding and on how long it holds
 * @param email present if the gateway needs an e-mail address; an empty string if none is known yet
 * @param others the other ways to pay, each a form that posts to {@code /checkout}
 */
public record QuoteView(
    String title,
    String warning,
    List<Row> rows,
    Content total,
    String tax,
    List<String> notes,
    String action,
    Content fields,
    Optional<String> email,
    String button,
    List<Other> others,
    String backUrl) {

  public record Row(String label, String value) {}

  public record Other(Content fields, String label) {}

  /** A gateway and a currency to pay in. {@code gateway} is empty for the ordinary checkout. */
  public record PaymentOption(
      Optional<String> gateway, String title, Currency currency, boolean needsEmail) {}

  /** {@code warning} is the last part of a copy key, or empty. */
  public static QuoteView of(
      Quote quote,
      CheckoutForm.Accepted cart,
      PaymentOption option,
      List<PaymentOption> others,
      Buyer buyer,
      Duration timeLeft,
      String warning,
      BasePath base,
      Wording wording) {
    var format = wording.format();
    var purchase = cart.purchase();
    var offer = purchase.offer();
    var rows = new ArrayList<Row>();
    var notes = new ArrayList<String>();
    var count = quote.quantity() > 1 ? format.number(quote.quantity()) + " × " : "";
    var isSimple = purchase.lines().size() == 1;
    if (!isSimple) {
      new OptionsFactory(offer, wording)
          .breakdown(purchase)
          .forEach(row -> rows.add(new Row(row.label(), row.value())));
    }
    if (!quote.base().equals(quote.total())) {
      var label = wording.text("ui.quote.price", Map.of("code", quote.base().code()));
      rows.add(new Row(label, format.exact(quote.base())));
    }
    quote
        .conversion()
        .ifPresent(
            conversion -> {
              var rate = conversion.rate();
              Function<BigDecimal, String> text =
                  value -> "1 " + rate.from() + " = " + format.number(value) + " " + rate.to();
              conversion
                  .market()
                  .ifPresent(
                      market ->
                          rows.add(new Row(wording.text("ui.quote.market"), text.apply(market))));
              conversion
                  .markup()
                  .ifPresent(
                      markup ->
                          rows.add(
                              new Row(wording.text("ui.quote.markup"), format.percent(markup))));
              rows.add(new Row(wording.text("ui.quote.rate"), text.apply(rate.value())));
              notes.add(wording.text("ui.estimate_date", Map.of("date", format.date(rate.date()))));
              if (quote.quantity() > 1 && isSimple) {
                var each = rate.convert(offer.unit());
                rows.add(
                    new Row(
                        new PriceWords(wording).seatsLabel(offer.plan()),
                        count + format.exact(each)));
                if (!each.times(quote.quantity()).equals(rate.convert(quote.base()))) {
                  notes.add(wording.text("ui.quote.rounding"));
                }
              }
            });
    if (purchase.coupon().filter(coupon -> coupon.kind() == CouponSpec.Kind.REGIONAL).isPresent()) {
      notes.add(
          0, wording.text("ui.discount", Map.of("percent", format.percent(offer.discount()))));
    }
    if (quote.isRoundedForGateway()) {
      notes.add(
          wording.text(
              "ui.quote.gateway_rounding", Map.of("gateway", format.isolate(option.title()))));
    }
    notes.add(
        wording.counted(
            "ui.quote.holds", (int) Math.max(1, timeLeft.plusSeconds(5).toMinutes()), Map.of()));
    // Only Stripe adds tax to the amount.
    var taxed =
        offer.tax() == TaxBehavior.INCLUSIVE
            || (offer.tax() == TaxBehavior.EXCLUSIVE && quote.gateway().equals(Gateways.STRIPE));
    var carried =
        new LinkedHashMap<>(buyer.parameters(wording.catalog().pricing().website().refName()));
    if (option.needsEmail()) {
      carried.remove("email");
    }
    return new QuoteView(
        count + wording.name(offer.plan()),
        warning.isEmpty() ? "" : wording.text("ui.quote." + warning),
        rows,
        PriceTag.chargeable(offer, quote.total(), quote.total(), format.exact(quote.total())),
        taxed ? wording.text("ui.tax." + offer.tax()) : "",
        notes,
        base.to("/quote/" + quote.id()),
        Markup.hiddenFields(carried),
        Optional.of(buyer.email()).filter(known -> option.needsEmail()),
        wording.text(
            "ui.quote.pay",
            Map.of(
                "price",
                format.isolate(format.exact(quote.total())),
                "gateway",
                format.isolate(option.title()))),
        others.stream().map(other -> other(other, cart, buyer, wording)).toList(),
        Urls.withQuery(
            base.to("/" + wording.language().toLanguageTag() + "/pricing"),
            buyer.parameters(wording.catalog().pricing().website().refName())));
  }

  private static Other other(
      PaymentOption option, CheckoutForm.Accepted cart, Buyer buyer, Wording wording) {
    var fields = buyer.parameters(wording.catalog().pricing().website().refName());

    option
        .gateway()
        .ifPresent(
            name ->
                fields.putAll(
                    Map.of("gateway", name, "pay_in", option.currency().getCurrencyCode())));
    var label =
        wording.text(
            "ui.quote.other",
            Map.of(
                "code",
                option.currency().getCurrencyCode(),
                "gateway",
                wording.format().isolate(option.title())));
    return new Other(BuyForm.fixedFields(cart, fields, wording), label);
  }
}
