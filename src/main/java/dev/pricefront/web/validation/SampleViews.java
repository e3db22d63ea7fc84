package dev.pricefront.web.validation;

import dev.pricefront.catalog.Offer;
import dev.pricefront.catalog.Wording;
import dev.pricefront.orders.Buyer;
import dev.pricefront.orders.CheckoutForm;
import dev.pricefront.orders.Quote;
import dev.pricefront.orders.spi.SelfService;
import dev.pricefront.plumbing.BasePath;
import dev.pricefront.rates.model.Rate;
import dev.pricefront.web.view.ChangeView;
import dev.pricefront.web.view.Converter;
import dev.pricefront.web.view.Notice;
import dev.pricefront.web.view.QuoteView;
import dev.pricefront.web.view.RateCurve;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Made-up views, with which the templates that only a purchase shows are rendered once. */
final class SampleViews {
  private SampleViews() {}

  static Notice notice(Wording wording) {
    var notice =
        Notice.of("neutral", "changed.price", Map.of(), wording)
            .leadingTo("/", wording.text("ui.back"));
    return firstOffer(wording)
        .map(
            offer ->
                notice.offering(
                    offer,
                    offer.plan().quantities().min(),
                    Buyer.UNKNOWN,
                    wording.text("ui.continue"),
                    wording))
        .orElse(notice);
  }

  static Converter converter(Rate rate, Wording wording) {
    var request =
        new Converter.Request("1", rate.from(), rate.to(), Optional.empty(), 1, rate.date());
    var later =
        Rate.of(rate.from(), rate.to(), BigDecimal.TEN, rate.date().plusDays(1), rate.source());
    var result = Converter.Result.of(BigDecimal.ONE, rate, request, wording);
    return Converter.of(
        request, List.of(), Optional.of(result), "", RateCurve.of(List.of(rate, later)), wording);
  }

  static QuoteView quote(Offer offer, Rate rate, Wording wording) {
    var conversion =
        new Quote.Conversion(
            rate, Optional.of(BigDecimal.ONE), Optional.of(BigDecimal.ZERO), Optional.empty());
    var form = CheckoutForm.of(Map.of("quantity", "2"));
    var cart = new CheckoutForm.Accepted(offer.purchase(2, Map.of()), "");
    var quote =
        new Quote(
            "",
            "",
            form,
            offer.total(2),
            offer.total(2),
            Optional.of(conversion),
            wording.language(),
            Instant.EPOCH);
    var option = new QuoteView.PaymentOption(Optional.empty(), "", rate.to(), true);
    return QuoteView.of(
        quote,
        cart,
        option,
        List.of(option),
        Buyer.UNKNOWN,
        Duration.ZERO,
        "expired",
        BasePath.ROOT,
        wording);
  }

  static ChangeView change(Offer offer, Wording wording) {
    var total = offer.smallest().total();
    var proration = new SelfService.Proration(total.times(-1), total, total, total);
    return ChangeView.of(
        new CheckoutForm.Accepted(offer.smallest(), ""),
        proration,
        true,
        new ChangeView.Links("/", Map.of(), "/"),
        wording);
  }

  static Optional<Offer> firstOffer(Wording wording) {
    return wording.catalog().plans().stream()
        .flatMap(plan -> wording.catalog().offers(plan, wording.terms()).stream())
        .findFirst();
  }
}
