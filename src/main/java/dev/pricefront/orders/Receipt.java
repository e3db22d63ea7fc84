package dev.pricefront.orders;

import dev.pricefront.money.Money;
import java.util.Locale;

/** How a checkout stands, by the gateway's own word. */
public record Receipt(State state, String plan, Money total, Locale language) {
  public enum State {
    PAID,
    TRIAL,
    PENDING,
    OPEN,
    EXPIRED
  }
}
