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
 * Assigns a value, such as a currency or a discount, to lists of countries. A country or a group
 * may be named once. The narrower name wins: DE over EU, and EU over EEA.
 */
final class CountryLists<T> {
  private record Listed<T>(Set<Country> countries, T value) {}

  private final Map<Set<Country>, YamlValue> seen = new HashMap<>();
  private final List<Listed<T>> listed = new ArrayList<>();

  /** {@code value} is empty if it could not be read; the names are checked all the same. */
  void add(List<YamlValue> names, Optional<T> value) {
    for (var name : names) {
      name.as(CountryNames::find, "a country code. Write two letters, such as DE, or EU")
          .ifPresent(
              countries -> {
                var first = seen.putIfAbsent(countries, name);
                if (first == null) {
                  value.ifPresent(v -> listed.add(new Listed<>(countries, v)));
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
        .forEach(entry -> entry.countries().forEach(c -> byCountry.putIfAbsent(c, entry.value())));
    return byCountry;
  }
}
