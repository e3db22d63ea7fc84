package dev.pricefront.bench;

import static java.util.stream.Collectors.joining;

import com.ibm.icu.util.ULocale;
import dev.pricefront.gateway.stripe.prices.StripeRules;
import dev.pricefront.money.Country;
import dev.pricefront.site.Problems;
import dev.pricefront.site.reader.PricingReader;
import dev.pricefront.testing.TestSite;
import java.util.Currency;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The example with ten times its plans and languages, and every currency that Stripe takes. */
final class LargeSite {
  private LargeSite() {}

  static TestSite beside(TestSite example) {
    var site = TestSite.example();
    var yaml = example.read("pricing.yml");
    var extra =
        Country.all().stream()
            .flatMap(c -> c.currency().stream())
            .distinct()
            .filter(c -> !yaml.contains(c + ":") && isTaken(c))
            .toList();
    var amounts = extra.stream().map(currency -> ", " + currency + ": 5000").collect(joining());
    var plans =
        yaml.substring(yaml.indexOf("plans:") + 6, yaml.indexOf("rates:"))
            .replaceAll("(AED: \\d+)", "$1" + amounts);
    var copies =
        IntStream.range(1, 10)
            .mapToObj(n -> plans.replaceAll("id: (\\w+)", "id: $1" + n))
            .collect(joining());
    site.write(
        "pricing.yml",
        yaml.substring(0, yaml.indexOf("plans:") + 6)
            + plans
            + copies
            + yaml.substring(yaml.indexOf("rates:")));
    var own = List.of("en", "de", "fr", "es", "ja", "ar");
    var languages =
        Stream.concat(
            own.stream(),
            Stream.of(ULocale.getAvailableLocales())
                .map(ULocale::toLanguageTag)
                .filter(tag -> tag.length() == 2));
    languages
        .distinct()
        .limit(60)
        .forEach(
            language -> {
              var copy =
                  example.read(
                      "templates/copy/"
                          + (own.contains(language) ? language : "en")
                          + ".properties");
              var planCopy =
                  copy.lines()
                      .filter(line -> line.startsWith("plan."))
                      .collect(joining("\n", "\n", "\n"));
              var more =
                  IntStream.range(1, 10)
                      .mapToObj(n -> planCopy.replaceAll("(?m)^plan\\.(\\w+)", "plan.$1" + n))
                      .collect(joining());
              site.write("templates/copy/" + language + ".properties", copy + more);
            });
    System.out.println("Tenfold: 50 plans, " + (17 + extra.size()) + " currencies, 60 languages");
    return site.withStripe().apply();
  }

  private static boolean isTaken(Currency currency) {
    var problems = new Problems();
    StripeRules.check(
        PricingReader.read(
            "{currency: {default: "
                + currency
                + "}, plans: [{id: a, prices: {once: {"
                + currency
                + ": 5000}}}]}",
            problems),
        problems);
    return !problems.hasErrors();
  }
}
