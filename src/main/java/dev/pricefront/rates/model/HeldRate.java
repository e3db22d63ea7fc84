package dev.pricefront.rates.model;

import java.util.Currency;

/** A rate that was not believed, and is kept for a person to judge. */
public record HeldRate(Currency currency, Currency base, RateTable.Entry entry, String reason) {
  public boolean canBeAccepted() {
    return entry.value().signum() > 0;
  }

  @Override
  public String toString() {
    return "1 "
        + base
        + " = "
        + entry.value().toPlainString()
        + " "
        + currency
        + " from "
        + entry.source()
        + " is held back: "
        + reason
        + ".";
  }
}
