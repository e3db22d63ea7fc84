package dev.pricefront.orders.checkout;

import dev.pricefront.money.Money;
import dev.pricefront.orders.CheckoutForm;
import dev.pricefront.orders.Quote;
import dev.pricefront.orders.spi.ConvertingGateway;
import dev.pricefront.orders.spi.Gateway;
import dev.pricefront.orders.spi.Gateways;
import dev.pricefront.orders.store.QuoteStore;
import dev.pricefront.plumbing.RandomIds;
import dev.pricefront.rates.Rates;
import dev.pricefront.rates.model.Rate;
import dev.pricefront.site.QuoteSettings;
import dev.pricefront.storage.Database;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;

/** Makes quotes and keeps them. */
public final class QuoteService {
  private static final MathContext RATE_DIGITS = new MathContext(10, RoundingMode.HALF_EVEN);

  /**
   * An expired quote is kept this long, so that a buyer who comes back to it can be given a new
   * one.
   */
  private static final Duration KEEP = Duration.ofDays(7);

  private final QuoteStore store;
  private final Gateways gateways;
  private final Rates rates;
  private final Supplier<QuoteSettings> quoteSettings;
  private final Clock clock;

  private record LockedRate(Quote.Conversion conversion, Instant until) {}

  public QuoteService(
      Database database,
      Gateways gateways,
      Rates rates,
      Supplier<QuoteSettings> quoteSettings,
      Clock clock) {
    this.store = new QuoteStore(database);
    this.gateways = gateways;
    this.rates = rates;
    this.quoteSettings = quoteSettings;
    this.clock = clock;
  }

  /**
   * Nothing, if there is no usable rate. A gateway that sets its own may throw {@link
   * GatewayException}.
   */
  public Optional<Quote> make(
      CheckoutForm.Accepted accepted, String gatewayName, Currency currency, Locale language) {
    var gateway = gateways.get(gatewayName);
    var base = accepted.purchase().total();
    var same = currency.equals(base.currency());
    var locked = same ? Optional.<LockedRate>empty() : lockRate(gateway, base.currency(), currency);
    if (!same && locked.isEmpty()) {
      return Optional.empty();
    }
    var conversion = locked.map(LockedRate::conversion);
    var total =
        conversion
            .map(c -> convert(base, c.rate(), gateway))
            .orElseGet(() -> chargeable(base, gateway));
    var quote =
        new Quote(
            RandomIds.random("qt_"),
            gatewayName,
            CheckoutForm.of(accepted),
            base,
            total,
            conversion,
            language,
            locked.map(LockedRate::until).orElseGet(this::holdsUntil));
    store.add(quote);
    return Optional.of(quote);
  }

  public Optional<Quote> find(String id) {
    return store.find(id);
  }

  public Duration timeLeft(Quote quote) {
    return Duration.between(clock.instant(), quote.expiresAt());
  }

  public boolean hasExpired(Quote quote) {
    return !clock.instant().isBefore(quote.expiresAt());
  }

  /** Deletes old quotes. An order keeps its own copy of its quote. */
  public void prune() {
    store.deleteExpiredBefore(clock.instant().minus(KEEP));
  }

  /** Rounds only once. Rounding to cents first would turn 1.496 into 1.50 and then into 2. */
  private static Money convert(Money base, Rate rate, Gateway gateway) {
    // A gateway that converts is sent the base amount, so that is first rounded to what it can
    // charge.
    var given = gateway instanceof ConvertingGateway ? chargeable(base, gateway) : base;
    var step = gateway.step(rate.to());
    var steps =
        given
            .major()
            .multiply(rate.toUnits())
            .divide(rate.fromUnits().multiply(step.major()), 0, RoundingMode.HALF_EVEN);
    return step.times(steps.longValueExact());
  }

  private static Money chargeable(Money amount, Gateway gateway) {
    return amount.roundedTo(gateway.step(amount.currency()), RoundingMode.HALF_EVEN);
  }

  private Optional<LockedRate> lockRate(Gateway gateway, Currency from, Currency to) {
    var settings = quoteSettings.get();
    var market = rates.chargeable(from, to, settings.maxRateAge());
    if (gateway instanceof ConvertingGateway converting) {
      return converting.rate(from, to).map(own -> lockGatewayRate(own, market.map(Rate::value)));
    }
    // The buyer's rate is rounded before it is used, so that the one shown gives the total shown.
    return market.map(
        rate -> {
          var value =
              rate.value()
                  .multiply(BigDecimal.ONE.add(settings.markup().movePointLeft(2)), RATE_DIGITS);
          var buyerRate = Rate.of(from, to, value, rate.date(), rate.source());
          return new LockedRate(
              new Quote.Conversion(
                  buyerRate,
                  Optional.of(rate.value()),
                  Optional.of(settings.markup()),
                  Optional.empty()),
              holdsUntil());
        });
  }

  private LockedRate lockGatewayRate(ConvertingGateway.OwnRate own, Optional<BigDecimal> market) {
    var markup =
        market.map(
            m ->
                own.rate()
                    .value()
                    .subtract(m)
                    .movePointRight(2)
                    .divide(m, 2, RoundingMode.HALF_EVEN));
    return new LockedRate(
        new Quote.Conversion(own.rate(), market, markup, Optional.of(own.id())),
        Collections.min(List.of(own.expiresAt(), holdsUntil())));
  }

  private Instant holdsUntil() {
    return clock.instant().plus(quoteSettings.get().hold());
  }
}
