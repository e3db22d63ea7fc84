package dev.pricefront.orders.store;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import dev.pricefront.money.Money;
import dev.pricefront.orders.CheckoutForm;
import dev.pricefront.orders.Quote;
import dev.pricefront.plumbing.Json;
import dev.pricefront.rates.model.Rate;
import dev.pricefront.site.Interval;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Currency;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A quote as the {@code quotes} and {@code orders} tables hold it, in JSON. Existing rows must stay
 * readable, so a field may be added here but never renamed. The API's form is in {@code OrderJson}.
 */
@JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
@JsonInclude(JsonInclude.Include.NON_NULL)
record StoredQuote(
    String id,
    String gateway,
    String amount,
    String currency,
    String baseAmount,
    String baseCurrency,
    String plan,
    String price,
    int quantity,
    String baseUnitAmount,
    int discountPercent,
    String language,
    String expiresAt,
    @Nullable String rate,
    @Nullable String rateSource,
    @Nullable String rateDate,
    @Nullable String marketRate,
    @Nullable String markupPercent,
    @Nullable String gatewayQuote,
    @Nullable Map<String, String> extras) {

  static String write(Quote quote) {
    var cart = quote.cart();
    var conversion = quote.conversion();
    var rate = conversion.map(Quote.Conversion::rate);
    return Json.write(
        new StoredQuote(
            quote.id(),
            quote.gateway(),
            quote.total().decimal(),
            quote.total().code(),
            quote.base().decimal(),
            quote.base().code(),
            cart.plan(),
            cart.priceId(),
            quote.quantity(),
            cart.amount(),
            Integer.parseInt(cart.discount()),
            quote.language().toLanguageTag(),
            quote.expiresAt().toString(),
            rate.map(Rate::value).map(BigDecimal::toPlainString).orElse(null),
            rate.map(Rate::source).orElse(null),
            rate.map(Rate::date).map(LocalDate::toString).orElse(null),
            conversion
                .flatMap(Quote.Conversion::market)
                .map(BigDecimal::toPlainString)
                .orElse(null),
            conversion
                .flatMap(Quote.Conversion::markup)
                .map(BigDecimal::toPlainString)
                .orElse(null),
            conversion.flatMap(Quote.Conversion::gatewayQuote).orElse(null),
            cart.extras().isEmpty() ? null : cart.extras()));
  }

  static Quote read(String json) {
    return StoredLines.read(json, StoredQuote.class).toQuote();
  }

  private Quote toQuote() {
    var base = Money.of(new BigDecimal(baseAmount), Currency.getInstance(baseCurrency));
    var total = Money.of(new BigDecimal(amount), Currency.getInstance(currency));
    var cart =
        new CheckoutForm(
            plan,
            Interval.ONCE.toString(),
            baseCurrency,
            price,
            Integer.toString(quantity),
            baseUnitAmount,
            Integer.toString(discountPercent),
            requireNonNullElse(extras, Map.of()));
    return new Quote(
        id,
        gateway,
        cart,
        base,
        total,
        conversion(base.currency(), total.currency()),
        Locale.forLanguageTag(language),
        Instant.parse(expiresAt));
  }

  private Optional<Quote.Conversion> conversion(Currency from, Currency to) {
    if (rate == null || rateDate == null || rateSource == null) {
      return Optional.empty();
    }
    return Optional.of(
        new Quote.Conversion(
            Rate.of(from, to, new BigDecimal(rate), LocalDate.parse(rateDate), rateSource),
            Optional.ofNullable(marketRate).map(BigDecimal::new),
            Optional.ofNullable(markupPercent).map(BigDecimal::new),
            Optional.ofNullable(gatewayQuote)));
  }
}
