package dev.pricefront.web.admin;

import dev.pricefront.orders.Order;
import dev.pricefront.orders.store.OrderStore;
import dev.pricefront.orders.store.OrderStore.Filter;
import dev.pricefront.web.admin.view.Block;
import dev.pricefront.web.admin.view.Block.Field;
import dev.pricefront.web.http.HttpExchange;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One page of an admin list that can be searched by text and status, with its two forms. */
record OrderList(String path, AdminMode mode, String text, String status, String after) {
  private static final int PAGE = 50;

  /** {@code older} is the form that leads to the next page, if there is one. */
  record Found(List<Order> orders, Optional<Block> older) {}

  static OrderList of(String path, HttpExchange exchange, AdminMode mode, String status) {
    return new OrderList(
        path, mode, exchange.query("q").orElse(""), status, exchange.query("after").orElse(""));
  }

  Found find(OrderStore orders, Filter filter, String value, String olderLabel) {
    var filters =
        new EnumMap<Filter, String>(
            Map.of(Filter.TEXT, text, filter, value, Filter.STARTING_AFTER, after));
    filters.values().removeIf(String::isEmpty);
    var found = orders.search(mode.live(), filters, PAGE + 1);
    if (found.size() <= PAGE) {
      return new Found(found, Optional.empty());
    }
    var fields =
        List.of(
            mode.field(),
            Field.hidden("q", text),
            Field.hidden("status", status),
            Field.hidden("after", found.get(PAGE - 1).id()));
    return new Found(
        found.subList(0, PAGE), Optional.of(new Block.Form("get", path, fields, olderLabel)));
  }

  Block searchForm(String textLabel, Collection<String> statuses) {
    var choices = new LinkedHashMap<>(Map.of("", "Any"));
    statuses.forEach(word -> choices.put(word, word.replace('_', ' ')));
    var fields =
        List.of(
            Field.text("q", textLabel, text),
            new Field("status", "Status", status, choices),
            mode.field());
    return new Block.Form("get", path, fields, "Search");
  }
}
