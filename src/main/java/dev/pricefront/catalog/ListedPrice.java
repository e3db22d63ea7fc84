package dev.pricefront.catalog;

import dev.pricefront.money.Money;
import dev.pricefront.site.Interval;
import dev.pricefront.site.TaxBehavior;
import java.util.Currency;
import java.util.Map;

/** A Price as the gateway holds it: one id, and an amount in each of its currencies. */
public record ListedPrice(String id, Interval interval, Map<Currency, Option> options) {
  public record Option(Money amount, TaxBehavior tax) {}
}
