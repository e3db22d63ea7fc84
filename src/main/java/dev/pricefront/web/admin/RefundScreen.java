package dev.pricefront.web.admin;

import dev.pricefront.money.Money;
import dev.pricefront.money.Numeral;
import dev.pricefront.orders.settlement.RefundRequest;
import dev.pricefront.orders.settlement.RefundService;
import dev.pricefront.plumbing.RandomIds;
import dev.pricefront.web.admin.view.Block;
import dev.pricefront.web.admin.view.Block.Field;
import dev.pricefront.web.admin.view.Block.Note;
import dev.pricefront.web.admin.view.Block.Tone;
import dev.pricefront.web.admin.view.Screen.Panel;
import dev.pricefront.web.api.OrderLookup;
import dev.pricefront.web.api.OrdersApi;
import dev.pricefront.web.http.ApiFields;
import dev.pricefront.web.http.HttpError;
import dev.pricefront.web.http.HttpExchange;
import dev.pricefront.web.view.Link;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Asks the admin to confirm a refund, and makes it. */
public record RefundScreen(
    AdminRouter admin, OrderLookup lookup, RefundService refunds, OrderScreen orderScreen) {
  private static final String PATH = OrdersScreen.PATH + "/{id}/refund";

  public void add() {
    admin.get(PATH, this::confirm);
    admin.post(PATH, this::refund);
  }

  /** The idempotency key is made here, so that pressing the button twice refunds once. */
  private void confirm(HttpExchange exchange) {
    var details = lookup.order(exchange);
    var payment =
        exchange
            .query("payment")
            .flatMap(details.history()::payment)
            .orElseThrow(HttpError::notFound);
    var left = details.history().refundable(payment);
    var amount =
        exchange
            .query("amount")
            .flatMap(Numeral::read)
            .map(numeral -> numeral.in(Locale.ENGLISH))
            .filter(value -> RefundService.isPartOf(left, value))
            .map(value -> Money.of(value, left.currency()));
    if (amount.isEmpty()) {
      orderScreen.show(
          exchange, 400, Optional.of("Enter an amount above 0 and up to " + left + "."));
      return;
    }
    var fields =
        List.of(
            Field.hidden("payment", payment.id()),
            Field.hidden("amount", amount.get().decimal()),
            Field.hidden("key", RandomIds.random("")));
    var question =
        new Note(
            Tone.WARN,
            "Refund "
                + AdminFormat.money(amount.get())
                + " of the "
                + AdminFormat.money(payment.amount())
                + " paid on order "
                + details.order().id()
                + "? This cannot be undone.");
    var form =
        new Block.Form(
            "post",
            OrderScreen.url(details.order()) + "/refund",
            fields,
            "Refund " + AdminFormat.money(amount.get()));
    admin.show(
        exchange,
        200,
        OrdersScreen.PATH,
        "Refund",
        List.of(
            Panel.of(
                "Confirm",
                question,
                form,
                new Block.Links(
                    List.of(
                        new Link(
                            "", "Keep the money", OrderScreen.url(details.order()), false))))));
  }

  private void refund(HttpExchange exchange) {
    var fields = ApiFields.of(exchange, "payment", "amount", "key");
    var amount =
        fields
            .matching("amount", OrdersApi.AMOUNT, "a decimal")
            .map(BigDecimal::new)
            .orElseThrow(HttpError::notFound);
    var key = fields.text("key").orElseThrow(HttpError::notFound);
    try {
      var order = lookup.order(exchange).order();

      refunds.refund(
          new RefundRequest(order.id(), key, Optional.of(amount), fields.text("payment")));
      exchange.redirect(OrderScreen.url(order));
    } catch (RefundService.Denied e) {
      orderScreen.show(exchange, 422, Optional.of(e.getMessage()));
    }
  }
}
