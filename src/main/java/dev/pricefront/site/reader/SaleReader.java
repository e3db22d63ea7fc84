package dev.pricefront.site.reader;

import dev.pricefront.site.Plan;
import dev.pricefront.site.Sale;
import dev.pricefront.site.yaml.YamlValue;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads the {@code sales} list of {@code pricing.yml}. */
final class SaleReader {
  private static final int MAX_SALES = 100;
  private static final Pattern MONTHS = Pattern.compile("(?i)([1-9][0-9]?)\\h*(months?|years?)");
  private static final Pattern DAY = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");

  private SaleReader() {}

  static List<Sale> read(List<YamlValue> items, List<Plan> plans) {
    return Names.items(
            items,
            "sale",
            "black_friday",
            MAX_SALES,
            "id",
            "percent",
            "from",
            "until",
            "plans",
            "duration",
            "code")
        .stream()
        .flatMap(item -> sale(item, plans).stream())
        .toList();
  }

  private static Optional<Sale> sale(Names.Item item, List<Plan> plans) {
    var keys = item.keys();
    var from = keys.get("from").flatMap(value -> moment(value, 0));
    var until = keys.get("until").flatMap(value -> moment(value, 1));
    if (from.isPresent() && until.isPresent() && !from.get().isBefore(until.get())) {
      item.value()
          .error("The sale " + item.id() + " ends before it starts. Correct from or until.");
    }
    var covered = Names.paidPlans(keys, plans);
    var lifetime =
        keys.get("duration")
            .flatMap(
                value ->
                    value.as(SaleReader::lifetime, "once, forever, or a time such as \"3 months\""))
            .orElse(Sale.Lifetime.ONCE);
    var code =
        keys.get("code")
            .flatMap(
                value ->
                    Names.matching(
                        value,
                        "[\\w-]{1,40}",
                        "a code. Use up to 40 letters, digits, hyphens and underscores"))
            .orElse("");
    return keys.get("percent")
        .or(
            () ->
                item.value()
                    .refuse("The sale " + item.id() + " needs a percent, such as \"percent: 30\"."))
        .flatMap(value -> value.percent(1, 100))
        .map(
            percent ->
                new Sale(
                    item.id(),
                    percent,
                    from,
                    until,
                    covered,
                    lifetime,
                    code.toUpperCase(Locale.ROOT),
                    item.value().place()));
  }

  private static Optional<Sale.Lifetime> lifetime(String text) {
    var months = MONTHS.matcher(text);
    if (months.matches()) {
      var factor = months.group(2).matches("(?i)y.*") ? 12 : 1;
      return Optional.of(new Sale.Lifetime(factor * Integer.parseInt(months.group(1))));
    }
    if (text.matches("(?i)for ?ever")) {
      return Optional.of(Sale.Lifetime.FOREVER);
    }
    return text.equalsIgnoreCase("once") ? Optional.of(Sale.Lifetime.ONCE) : Optional.empty();
  }

  /** A day alone is a whole day in UTC, so {@code until} adds one to reach its end. */
  private static Optional<Instant> moment(YamlValue written, int daysToAdd) {
    return written.as(
        text -> {
          try {
            return Optional.of(
                DAY.matcher(text).matches()
                    ? LocalDate.parse(text)
                        .plusDays(daysToAdd)
                        .atStartOfDay(ZoneOffset.UTC)
                        .toInstant()
                    : OffsetDateTime.parse(text.replaceFirst(" ", "T").replace(" ", ""))
                        .toInstant());
          } catch (DateTimeException e) {
            return Optional.empty();
          }
        },
        "a day such as 2027-11-26, or a time with its zone, such as 2027-11-26T00:00:00Z");
  }
}
