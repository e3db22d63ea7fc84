package dev.pricefront.orders.store;

import static java.util.stream.Collectors.joining;

import dev.pricefront.orders.Buyer;
import dev.pricefront.orders.Campaign;
import dev.pricefront.orders.Order;
import dev.pricefront.orders.OrderDetails;
import dev.pricefront.orders.OrderStatus;
import dev.pricefront.orders.Quote;
import dev.pricefront.plumbing.Urls;
import dev.pricefront.site.Interval;
import dev.pricefront.storage.Database;
import dev.pricefront.storage.Row;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jdbi.v3.core.Handle;

/** The SQL of the orders table. */
public final class OrderStore {
  private static final WorkLease DUE =
      new WorkLease("orders", "ask_at", "gateway = :gateway AND livemode = :livemode");

  private final Database database;

  /** What a list of orders can be narrowed by. */
  public enum Filter {
    STATUS("status = :value"),
    CURRENCY("currency = :value"),
    PLAN("plan = :value"),
    REF(BuyerKey.REF.condition()),
    EMAIL(BuyerKey.EMAIL.condition()),
    CUSTOMER(BuyerKey.CUSTOMER.condition()),
    /** Has a subscription, of a status that is like this SQL pattern. */
    SUBSCRIBED(
        "subscription <> '' AND EXISTS (SELECT 1 FROM subscriptions s WHERE s.order_id = orders.id AND s.status LIKE :value)"),
    /** Search text, matched as a substring of names and ids. */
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

    /** The SQL, with a parameter that is named after this filter. */
    private String condition() {
      return sql.replace(":value", ":" + name());
    }

    private String argument(String value) {
      var text = value.replace("\0", "");
      return this == TEXT ? "%" + text.replaceAll("[!%_]", "!$0") + "%" : text;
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
        handle ->
            handle
                .createQuery("SELECT * FROM orders WHERE reference = :reference")
                .bind("reference", reference)
                .map(Row.to(OrderStore::order))
                .findFirst());
  }

  /** Those of one mode, newest first. */
  public List<Order> search(boolean livemode, Map<Filter, String> filters, int limit) {
    var conditions =
        filters.keySet().stream().map(filter -> " AND " + filter.condition()).collect(joining());
    return database.query(
        handle -> {
          var query =
              handle
                  .createQuery(
"""
SELECT * FROM orders WHERE livemode = :livemode <conditions>
ORDER BY created_at DESC, id DESC LIMIT :limit""")
                  .bind("livemode", Row.flag(livemode))
                  .bind("limit", limit)
                  .define("conditions", conditions);
          filters.forEach((filter, value) -> query.bind(filter.name(), filter.argument(value)));
          return query.map(Row.to(OrderStore::order)).list();
        });
  }

  public void add(Order order, Instant askAt) {
    var shown = order.shown();
    database.change(
        handle ->
            handle
                .createUpdate(
"""
INSERT INTO orders (
  id, gateway, livemode, status, plan, billing_interval, quantity, price_id,
  amount, currency, discount, trial_days, country, language,
  buyer_ref, buyer_email, buyer_customer, quote, created_at, ask_at, lines, coupon,
  campaign, campaign_label, success_url, cancel_url)
VALUES (
  :id, :gateway, :livemode, :status, :shown.plan, :interval, :shown.quantity, :shown.priceId,
  :shown.total.minor, :shown.total.code, :shown.discount, :shown.trialDays, :shown.country, :language,
  :buyer.ref, :buyer.email, :buyer.customer, :quote, :createdAt, :askAt, :lines, :coupon,
  :buyer.campaign.query, :buyer.campaign.label, :successUrl, :cancelUrl)""")
                .bind("id", order.id())
                .bind("gateway", order.gateway())
                .bind("livemode", Row.flag(order.livemode()))
                .bind("status", order.status().toString())
                .bind("interval", shown.interval().toString())
                .bind("language", shown.language().toLanguageTag())
                .bind("quote", order.quote().map(StoredQuote::write).orElse(null))
                .bind("createdAt", order.createdAt().toEpochMilli())
                .bind("askAt", askAt.toEpochMilli())
                .bind("lines", StoredLines.write(shown.lines()))
                .bind("coupon", shown.coupon().map(StoredLines::write).orElse(null))
                .bind("successUrl", order.returns().success().map(URI::toString).orElse(null))
                .bind("cancelUrl", order.returns().cancel().map(URI::toString).orElse(null))
                .bindMethods("shown", shown)
                .bindMethods("buyer", order.buyer())
                .execute());
  }

  public void opened(String id, String reference) {
    database.change(
        handle ->
            handle
                .createUpdate(
                    "UPDATE orders SET reference = :reference, version = version + 1 WHERE id = :id")
                .bind("reference", reference)
                .bind("id", id)
                .execute());
  }

  /** An order with no reference cannot be paid, as its buyer was never sent to a payment page. */
  public void failIfNeverOpened(String id) {
    database.change(
        handle ->
            handle
                .createUpdate(
"""
UPDATE orders SET status = 'failed', ask_at = NULL
WHERE id = :id AND reference IS NULL""")
                .bind("id", id)
                .execute());
  }

  public Optional<String> idByPayment(String gateway, String paymentHandle) {
    return database.query(
        handle ->
            handle
                .createQuery(
"""
SELECT o.id FROM payments p JOIN orders o ON o.id = p.order_id
WHERE p.handle = :handle AND o.gateway = :gateway""")
                .bind("handle", paymentHandle)
                .bind("gateway", gateway)
                .mapTo(String.class)
                .findFirst());
  }

  /**
   * The next order that is due to be asked about, which other instances then leave alone for a
   * while.
   */
  public Optional<String> claimDue(String gateway, boolean livemode, Instant now) {
    var arguments = Map.of("gateway", gateway, "livemode", Row.flag(livemode));
    return database.query(handle -> DUE.claim(handle, arguments, now, row -> row.text("id")));
  }

  /** Locks the order until the transaction ends. */
  public static Order lock(Handle handle, String id) {
    handle
        .createUpdate("UPDATE orders SET version = version WHERE id = :id")
        .bind("id", id)
        .execute();
    return find(handle, id).orElseThrow();
  }

  public static Optional<Order> find(Handle handle, String id) {
    return handle
        .createQuery("SELECT * FROM orders WHERE id = :id")
        .bind("id", id)
        .map(Row.to(OrderStore::order))
        .findOne();
  }

  public static Order order(Row row) {
    var quote = row.optional("quote").map(StoredQuote::read);
    var total = row.money("amount", "currency");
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
            total,
            row.count("discount"),
            row.count("trial_days"),
            row.text("country"),
            Locale.forLanguageTag(row.text("language")),
            StoredLines.linesOf(row, Optional.of(quote.map(Quote::base).orElse(total))),
            row.optional("coupon").map(StoredLines::coupon)),
        quote,
        new Buyer(
            row.text("buyer_ref"),
            row.text("buyer_email"),
            row.text("buyer_customer"),
            Campaign.read(Urls.parameters(row.text("campaign")), true)),
        new Order.Returns(
            row.optional("success_url").map(URI::create),
            row.optional("cancel_url").map(URI::create)),
        row.text("subscription"),
        row.text("flag"),
        row.flag("flag_accepted"),
        row.time("created_at"),
        row.count("version"));
  }
}
