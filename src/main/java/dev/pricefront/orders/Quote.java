package dev.pricefront.orders;

import dev.pricefront.money.Money;
import dev.pricefront.rates.model.Rate;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;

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
}
