package dev.pricefront.demo.prices;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;

/** What one Session or invoice charges, in Stripe's units. */
public record Bill(List<Line> lines) {
  /** {@code subtotal} is before the discount. */
  public record Line(JsonNode price, long quantity, long subtotal, long discount) {
    public static Line unbilled(JsonNode price, long quantity) {
      return new Line(price, quantity, 0, 0);
    }

    Line less(long amount) {
      return new Line(price, quantity, subtotal, amount);
    }
  }

  public long subtotal() {
    return lines.stream().mapToLong(Line::subtotal).sum();
  }

  public long discount() {
    return lines.stream().mapToLong(Line::discount).sum();
  }

  public long total() {
    return subtotal() - discount();
  }
}
