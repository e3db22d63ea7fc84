package dev.pricefront.catalog;

import dev.pricefront.money.Tariff;
import dev.pricefront.site.Interval;
import dev.pricefront.site.TaxBehavior;

/** A Price in one visitor's currency. */
public record LocalPrice(
    String id, String product, Interval interval, Tariff tariff, TaxBehavior tax) {}
