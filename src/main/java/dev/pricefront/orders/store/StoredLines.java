package dev.pricefront.orders.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.pricefront.money.Money;
import dev.pricefront.orders.Order;
import dev.pricefront.orders.OrderLine;
import dev.pricefront.plumbing.EnumNames;
import dev.pricefront.plumbing.Json;
import dev.pricefront.site.PriceSlot;
import dev.pricefront.storage.Row;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The {@code lines} and {@code coupon} columns, which hold JSON. Existing rows must stay readable,
 * so a field may be added here but never renamed.
 */
final class StoredLines {
  private StoredLines() {}

  @JsonInclude(JsonInclude.Include.NON_NULL)
  record Line(
      String kind,
      String id,
      String step,
      String price,
      String interval,
      int quantity,
      @Nullable Long minor,
      @Nullable Currency currency) {}

  record Coupon(String id, String kind, String sale, String duration) {}

  static String write(List<OrderLine> lines) {
    return Json.write(
        lines.stream()
            .map(
                l ->
                    new Line(
                        l.kindName(),
                        l.id(),
                        l.step(),
                        l.priceId(),
                        l.interval(),
                        l.quantity(),
                        l.amount().map(Money::minor).orElse(null),
                        l.amount().map(Money::currency).orElse(null)))
            .toList());
  }

  static String write(Order.Coupon coupon) {
    return Json.write(new Coupon(coupon.id(), coupon.kind(), coupon.sale(), coupon.duration()));
  }

  /** The row's lines. A row that has none stored has one, made of its other columns. */
  static List<OrderLine> linesOf(Row row, Optional<Money> amount) {
    return row.optional("lines")
        .map(json -> Stream.of(read(json, Line[].class)).map(StoredLines::line).toList())
        .orElseGet(
            () ->
                List.of(
                    OrderLine.ofPlan(
                        row.text("plan"),
                        row.text("price_id"),
                        row.text("billing_interval"),
                        row.count("quantity"),
                        amount)));
  }

  static Order.Coupon coupon(String json) {
    var stored = read(json, Coupon.class);
    return new Order.Coupon(stored.id(), stored.kind(), stored.sale(), stored.duration());
  }

  private static OrderLine line(Line stored) {
    var minor = stored.minor();
    var currency = stored.currency();
    return new OrderLine(
        EnumNames.find(PriceSlot.Kind.class, stored.kind()),
        stored.id(),
        stored.step(),
        stored.price(),
        stored.interval(),
        stored.quantity(),
        minor == null || currency == null
            ? Optional.empty()
            : Optional.of(new Money(minor, currency)));
  }

  static <T> T read(String json, Class<T> type) {
    try {
      return Json.read(json.getBytes(UTF_8), type);
    } catch (IOException e) {
      throw new UncheckedIOException("A stored " + type.getSimpleName() + " cannot be read", e);
    }
  }
}
