package dev.pricefront.app;

import dev.pricefront.gateway.CallLimiter;
import dev.pricefront.rates.RateServices;
import java.time.Duration;

/** How long a gateway and a rate provider may take to answer. Only tests change them. */
public record Timeouts(Duration gateway, Duration rateProvider) {
  public static final Timeouts STANDARD = new Timeouts(CallLimiter.TIMEOUT, RateServices.TIMEOUT);
}
