package dev.pricefront.money;

import static java.util.stream.Collectors.toCollection;

import com.ibm.icu.util.ULocale;
import java.text.Normalizer;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Countries as a seller writes them: GB, GBR, UK, United Kingdom, or a group such as EU. A
 * visitor's location goes through {@link Country#find}, to which "EU" is no country.
 */
public final class CountryNames {
  private static final String EU =
      "AT BE BG CY CZ DE DK EE ES FI FR GR HR HU IE IT LT LU LV MT NL PL PT RO SE SI SK";
  private static final String EEA = EU + " IS LI NO";
  private static final Map<String, String> OTHER_NAMES =
      Map.ofEntries(
          Map.entry("EU", EU),
          Map.entry("European Union", EU),
          Map.entry("EEA", EEA),
          Map.entry("European Economic Area", EEA),
          Map.entry("UK", "GB"),
          Map.entry("Great Britain", "GB"),
          Map.entry("EL", "GR"),
          Map.entry("UAE", "AE"),
          Map.entry("KSA", "SA"),
          Map.entry("XKX", "XK"),
          Map.entry("United States of America", "US"),
          Map.entry("Czech Republic", "CZ"),
          Map.entry("Hong Kong", "HK"),
          Map.entry("Macao", "MO"),
          Map.entry("Turkey", "TR"));

  /** Loading every country's name is slow, and most sites write only codes. */
  private static final class Names {
    static final Map<String, Set<Country>> KNOWN = known();
  }

  private CountryNames() {}

  /** The one country, or a group's members. Letter case, accents, dots and spaces do not count. */
  public static Optional<Set<Country>> find(String name) {
    return Country.find(name)
        .map(Set::of)
        .or(() -> Optional.ofNullable(Names.KNOWN.get(plain(name))));
  }

  private static Map<String, Set<Country>> known() {
    var known = new HashMap<String, Set<Country>>();
    for (var country : Country.all()) {
      var alpha3 = new ULocale("und_" + country.code()).getISO3Country();
      Stream.of(country.code(), alpha3, country.name(Locale.ENGLISH))
          .filter(name -> !name.isEmpty())
          .forEach(name -> known.put(plain(name), Set.of(country)));
    }
    OTHER_NAMES.forEach((name, codes) -> known.put(plain(name), countries(codes)));
    return Map.copyOf(known);
  }

  private static Set<Country> countries(String codes) {
    Set<Country> countries =
        Stream.of(codes.split(" "))
            .map(code -> Country.find(code).orElseThrow())
            .collect(toCollection(LinkedHashSet::new));
    return Collections.unmodifiableSet(countries);
  }

  private static String plain(String name) {
    return Normalizer.normalize(name.replace("&", "and"), Normalizer.Form.NFKD)
        .replaceAll("[\\p{M}\\h.'’-]", "")
        .toUpperCase(Locale.ROOT);
  }
}
