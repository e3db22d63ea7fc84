package dev.pricefront.site.reader;

import static java.util.Comparator.comparing;

import dev.pricefront.money.Country;
import dev.pricefront.money.CountryNames;
import dev.pricefront.site.yaml.YamlValue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Lists that each give their countries one thing, such as a currency or a discount. A country or a
 * group may be named once. The narrower name wins: DE over EU, and EU over EEA.
 */
final class CountryLists<T> {
  private record Listed<T>(Set<Country> countries, T given) {}

  private final Map<Set<Country>, YamlValue> seen = new HashMap<>();
  private final List<Listed<T>> listed = new ArrayList<>();

  /** {@code given} is empty if it could not be read; the names are checked all the same. */
  void add(List<YamlValue> names, Optional<T> given) {
    for (var name : names) {
      name.as(CountryNames::find, "a country code. Write two letters, such as DE, or EU")
          .ifPresent(
              countries -> {
                var first = seen.putIfAbsent(countries, name);
                if (first == null) {
                  given.ifPresent(value -> listed.add(new Listed<>(countries, value)));
                } else {
                  name.duplicateOf(first);
                }
              });
    }
  }

  Map<Country, T> byCountry() {
    var byCountry = new LinkedHashMap<Country, T>();
    listed.stream()
        .sorted(comparing(entry -> entry.countries().size()))
        .forEach(entry -> entry.countries().forEach(c -> byCountry.putIfAbsent(c, entry.given())));
    return byCountry;
  }
}
