package dev.pricefront.visitor;

import dev.pricefront.money.Country;

/**
 * Where a visitor seems to be.
 *
 * @param source how we know, in words for the admin
 * @param trusted whether the visitor could not simply have claimed it
 */
public record Location(Country country, String source, boolean trusted) {}
