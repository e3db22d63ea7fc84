package dev.pricefront.editor.prices;

import static java.util.Objects.requireNonNullElse;

import dev.pricefront.money.Currencies;
import dev.pricefront.site.Interval;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The key of a set of amounts, taken apart. A part that it does not have is empty.
 *
 * @param owner the key of the plan or add-on
 * @param usage the key of the item under {@code usage}
 * @param tiers the key of the list of tiers
 */
record PriceKey(
    String owner,
    String step,
    boolean isIntro,
    String usage,
    Interval term,
    String tiers,
    int tier,
    boolean isFlat) {
  private static final String ID = "[a-z0-9][\\w-]{0,39}";
  private static final Pattern SALE = Pattern.compile("(?i)sales/" + ID);
  private static final Pattern AMOUNTS =
      Pattern.compile(
          "(?i)(?<owner>(?<list>plans|addons)/"
              + ID
              + ")(/steps/(?<step>[a-z0-9][\\w.-]{0,19}))?"
              + "(/(?<under>prices|intro|usage/\\d{1,3}))?/(?<term>[^/]{1,40})"
              + "(/(?<mode>volume|graduated)/(?<tier>\\d{1,2})/(?<part>each|flat))?");

  static Optional<PriceKey> parse(String key) {
    var parts = AMOUNTS.matcher(key);
    if (!parts.matches()) {
      return Optional.empty();
    }
    var step = requireNonNullElse(parts.group("step"), "");
    var under = requireNonNullElse(parts.group("under"), "").toLowerCase(Locale.ROOT);
    var isPlan = parts.group("list").equalsIgnoreCase("plans");
    var hasTiers = parts.group("mode") != null;
    var exists =
        switch (under) {
          case "prices" -> step.isEmpty();
          case "" -> isPlan && !step.isEmpty();
          case "intro" -> isPlan && !hasTiers;
          default -> isPlan;
        };
    if (!exists) {
      return Optional.empty();
    }
    return Interval.named(parts.group("term"))
        .map(
            term ->
                new PriceKey(
                    parts.group("owner"),
                    step,
                    under.equals("intro"),
                    under.startsWith("usage") ? key.substring(0, parts.end("under")) : "",
                    term,
                    hasTiers ? key.substring(0, parts.end("mode")) : "",
                    hasTiers ? Integer.parseInt(parts.group("tier")) : 0,
                    "flat".equalsIgnoreCase(parts.group("part"))));
  }

  static boolean isOfAmount(String key) {
    var slash = key.lastIndexOf('/');
    return slash > 0
        && Currencies.find(key.substring(slash + 1)).isPresent()
        && parse(key.substring(0, slash)).isPresent();
  }

  static boolean isOfSale(String key) {
    return SALE.matcher(key).matches();
  }

  /** The id of the plan or add-on, in lower case as the readers have it. */
  String product() {
    return owner.substring(owner.indexOf('/') + 1).toLowerCase(Locale.ROOT);
  }
}
