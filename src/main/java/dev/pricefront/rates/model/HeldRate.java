package dev.pricefront.rates.model;

import java.util.Currency;

/** A rate that failed validation, and waits for the operator to accept it. */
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
