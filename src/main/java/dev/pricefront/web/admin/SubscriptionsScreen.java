package dev.pricefront.web.admin;

import static java.util.Comparator.comparing;

import dev.pricefront.money.PriceFormat;
import dev.pricefront.orders.Subscription;
import dev.pricefront.orders.SubscriptionWithOrder;
import dev.pricefront.orders.settlement.OrderBackfill;
import dev.pricefront.orders.store.OrderStore;
import dev.pricefront.orders.store.OrderStore.Filter;
import dev.pricefront.orders.store.SubscriptionStore;
import dev.pricefront.web.admin.view.Block;
import dev.pricefront.web.admin.view.Block.Cell;
import dev.pricefront.web.admin.view.Block.Note;
import dev.pricefront.web.admin.view.Block.Tone;
import dev.pricefront.web.admin.view.Screen.Panel;
import dev.pricefront.web.http.HttpExchange;
import dev.pricefront.web.view.Link;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The admin's list of what customers have now, and of subscriptions that need a look. */
public record SubscriptionsScreen(
    AdminRouter admin, OrderStore orders, SubscriptionStore subscriptions, OrderBackfill backfill) {
  static final String PATH = "/admin/subscriptions";
  private static final int MAX_CONCERNS = 50;

  public void add() {
    admin.get(PATH, this::show);
  }

  /** The panel that shows a subscription on its order's page. */
  static Panel panel(Subscription subscription) {
    var facts = new LinkedHashMap<String, Cell>();
    facts.put("Status", status(subscription));
    facts.put("Plan", plan(subscription));
    facts.put("Period ends", periodEnd(subscription));
    facts.put("Subscription", Cell.of(subscription.id()));
    var blocks = new ArrayList<Block>();
    if (!subscription.warning().isEmpty() && !subscription.hasEnded()) {
      blocks.add(new Note(Tone.BAD, subscription.warning()));
    }
    blocks.add(new Block.Facts(facts));
    return new Panel("Subscription now", blocks);
  }

  /** A warning for the list of orders, if any subscription needs a look. */
  static List<Block> pointer(SubscriptionStore subscriptions, AdminMode mode) {
    return subscriptions.concerns(mode.live(), 1).isEmpty()
        ? List.of()
        : List.of(
            new Note(
                Tone.BAD,
                "A subscription is a duplicate, or is not being paid for. The Subscriptions page lists it."));
  }

  private void show(HttpExchange exchange) {
    var mode = admin.mode(exchange);
    var panels = new ArrayList<Panel>();
    var concerns = subscriptions.concerns(mode.live(), MAX_CONCERNS);
    if (!concerns.isEmpty()) {
      panels.add(
          Panel.of(
              concerns.size() < MAX_CONCERNS
                  ? "Needs a look"
                  : "Needs a look: the newest " + MAX_CONCERNS,
              concerns.stream().flatMap(this::concern).toArray(Block[]::new)));
    }
    panels.add(list(exchange, mode));
    admin.show(exchange, 200, PATH, "Subscriptions", panels);
  }

  private Panel list(HttpExchange exchange, AdminMode mode) {
    var status = exchange.query("status").filter(Subscription.STATUSES::contains).orElse("");
    var list = OrderList.of(PATH, exchange, mode, status);
    var found =
        list.find(
            orders, Filter.SUBSCRIBED, status.isEmpty() ? "%" : status, "Older subscriptions");
    var blocks = new ArrayList<>(mode.note());
    var waiting = backfill.waiting();
    if (waiting > 0) {
      blocks.add(
          new Note(
              Tone.WARN,
              "Orders that are still to be read from Stripe: "
                  + PriceFormat.of(Locale.ENGLISH).number(waiting)
                  + "."));
    }
    blocks.add(list.searchForm("E-mail, ref or id", Subscription.STATUSES));
    blocks.add(
        new Block.Table(
            "Subscriptions",
            List.of("Order", "Buyer", "Status", "Plan", "Period ends"),
            subscriptions.of(found.orders()).stream().map(SubscriptionsScreen::row).toList()));
    found.older().ifPresent(blocks::add);
    blocks.addAll(mode.toggle(PATH));
    return new Panel("Newest first", blocks);
  }

  private static List<Cell> row(SubscriptionWithOrder entry) {
    var buyer = entry.order().buyer();
    var subscription = entry.subscription();
    return List.of(
        OrdersScreen.link(entry.order().id()),
        Cell.of(buyer.email()).remarking(buyer.ref()),
        status(subscription),
        plan(subscription),
        periodEnd(subscription));
  }

  private Stream<Block> concern(SubscriptionStore.Concern concern) {
    var buyer = orders.details(concern.orderId()).orElseThrow().order().buyer();
    var who =
        Stream.of(buyer.email(), buyer.ref(), concern.orderId())
            .filter(name -> !name.isEmpty())
            .findFirst()
            .orElseThrow();
    var duplicate =
        concern
            .duplicateOf()
            .map(
                other ->
                    "A duplicate: the same buyer has another running subscription. Cancel one in Stripe.");
    var links =
        new ArrayList<>(
            List.of(
                new Link("", "See the order", OrdersScreen.PATH + "/" + concern.orderId(), false)));
    concern
        .duplicateOf()
        .ifPresent(
            other ->
                links.add(
                    new Link("", "See the other order", OrdersScreen.PATH + "/" + other, false)));
    return Stream.of(
        new Note(Tone.BAD, who + ": " + (concern.warning() + " " + duplicate.orElse("")).strip()),
        new Block.Links(links));
  }

  private static Cell status(Subscription subscription) {
    var tone =
        subscription.hasEnded()
            ? Tone.PLAIN
            : !subscription.hasAccess()
                ? Tone.BAD
                : subscription.status().equals("past_due") || !subscription.warning().isEmpty()
                    ? Tone.WARN
                    : Tone.GOOD;
    return Cell.of(subscription.status().replace('_', ' '))
        .toned(tone)
        .remarking(subscription.hasAccess() ? "has access" : "no access");
  }

  private static Cell plan(Subscription subscription) {
    var main = subscription.item().priceId();
    var lines =
        subscription.lines().stream()
            .sorted(comparing(line -> !line.priceId().equals(main)))
            .map(AdminFormat::line)
            .toList();
    return Cell.of(lines.get(0)).remarking(String.join(", ", lines.subList(1, lines.size())));
  }

  private static Cell periodEnd(Subscription subscription) {
    if (subscription.hasEnded()) {
      return Cell.of("ended");
    }
    return Cell.of(subscription.periodEnd().map(AdminFormat::time).orElse("not read yet"))
        .remarking(subscription.cancelAt().map(at -> "cancels " + AdminFormat.time(at)).orElse(""));
  }
}
