package dev.pricefront.site.reader;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.money.Money;
import dev.pricefront.site.Pricing;
import dev.pricefront.site.Problem;
import dev.pricefront.site.Problems;
import dev.pricefront.site.SiteException;
import java.util.List;

/** Reads the text of a {@code pricing.yml} whose first line, the default currency, is given. */
public final class Read {
  static final String FIRST_LINE = "currency: {default: EUR}\n";

  private Read() {}

  public static Pricing pricing(String yaml) {
    var problems = new Problems();
    var pricing = PricingReader.read(whole(yaml), problems);
    assertThat(problems.list()).noneMatch(Problem::isError);
    return pricing;
  }

  /** Each as "pro_month: EUR 15.00, USD 17.00". */
  static List<String> prices(String yaml) {
    return pricing(yaml).written().stream()
        .map(
            price ->
                price.amounts().values().stream()
                    .map(Money::toString)
                    .sorted()
                    .collect(joining(", ", price.reference() + ": ", "")))
        .toList();
  }

  public static List<String> problems(String yaml) {
    var problems = new Problems();
    try {
      PricingReader.read(whole(yaml), problems);
    } catch (SiteException e) {
      problems.addAll(e.problems());
    }
    return problems.list().stream().map(Problem::toString).toList();
  }

  private static String whole(String yaml) {
    return yaml.startsWith("currency:") ? yaml : FIRST_LINE + yaml;
  }
}
