package dev.pricefront.money;

/** Where the currency sign goes. */
public enum PriceStyle {
  /** As the language has it: "15 €" in German. */
  LOCALE,
  /** "€15" in every language. */
  SYMBOL_FIRST
}
