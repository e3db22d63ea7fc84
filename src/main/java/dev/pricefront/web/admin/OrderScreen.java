package dev.pricefront.web.admin;

import dev.pricefront.orders.Order;
import dev.pricefront.orders.OrderDetails;
import dev.pricefront.orders.OrderJson;
import dev.pricefront.orders.ledger.LedgerEntry;
import dev.pricefront.orders.notify.Outbox;
import dev.pricefront.orders.reports.LedgerReports;
import dev.pricefront.orders.settlement.OrderReconciler;
import dev.pricefront.orders.spi.Gateways;
import dev.pricefront.plumbing.EnumNames;
import dev.pricefront.web.admin.view.Block;
import dev.pricefront.web.admin.view.Block.Cell;
import dev.pricefront.web.admin.view.Block.Field;
import dev.pricefront.web.admin.view.Block.Note;
import dev.pricefront.web.admin.view.Block.Tone;
import dev.pricefront.web.admin.view.Screen.Panel;
import dev.pricefront.web.api.OrderLookup;
import dev.pricefront.web.http.HttpExchange;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** The admin's page on one order. */
public record OrderScreen(
    AdminRouter admin,
    OrderLookup lookup,
    Gateways gateways,
    OrderReconciler reconciler,
    LedgerReports reports,
    Outbox outbox) {
  private static final String PATH = OrdersScreen.PATH + "/{id}";

  public void add() {
    admin.get(PATH, exchange -> show(exchange, 200, Optional.empty()));

    admin.post(PATH + "/ask", exchange -> act(exchange, reconciler::reconcile));
    admin.post(PATH + "/accept", exchange -> act(exchange, reconciler::acceptFlag));
  }

  private void act(HttpExchange exchange, Consumer<String> action) {
    var order = lookup.order(exchange).order();
    action.accept(order.id());
    exchange.redirect(url(order));
  }

  void show(HttpExchange exchange, int status, Optional<String> error) {
    var details = lookup.order(exchange);
    var order = details.order();
    var summary = new ArrayList<Block>();
    error.ifPresent(text -> summary.add(new Note(Tone.BAD, text)));
    if (!gateways.canReach(order)) {
      summary.add(
          new Note(
              Tone.WARN,
              "This is a "
                  + (order.livemode() ? "live" : "test")
                  + " order, and the site's keys are for the other mode, so it is not kept up to date."));
    }
    if (order.isFlagged()) {
      summary.add(
          new Note(
              Tone.BAD,
              order.flag()
                  + " Your application has not been told that it is paid. Refund it, or accept it."));
      summary.add(new Block.Form("post", url(order) + "/accept", List.of(), "Accept as paid"));
    }
    summary.add(facts(order));
    if (order.shown().lines().size() > 1) {
      var rows =
          order.shown().lines().stream()
              .map(
                  line ->
                      List.of(
                          Cell.of(AdminFormat.line(line)),
                          Cell.of(line.kindName()),
                          Cell.number(
                              line.isUsage()
                                  ? "billed later"
                                  : line.amount().map(AdminFormat::money).orElse(""))))
              .toList();
      summary.add(new Block.Table("Lines", List.of("Line", "Kind", "Amount"), rows));
    }
    summary.add(new Block.Form("post", url(order) + "/ask", List.of(), "Ask the gateway now"));
    var notifications =
        Panel.of("Notifications", NotificationsScreen.table(outbox.about(order.id())));
    var panels = new ArrayList<>(List.of(new Panel(order.id(), summary)));
    details.subscription().map(SubscriptionsScreen::panel).ifPresent(panels::add);
    panels.addAll(List.of(payments(details), ledger(order), notifications));
    admin.show(exchange, status, OrdersScreen.PATH, "Order", panels);
  }

  private static Block facts(Order order) {
    var shown = order.shown();
    var facts = new LinkedHashMap<String, Cell>();
    facts.put("Status", OrdersScreen.status(order.status()));
    facts.put("Bought", Cell.of(AdminFormat.line(shown.lines().get(0))));
    shown
        .coupon()
        .ifPresent(
            coupon ->
                facts.put(
                    "Discount",
                    Cell.of((coupon.kind() + " " + coupon.sale()).strip())
                        .remarking(coupon.duration())));
    facts.put(
        "Shown",
        Cell.of(
            AdminFormat.money(order.total())
                + (shown.discount() == 0 ? "" : ", after " + shown.discount() + "% off")));
    order
        .quote()
        .ifPresent(
            quote ->
                quote
                    .conversion()
                    .ifPresent(
                        c ->
                            facts.put(
                                "Quoted from",
                                Cell.of(AdminFormat.money(quote.base()))
                                    .remarking(
                                        "at "
                                            + c.rate().value().toPlainString()
                                            + " ("
                                            + c.rate().source()
                                            + ")"))));
    facts.put("Created", Cell.of(AdminFormat.time(order.createdAt())));
    facts.put("Country", Cell.of(shown.country()));
    facts.put("E-mail", Cell.of(order.buyer().email()));
    facts.put("Ref", Cell.of(order.buyer().ref()));
    facts.put(
        "Campaign",
        Cell.of(order.buyer().campaign().label()).remarking(order.buyer().campaign().query()));
    facts.put("Customer", Cell.of(order.buyer().customer()));

    facts.put("Gateway", Cell.of(order.gateway()).remarking(order.reference().orElse("")));
    facts.values().removeIf(cell -> cell.text().isEmpty());
    return new Block.Facts(facts);
  }

  private static Panel payments(OrderDetails details) {
    var history = details.history();
    var rows = new ArrayList<List<Cell>>();
    var forms = new ArrayList<Block>();
    for (var payment : history.payments()) {
      rows.add(
          List.of(
              Cell.of(AdminFormat.time(payment.paidAt())),
              Cell.of("payment"),
              Cell.of("succeeded"),
              Cell.number(AdminFormat.money(payment.amount()))));
      var left = history.refundable(payment);
      if (left.minor() > 0) {
        var label =
            "Of the "
                + AdminFormat.money(payment.amount())
                + " paid "
                + AdminFormat.time(payment.paidAt());
        forms.add(
            new Block.Form(
                "get",
                url(details.order()) + "/refund",
                List.of(
                    Field.hidden("payment", payment.id()),
                    Field.text("amount", label, left.decimal())),
                "Refund…"));
      }
    }
    for (var back : history.reversals()) {
      rows.add(
          List.of(
              Cell.of(AdminFormat.time(back.createdAt())),
              Cell.of(EnumNames.of(back.kind())),
              Cell.of(OrderJson.statusOf(back)),
              Cell.number(AdminFormat.money(back.amount().times(-1)))));
    }
    forms.add(0, new Block.Table("Payments", List.of("Time", "Kind", "Status", "Amount"), rows));
    return new Panel("Payments and refunds", forms);
  }

  private Panel ledger(Order order) {
    var reporting = reports.reporting();
    var heads = new ArrayList<>(List.of("Time", "Kind", "Amount"));
    reporting.forEach(currency -> heads.add("In " + currency));
    var rows = new ArrayList<List<Cell>>();
    for (var entry : reports.entriesOf(order.id())) {
      var row =
          new ArrayList<>(
              List.of(
                  Cell.of(AdminFormat.time(entry.at())),
                  Cell.of(EnumNames.of(entry.kind()).replace('_', ' ')),
                  Cell.number(AdminFormat.money(entry.amount()))));
      reporting.forEach(
          currency -> row.add(value(Optional.ofNullable(entry.values().get(currency)))));
      rows.add(row);
    }
    return Panel.of("Ledger", new Block.Table("Ledger", heads, rows));
  }

  private static Cell value(Optional<LedgerEntry.Value> value) {
    return value
        .map(
            v -> {
              var rate = v.rate();
              var about =
                  rate.from().equals(rate.to())
                      ? ""
                      : "at "
                          + rate.displayValue().toPlainString()
                          + " ("
                          + rate.source()
                          + ", "
                          + rate.date()
                          + ")";
              return Cell.number(AdminFormat.money(v.amount())).remarking(about);
            })
        .orElse(Cell.number("waiting for a rate").toned(Tone.WARN));
  }

  static String url(Order order) {
    return OrdersScreen.PATH + "/" + order.id();
  }
}
