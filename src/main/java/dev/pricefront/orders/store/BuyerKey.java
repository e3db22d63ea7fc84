package dev.pricefront.orders.store;

import dev.pricefront.orders.Buyer;

/** The indexed columns of the orders table by which a buyer is recognized. */
enum BuyerKey {
  CUSTOMER,
  REF,
  EMAIL;

  /** SQL that compares this column with the parameter {@code :value}. */
  String condition() {
    return switch (this) {
      case CUSTOMER -> "buyer_customer = :value";
      case REF -> "buyer_ref = :value";
      case EMAIL -> "lower(buyer_email) = lower(:value)";
    };
  }

  String of(Buyer buyer) {
    return switch (this) {
      case CUSTOMER -> buyer.customer();
      case REF -> buyer.ref();
      case EMAIL -> buyer.email();
    };
  }
}
