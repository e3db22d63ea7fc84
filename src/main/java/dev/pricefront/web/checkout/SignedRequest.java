package dev.pricefront.web.checkout;

import dev.pricefront.catalog.Catalog;
import dev.pricefront.orders.CheckoutForm;
import dev.pricefront.orders.account.Account;
import dev.pricefront.orders.account.CurrentPlan;
import dev.pricefront.orders.account.SignedLink;
import dev.pricefront.web.http.HttpExchange;
import dev.pricefront.web.view.LinkStatus;
import java.util.Map;
import java.util.Optional;

/**
 * A form from a signed page, whose token has been verified and whose account has just been read.
 */
record SignedRequest(
    CheckoutRequest request, Map<String, String> fields, SignedLink link, Account account) {

  HttpExchange exchange() {
    return request.exchange();
  }

  Catalog catalog() {
    return request.catalog();
  }

  String field(String name) {
    return fields.getOrDefault(name, "");
  }

  /** What the form asks for, if it is on offer to this user just as their page showed it. */
  Optional<CheckoutForm.Accepted> cart() {
    var review =
        CheckoutForm.of(fields)
            .review(
                catalog(),
                request.visitor().provenCountry(),
                request.now(),
                account.eligibility(catalog()));
    if (!(review instanceof CheckoutForm.Accepted cart)
        || !field(LinkStatus.SHOWN_TO).equals(LinkStatus.kindOf(account))) {
      return Optional.empty();
    }
    var billed = account.billingCurrency(catalog(), request.visitor().unlocked());
    return billed.filter(currency -> !currency.equals(cart.offer().currency())).isPresent()
        ? Optional.empty()
        : Optional.of(cart);
  }

  /** The subscription, if this site can change it. */
  Optional<CurrentPlan> changeable() {
    return account.plan().filter(plan -> plan.canChange(catalog()));
  }
}
