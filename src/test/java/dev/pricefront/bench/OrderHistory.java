package dev.pricefront.bench;

import dev.pricefront.plumbing.Digests;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.flywaydb.core.Flyway;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.statement.PreparedBatch;

/**
 * Two years of made-up orders, written as the first release stored them. Of every fifty, nine are
 * dollar subscriptions with three payments whose rate has since drifted, eleven were abandoned, one
 * is refunded in part, and the rest are single payments.
 */
final class OrderHistory {
  static final int DAYS = 730;
  private static final List<String> CURRENCIES = List.of("EUR", "USD", "GBP", "CHF", "CAD");

  private final Instant start = Instant.now().minus(Duration.ofDays(DAYS));
  private final Map<String, PreparedBatch> batches = new LinkedHashMap<>();
  private final Handle handle;

  private OrderHistory(Handle handle) {
    this.handle = handle;
  }

  static void write(String jdbcUrl, int orders) {
    var dialect = jdbcUrl.split(":", -1)[1];
    Flyway.configure()
        .dataSource(jdbcUrl, null, null)
        .locations("classpath:db/common", "classpath:db/" + dialect)
        .target("4")
        .load()
        .migrate();
    Jdbi.create(jdbcUrl).useTransaction(handle -> new OrderHistory(handle).write(orders));
  }

  static String orderId(int number) {
    return Digests.name("ord_", Integer.toString(number));
  }

  private void write(int orders) {
    var gap = Duration.ofDays(DAYS - 70).dividedBy(orders);
    for (var i = 0; i < orders; i++) {
      order(i, start.plus(gap.multipliedBy(i)));
      if (i % 1000 == 999 || i == orders - 1) {
        batches.values().forEach(PreparedBatch::execute);
      }
    }
  }

  private void order(int number, Instant at) {
    var id = orderId(number);
    var kind = number % 50;
    var recurs = kind < 9;
    var abandoned = !recurs && kind < 20;
    var currency = recurs ? "USD" : CURRENCIES.get(number % CURRENCIES.size());
    insert(
        "orders",
        id,
        "stripe",
        "cs_test_" + id,
        abandoned ? "expired" : "paid",
        recurs ? "pro" : "lifetime",
        recurs ? "month" : "once",
        1,
        "price_1",
        1500,
        currency,
        0,
        0,
        Visitors.COUNTRIES.get(number / 50 % Visitors.COUNTRIES.size()),
        "en",
        "user-" + number,
        "buyer" + number + "@example.com",
        "cus_" + number,
        0,
        recurs ? "sub_" + id : "",
        "",
        0,
        at.toEpochMilli(),
        null,
        1,
        null);
    for (var month = 0; month < (abandoned ? 0 : recurs ? 3 : 1); month++) {
      var paidAt = at.plus(Duration.ofDays(30L * month));
      var payment = Digests.name("pay_", id, Integer.toString(month));
      insert("payments", payment, id, "pi_" + payment, 1500, currency, paidAt.toEpochMilli());
      entry(id, payment, "payment", 1500, currency, paidAt);
      insert(
          "outbox",
          Digests.name("msg_", payment),
          id,
          "payment.succeeded",
          "{}",
          paidAt.toEpochMilli(),
          1,
          null,
          paidAt.toEpochMilli(),
          "");
      if (kind == 20) {
        insert(
            "reversals",
            "ref_" + id,
            id,
            payment,
            "refund",
            "succeeded",
            "re_" + id,
            "",
            500,
            currency,
            paidAt.toEpochMilli());
        entry(id, payment, "refund", -500, currency, paidAt.plusSeconds(60));
      }
    }
  }

  private void entry(
      String order, String payment, String kind, long amount, String currency, Instant at) {
    var id = Digests.name("le_", kind, payment);
    var day = LocalDate.ofInstant(at, ZoneOffset.UTC).toString();
    var same = currency.equals("EUR");
    insert("ledger", id, order, payment, kind, amount, currency, day, at.toEpochMilli());
    insert("ledger_values", id, "EUR", same ? amount : amount / 2, same ? "1" : "0.5", "ecb", day);
  }

  private void insert(String table, Object... values) {
    var marks = String.join(", ", Collections.nCopies(values.length, "?"));
    batches
        .computeIfAbsent(
            table, name -> handle.prepareBatch("INSERT INTO " + table + " VALUES (" + marks + ")"))
        .add(values);
  }
}
