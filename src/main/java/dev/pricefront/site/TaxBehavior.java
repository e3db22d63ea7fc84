package dev.pricefront.site;

import dev.pricefront.plumbing.EnumNames;

/** Whether an amount already holds the tax. */
public enum TaxBehavior {
  INCLUSIVE,
  EXCLUSIVE,
  UNSPECIFIED;

  @Override
  public String toString() {
    return EnumNames.of(this);
  }
}
