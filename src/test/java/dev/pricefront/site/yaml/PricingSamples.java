package dev.pricefront.site.yaml;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Named;

/** The text of every {@code pricing.yml} in the repository, and of one in unusual styles. */
public final class PricingSamples {
  private static final String UNUSUAL =
      """
      # 💶 Shared amounts
      x-base: &base {eur: "15,99 €", USD: &usd 17, JPY: ¥2,400}
      x-latam: &latam [AR, CL]
      Currency:
          default: EUR  # ours
          countries: {USD: [*latam, NZ]}
      site: {
        name: 'Acme',  # the name
        languages: [en,
                    de],
      }
      plans:
      - &pro
        id: Pro
        trial_days: *usd
        prices: &prices
          Monthly: *base
          per year:
            <<: *base
            # a round number
            JPY: 24.000
        intro:
          /mo: {EUR: 1, USD: 1, JPY: 100}
        usage:
          meter: emails
          per: 1k
          mo: &rate {EUR: 0.9, USD: 1.125, JPY: 144}
          annual: *rate

      - <<: [*pro]
        id: twin

      - # by size
        id: sized
        usage: [{meter: calls, per: 100, month: {graduated: [{up_to: 1m, each: *rate}, {each: *rate, flat: *base}]}}]
        steps:
          10K: {month: *base, intro: {month: {EUR: 2, USD: 2, JPY: 200}}}
          1.5m: {month: {<<: *base, USD: 30}, usage: [{meter: calls, month: *rate}]}

      - {id: old, prices: {month: price_123}}
      addons:
        id: backup
        prices: *prices
      brand:
          sections:
              - hero  # first
              # then
              - plans
      """;

  private PricingSamples() {}

  public static List<Named<String>> all() throws IOException {
    var samples = new ArrayList<Named<String>>();
    for (var folder : List.of("pricing.yml", "examples", "src/test/resources")) {
      try (var files = Files.walk(Path.of(folder))) {
        for (var file : files.filter(path -> path.endsWith("pricing.yml")).sorted().toList()) {
          samples.add(Named.of(file.toString(), Files.readString(file)));
        }
      }
    }
    samples.add(Named.of("unusual", UNUSUAL));
    samples.add(
        Named.of("unusual, from Windows", "\ufeff" + UNUSUAL.strip().replace("\n", "\r\n")));
    return samples;
  }
}
