package dev.pricefront.site;

import dev.pricefront.plumbing.Words;

/** Whether an amount already holds the tax. */
public enum TaxBehavior {
  INCLUSIVE,
  EXCLUSIVE,
  UNSPECIFIED;

  @Override
  public String toString() {
    return Words.of(this);
  }
}
