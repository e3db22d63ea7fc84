package dev.pricefront.web.admin;

import dev.pricefront.money.Money;
import dev.pricefront.money.PriceFormat;
import dev.pricefront.orders.OrderLine;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** How the admin writes times and amounts. */
final class AdminFormat {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm 'UTC'", Locale.ROOT).withZone(ZoneOffset.UTC);

  private AdminFormat() {}

  static String time(Instant instant) {
    return TIME.format(instant);
  }

  /** A negative amount is in parentheses, as accountants write it. */
  static String money(Money amount) {
    var text = PriceFormat.of(Locale.ENGLISH).exact(amount.minor() < 0 ? amount.times(-1) : amount);
    return amount.minor() < 0 ? "(" + text + ")" : text;
  }

  /** Such as "5 × growth 100k / month". */
  static String line(OrderLine line) {
    var name = line.id().isEmpty() ? line.priceId() : (line.id() + " " + line.step()).strip();
    return (line.isUsage() ? "" : line.quantity() + " × ") + name + " / " + line.interval();
  }
}
