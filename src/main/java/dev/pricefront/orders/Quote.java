package dev.pricefront.orders;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.pricefront.money.Money;
import dev.pricefront.plumbing.Json;
import dev.pricefront.rates.model.Rate;
import dev.pricefront.site.Interval;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Currency;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * An amount that the server has fixed for a while. The browser only ever holds its id.
 *
 * @param cart the ordinary price that it was made from
 * @param base that cart's total
 * @param conversion absent where another gateway charges the ordinary price's own currency
 */
public record Quote(
    String id,
    String gateway,
    CheckoutForm cart,
    Money base,
    Money total,
    Optional<Conversion> conversion,
    Locale language,
    Instant expiresAt) {

  /**
   * How the total came about.
   *
   * @param rate the buyer's, markup included
   * @param market absent, as the markup is, if a gateway set the rate and we have none to compare
   *     it with
   * @param gatewayQuote the gateway's id for the rate, if it does the converting itself
   */
  public record Conversion(
      Rate rate,
      Optional<BigDecimal> market,
      Optional<BigDecimal> markup,
      Optional<String> gatewayQuote) {}

  public int quantity() {
    return Integer.parseInt(cart.quantity());
  }

  /**
   * Whether the gateway cannot charge the exact amount, so that the total is the nearest that it
   * can.
   */
  public boolean isRoundedForGateway() {
    return !conversion.map(c -> c.rate().convert(base)).orElse(base).equals(total);
  }

  /**
   * The rate that the seller is paid at, where the gateway converts and pays out the base amount.
   */
  public Optional<Rate> settlementRate() {
    return conversion
        .filter(c -> c.gatewayQuote().isPresent())
        .map(
            c ->
                new Rate(
                    total.currency(),
                    base.currency(),
                    total.major(),
                    base.major(),
                    c.rate().date(),
                    gateway));
  }

  /** As the API gives it and as it is stored, so later releases must go on reading it. */
  public ObjectNode toJson() {
    var json =
        Json.object()
            .put("id", id)
            .put("gateway", gateway)
            .put("amount", total.decimal())
            .put("currency", total.code())
            .put("base_amount", base.decimal())
            .put("base_currency", base.code())
            .put("plan", cart.plan())
            .put("price", cart.priceId())
            .put("quantity", quantity())
            .put("base_unit_amount", cart.amount())
            .put("discount_percent", Integer.parseInt(cart.discount()))
            .put("language", language.toLanguageTag())
            .put("expires_at", expiresAt.toString());
    conversion.ifPresent(
        c -> {
          json.put("rate", c.rate().value().toPlainString())
              .put("rate_source", c.rate().source())
              .put("rate_date", c.rate().date().toString());
          c.market().ifPresent(market -> json.put("market_rate", market.toPlainString()));
          c.markup().ifPresent(markup -> json.put("markup_percent", markup.toPlainString()));
          c.gatewayQuote().ifPresent(theirs -> json.put("gateway_quote", theirs));
        });
    return json;
  }

  public static Quote fromJson(String stored) {
    var json = Json.parse(stored).orElseThrow();
    UnaryOperator<String> text = name -> json.path(name).asText();
    Function<String, Optional<String>> maybe =
        name -> Optional.ofNullable(json.path(name).textValue());
    var base =
        Money.of(
            new BigDecimal(text.apply("base_amount")),
            Currency.getInstance(text.apply("base_currency")));
    var total =
        Money.of(
            new BigDecimal(text.apply("amount")), Currency.getInstance(text.apply("currency")));
    var conversion =
        maybe
            .apply("rate")
            .map(
                rate ->
                    Rate.of(
                        base.currency(),
                        total.currency(),
                        new BigDecimal(rate),
                        LocalDate.parse(text.apply("rate_date")),
                        text.apply("rate_source")))
            .map(
                rate ->
                    new Conversion(
                        rate,
                        maybe.apply("market_rate").map(BigDecimal::new),
                        maybe.apply("markup_percent").map(BigDecimal::new),
                        maybe.apply("gateway_quote")));
    var cart =
        new CheckoutForm(
            text.apply("plan"),
            Interval.ONCE.toString(),
            base.code(),
            text.apply("price"),
            text.apply("quantity"),
            text.apply("base_unit_amount"),
            text.apply("discount_percent"));
    return new Quote(
        text.apply("id"),
        text.apply("gateway"),
        cart,
        base,
        total,
        conversion,
        Locale.forLanguageTag(text.apply("language")),
        Instant.parse(text.apply("expires_at")));
  }
}
