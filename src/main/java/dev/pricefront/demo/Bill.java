package dev.pricefront.demo;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;

/** What one Session or invoice charges, in Stripe's units. */
record Bill(List<Line> lines) {
  /** {@code subtotal} is before the discount. */
  record Line(JsonNode price, long quantity, long subtotal, long discount) {
    static Line unbilled(JsonNode price, long quantity) {
      return new Line(price, quantity, 0, 0);
    }

    Line less(long amount) {
      return new Line(price, quantity, subtotal, amount);
    }
  }

  long subtotal() {
    return lines.stream().mapToLong(Line::subtotal).sum();
  }

  long discount() {
    return lines.stream().mapToLong(Line::discount).sum();
  }

  long total() {
    return subtotal() - discount();
  }
}
