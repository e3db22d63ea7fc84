package dev.pricefront.orders.store;

import static java.util.stream.Collectors.joining;

import dev.pricefront.orders.Buyer;
import dev.pricefront.orders.Order;
import dev.pricefront.orders.OrderDetails;
import dev.pricefront.orders.OrderStatus;
import dev.pricefront.site.Interval;
import dev.pricefront.storage.Database;
import dev.pricefront.storage.Row;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jdbi.v3.core.Handle;

/** The SQL of the orders table. */
public final class OrderStore {
  private final Database database;

  /** What a list of orders can be narrowed by. */
  public enum Filter {
    STATUS("status = :value"),
    CURRENCY("currency = :value"),
    PLAN("plan = :value"),
    REF("buyer_ref = :value"),
    EMAIL("lower(buyer_email) = lower(:value)"),
    CUSTOMER("buyer_customer = :value"),
    /** Has a subscription, of a status that is like this SQL pattern. */
    SUBSCRIBED(
        "subscription <> '' AND EXISTS (SELECT 1 FROM subscriptions s WHERE s.order_id = orders.id AND s.status LIKE :value)"),
    /** A part of any name or id. */
    TEXT(
        "lower(id || ' ' || coalesce(reference, '') || ' ' || plan || ' ' || buyer_ref || ' ' || buyer_email"
            + " || ' ' || buyer_customer || ' ' || subscription) LIKE lower(:value) ESCAPE '!'"),
    CREATED_FROM("created_at >= CAST(:value AS BIGINT)"),
    CREATED_BEFORE("created_at < CAST(:value AS BIGINT)"),
    STARTING_AFTER("(created_at, id) < (SELECT created_at, id FROM orders WHERE id = :value)");

    private final String sql;

    Filter(String sql) {
      this.sql = sql;
    }
  }

  public OrderStore(Database database) {
    this.database = database;
  }

  public Optional<OrderDetails> details(String id) {
    return database.query(
        handle ->
            find(handle, id)
                .map(
                    order ->
                        new OrderDetails(
                            order,
                            PaymentStore.load(handle, id),
                            SubscriptionStore.load(handle, id))));
  }

  public Optional<Order> byReference(String reference) {
    return database.query(
        h ->
            h.select("SELECT * FROM orders WHERE reference = ?", reference)
                .map(Row.to(OrderStore::order))
                .findFirst());
  }

  /** Those of one mode, newest first. */
  public List<Order> search(boolean livemode, Map<Filter, String> filters, int limit) {
    var where =
        filters.keySet().stream()
            .map(f -> " AND " + f.sql.replace(":value", ":" + f.name()))
            .collect(joining());
    return database.query(
        handle -> {
          var query =
              handle.createQuery(
                  "SELECT * FROM orders WHERE livemode = "
                      + Row.flag(livemode)
                      + where
                      + " ORDER BY created_at DESC, id DESC LIMIT "
                      + limit);
          filters.forEach(
              (filter, value) -> {
                var text = value.replace("\0", "");
                query.bind(
                    filter.name(),
                    filter == Filter.TEXT ? "%" + text.replaceAll("[!%_]", "!$0") + "%" : text);
              });
          return query.map(Row.to(OrderStore::order)).list();
        });
  }

  public void add(Order order, Instant askAt) {
    var shown = order.shown();
    database.change(
        handle ->
            handle.execute(
                """
                INSERT INTO orders (id, gateway, status, plan, billing_interval, quantity, price_id, amount, currency,
                  discount, trial_days, country, language, buyer_ref, buyer_email, buyer_customer, created_at, ask_at, quote, livemode)
                VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""",
                order.id(),
                order.gateway(),
                order.status().toString(),
                shown.plan(),
                shown.interval().toString(),
                shown.quantity(),
                shown.priceId(),
                shown.total().minor(),
                shown.total().code(),
                shown.discount(),
                shown.trialDays(),
                shown.country(),
                shown.language().toLanguageTag(),
                order.buyer().ref(),
                order.buyer().email(),
                order.buyer().customer(),
                order.createdAt().toEpochMilli(),
                askAt.toEpochMilli(),
                order.quote().map(StoredQuote::write).orElse(null),
                Row.flag(order.livemode())));
  }

  public void opened(String id, String reference) {
    database.change(
        h ->
            h.execute(
                "UPDATE orders SET reference = ?, version = version + 1 WHERE id = ?",
                reference,
                id));
  }

  /**
   * A buyer gets a payment page only once its reference is stored, so such an order cannot be paid.
   */
  public void failIfNeverOpened(String id) {
    database.change(
        h ->
            h.execute(
                "UPDATE orders SET status = 'failed', ask_at = NULL WHERE id = ? AND reference IS NULL",
                id));
  }

  public Optional<String> idByPayment(String gateway, String paymentHandle) {
    return database.query(
        handle ->
            handle
                .select(
                    "SELECT o.id FROM payments p JOIN orders o ON o.id = p.order_id WHERE p.handle = ? AND o.gateway = ?",
                    paymentHandle,
                    gateway)
                .mapTo(String.class)
                .findFirst());
  }

  /**
   * The next order that is due to be asked about, which other instances then leave alone for a
   * while.
   */
  public Optional<String> claimDue(String gateway, boolean livemode, Instant now) {
    return database.query(
        handle ->
            WorkLease.claim(
                handle,
                "orders",
                "ask_at",
                WorkLease.of(gateway, livemode),
                now,
                row -> row.text("id")));
  }

  /** Holds the order against other writers until the transaction ends. */
  public static Order lock(Handle handle, String id) {
    handle.execute("UPDATE orders SET version = version WHERE id = ?", id);
    return find(handle, id).orElseThrow();
  }

  public static Optional<Order> find(Handle handle, String id) {
    return handle
        .select("SELECT * FROM orders WHERE id = ?", id)
        .map(Row.to(OrderStore::order))
        .findOne();
  }

  public static Order order(Row row) {
    return new Order(
        row.text("id"),
        row.text("gateway"),
        row.flag("livemode"),
        row.optional("reference"),
        row.word("status", OrderStatus.class),
        new Order.Shown(
            row.text("plan"),
            row.word("billing_interval", Interval.class),
            row.count("quantity"),
            row.text("price_id"),
            row.money("amount", "currency"),
            row.count("discount"),
            row.count("trial_days"),
            row.text("country"),
            Locale.forLanguageTag(row.text("language"))),
        row.optional("quote").map(StoredQuote::read),
        new Buyer(row.text("buyer_ref"), row.text("buyer_email"), row.text("buyer_customer")),
        row.text("subscription"),
        row.text("flag"),
        row.flag("flag_accepted"),
        row.time("created_at"),
        row.count("version"));
  }
}
