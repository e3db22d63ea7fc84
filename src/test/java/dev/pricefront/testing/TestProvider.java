package dev.pricefront.testing;

import dev.pricefront.plumbing.Json;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.LocalDate;
import java.util.stream.Stream;

/**
 * A rate provider on loopback that speaks Frankfurter's first version, dated by the test's clock.
 */
public final class TestProvider extends FakeServer {
  public static final String USUAL =
      "USD 1.10, JPY 160, NGN 1513, INR 100, SGD 1.5, KWD 0.33, VND 29000";

  private final Clock clock;

  public TestProvider(Clock clock) {
    this.clock = clock;
    gives(USUAL);
  }

  /** For one euro, as "USD 1.10, JPY 160". */
  public void gives(String rates) {
    answer(request -> table(rates));
  }

  public Answer table(String rates) {
    var json = Json.object().put("base", "EUR").put("date", LocalDate.now(clock).toString());
    Stream.of(rates.split(", ", -1))
        .forEach(
            rate ->
                json.withObjectProperty("rates")
                    .put(rate.substring(0, 3), new BigDecimal(rate.substring(4))));
    return Answer.of(200, json);
  }

  /** A failure that is not retried. */
  public void refuses() {
    answer(403, "{}");
  }

  /** The file with this provider in place of none. */
  public String in(String pricing) {
    return pricing.replace(
        "providers: []", "providers: [{name: frankfurter, url: '" + url() + "'}]");
  }
}
