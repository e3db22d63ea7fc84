package dev.pricefront.web.admin;

import dev.pricefront.orders.Order;
import dev.pricefront.orders.OrderStatus;
import dev.pricefront.orders.store.OrderStore;
import dev.pricefront.orders.store.OrderStore.Filter;
import dev.pricefront.orders.store.SubscriptionStore;
import dev.pricefront.plumbing.EnumNames;
import dev.pricefront.web.admin.view.Block;
import dev.pricefront.web.admin.view.Block.Cell;
import dev.pricefront.web.admin.view.Block.Field;
import dev.pricefront.web.admin.view.Block.Tone;
import dev.pricefront.web.admin.view.Screen.Panel;
import dev.pricefront.web.http.HttpExchange;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The admin's list of orders. */
public record OrdersScreen(AdminRouter admin, OrderStore orders, SubscriptionStore subscriptions) {
  static final String PATH = "/admin/orders";
  private static final int PAGE = 50;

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
    var text = exchange.query("q").orElse("");
    var status = exchange.query("status").orElse("");
    var filters =
        new EnumMap<Filter, String>(
            Map.of(
                Filter.TEXT,
                text,
                Filter.STATUS,
                status,
                Filter.STARTING_AFTER,
                exchange.query("after").orElse("")));
    filters.values().removeIf(String::isEmpty);
    var mode = admin.mode(exchange);
    var found = orders.search(mode.live(), filters, PAGE + 1);
    var statuses = new LinkedHashMap<>(Map.of("", "Any"));
    EnumNames.all(OrderStatus.class).forEach(word -> statuses.put(word, word.replace('_', ' ')));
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
    blocks.add(
        new Block.Form(
            "get",
            PATH,
            List.of(
                Field.text("q", "E-mail, ref, plan or id", text),
                new Field("status", "Status", status, statuses),
                mode.field()),
            "Search"));
    blocks.add(
        new Block.Table(
            "Orders",
            List.of("Order", "Created", "Status", "Plan", "Buyer", "Country", "Amount"),
            found.stream().limit(PAGE).map(OrdersScreen::row).toList()));
    if (found.size() > PAGE) {
      blocks.add(
          new Block.Form(
              "get",
              PATH,
              List.of(
                  mode.field(),
                  Field.hidden("q", text),
                  Field.hidden("status", status),
                  Field.hidden("after", found.get(PAGE - 1).id())),
              "Older orders"));
    }
    blocks.addAll(mode.toggle(PATH));
    admin.show(exchange, 200, PATH, "Orders", List.of(new Panel("Newest first", blocks)));
  }

  private static List<Cell> row(Order order) {
    return List.of(
        link(order.id()),
        Cell.of(AdminFormat.time(order.createdAt())),
        status(order.status()),
        Cell.of(order.shown().plan() + " / " + order.shown().interval()),
        Cell.of(order.buyer().email()).remarking(order.buyer().ref()),
        Cell.of(order.shown().country()),
        Cell.number(AdminFormat.money(order.total())));
  }
}
