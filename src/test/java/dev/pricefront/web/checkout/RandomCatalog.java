package dev.pricefront.web.checkout;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A random {@code pricing.yml} that is valid, and random choices among what it sells. */
final class RandomCatalog {
  static final List<String> PLANS = List.of("a", "b", "c");

  private static final List<String> CURRENCIES = List.of("EUR", "JPY", "ISK", "KWD");
  private static final List<String> TERMS =
      List.of("week", "month", "quarter", "half_year", "year", "two_years", "three_years");

  private final Random random;
  private final List<String> terms;

  RandomCatalog(long seed) {
    random = new Random(seed);
    terms = Stream.generate(() -> pick(TERMS)).distinct().limit(2).toList();
  }

  /** Plans a and b recur, and b has steps. Plan c is paid once. */
  String yaml() {
    return """
        currency: {default: EUR}
        rates: {providers: []}
        discounts: [{percent: %d, countries: [BR]}]
        plans:
          - {id: a, %s prices: %s, %s}
          - {id: b, %s picker: size, steps: {s: %s, l: %s}}
          - {id: c, seats: {max: 40}, prices: {once: %s}}
        addons:
          - {id: flag, plans: [a, b], required: %s, prices: %s}
          - {id: count, plans: [a, b], quantity: {max: 40}, prices: %s}
          - {id: seat, plans: [a], quantity: seats, prices: %s}
          - {id: fee, required: %s, prices: {once: %s}}
        sales:
          - {id: open, percent: %d, plans: [%s], duration: %s}
          - {id: secret, percent: %d, code: X, duration: %s}
        """
        .formatted(
            percent(),
            options(),
            byTerm(() -> amounts(2_000)),
            chance() ? "intro: " + byTerm(() -> amounts(300)) : "",
            options(),
            byTerm(this::price),
            byTerm(this::price),
            amounts(2_000),
            chance(),
            byTerm(() -> amounts(1)),
            byTerm(this::price),
            byTerm(() -> amounts(1)),
            chance(),
            amounts(500),
            percent(),
            pick(PLANS),
            duration(),
            percent(),
            duration());
  }

  String query() {
    return "currency=%s&interval=%s&step.size=%s&quantity=%d&addon.flag=%d&addon.count=%d&addon.seat=%d&addon.fee=%d&usage.calls=%d%s"
        .formatted(
            pick(CURRENCIES),
            pick(terms),
            pick(List.of("s", "l")),
            1 + random.nextInt(40),
            random.nextInt(2),
            random.nextInt(2) * random.nextInt(41),
            random.nextInt(2),
            random.nextInt(2),
            random.nextInt(5_000),
            chance() ? "&code=x" : "");
  }

  boolean chance() {
    return random.nextBoolean();
  }

  <T> T pick(List<T> among) {
    return among.get(random.nextInt(among.size()));
  }

  private String options() {
    var usage =
        "{meter: calls, included: %d, per: %d, %s}"
            .formatted(random.nextInt(3) * 500, pick(List.of(1, 60, 1000)), entries(this::rates));
    return (random.nextInt(4) > 0 ? "seats: {max: 40}, " : "")
        + (chance() ? "trial_days: " + (1 + random.nextInt(27)) + ", " : "")
        + (chance() ? "usage: [" + usage + "], " : "");
  }

  private String byTerm(Supplier<String> price) {
    return "{" + entries(price) + "}";
  }

  private String entries(Supplier<String> price) {
    return terms.stream().map(term -> term + ": " + price.get()).collect(joining(", "));
  }

  private String price() {
    if (random.nextInt(3) == 0) {
      return amounts(500);
    }
    var tiers = new ArrayList<String>();
    for (var upTo = 1 + random.nextInt(10); upTo < 30; upTo += 1 + random.nextInt(15)) {
      tiers.add(
          "{up_to: "
              + upTo
              + ", each: "
              + amounts(500)
              + (chance() ? ", flat: " + amounts(1) : "")
              + "}");
    }
    tiers.add("{each: " + amounts(500) + "}");
    return "{" + pick(List.of("volume", "graduated")) + ": " + tiers + "}";
  }

  /**
   * From {@code least} to 1,500 more, in cents or yen. The other two must be round to take a
   * discount.
   */
  private String amounts(int least) {
    IntSupplier next = () -> least + random.nextInt(1_500);
    return "{EUR: %s, JPY: %d, ISK: %d00, KWD: %d}"
        .formatted(
            BigDecimal.valueOf(next.getAsInt(), 2),
            next.getAsInt(),
            next.getAsInt(),
            next.getAsInt());
  }

  private String rates() {
    return CURRENCIES.stream()
        .map(
            code -> code + ": " + BigDecimal.valueOf(1 + random.nextInt(99_999), 5).toPlainString())
        .collect(joining(", ", "{", "}"));
  }

  private int percent() {
    return 1 + random.nextInt(75);
  }

  private String duration() {
    return pick(List.of("once", "forever", "1 month", "3 months"));
  }
}
