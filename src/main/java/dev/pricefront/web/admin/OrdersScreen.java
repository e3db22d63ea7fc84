package dev.pricefront.web.admin;

import dev.pricefront.orders.Order;
import dev.pricefront.orders.OrderLine;
import dev.pricefront.orders.OrderStatus;
import dev.pricefront.orders.store.OrderStore;
import dev.pricefront.orders.store.OrderStore.Filter;
import dev.pricefront.orders.store.SubscriptionStore;
import dev.pricefront.plumbing.EnumNames;
import dev.pricefront.web.admin.view.Block;
import dev.pricefront.web.admin.view.Block.Cell;
import dev.pricefront.web.admin.view.Block.Tone;
import dev.pricefront.web.admin.view.Screen.Panel;
import dev.pricefront.web.http.HttpExchange;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The admin's list of orders. */
public record OrdersScreen(AdminRouter admin, OrderStore orders, SubscriptionStore subscriptions) {
  static final String PATH = "/admin/orders";

  public void add() {
    admin.get(PATH, this::show);
  }

  static Cell link(String orderId) {
    return Cell.of(orderId.substring(0, 12)).linkedTo(PATH + "/" + orderId);
  }

  static Cell status(OrderStatus status) {
    var tone =
        switch (status) {
          case PAID, TRIALING -> Tone.GOOD;
          case PENDING, UNKNOWN, PAST_DUE -> Tone.WARN;
          case FLAGGED, DISPUTED, CHARGED_BACK -> Tone.BAD;
          case OPEN, FAILED, EXPIRED, CANCELED, REFUNDED -> Tone.PLAIN;
        };
    return Cell.of(status.toString().replace('_', ' ')).toned(tone);
  }

  private void show(HttpExchange exchange) {
    var mode = admin.mode(exchange);
    var status = exchange.query("status").orElse("");
    var list = OrderList.of(PATH, exchange, mode, status);
    var found = list.find(orders, Filter.STATUS, status, "Older orders");
    var blocks = new ArrayList<>(mode.note());
    blocks.addAll(SubscriptionsScreen.pointer(subscriptions, mode));
    if (!orders
        .search(mode.live(), Map.of(Filter.STATUS, OrderStatus.FLAGGED.toString()), 1)
        .isEmpty()) {
      blocks.add(
          new Block.Note(
              Tone.BAD,
              "Some orders were charged another amount than the page showed. Choose the status \"flagged\" to see them."));
    }
    blocks.add(list.searchForm("E-mail, ref, plan or id", EnumNames.all(OrderStatus.class)));
    blocks.add(
        new Block.Table(
            "Orders",
            List.of("Order", "Created", "Status", "Plan", "Buyer", "Country", "Amount"),
            found.orders().stream().map(OrdersScreen::row).toList()));
    found.older().ifPresent(blocks::add);
    blocks.addAll(mode.toggle(PATH));
    admin.show(exchange, 200, PATH, "Orders", List.of(new Panel("Newest first", blocks)));
  }

  private static List<Cell> row(Order order) {
    return List.of(
        link(order.id()),
        Cell.of(AdminFormat.time(order.createdAt())),
        status(order.status()),
        Cell.of(order.shown().plan() + " / " + order.shown().interval())
            .remarking(OrderLine.stepOf(order.shown().lines(), order.shown().priceId())),
        Cell.of(order.buyer().email()).remarking(order.buyer().ref()),
        Cell.of(order.shown().country()),
        Cell.number(AdminFormat.money(order.total()))
            .remarking(
                order.shown().trialDays() > 0 && order.shown().dueToday().minor() > 0
                    ? AdminFormat.money(order.shown().dueToday()) + " of it before the trial"
                    : ""));
  }
}
