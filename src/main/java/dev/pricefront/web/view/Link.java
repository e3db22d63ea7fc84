package dev.pricefront.web.view;

/**
 * One of several places to go, or of several options to pick.
 *
 * @param code a language tag, currency code, country code or interval
 */
public record Link(String code, String label, String url, boolean current) {}
