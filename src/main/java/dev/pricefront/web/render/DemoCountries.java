package dev.pricefront.web.render;

import static java.util.Comparator.comparing;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import com.ibm.icu.text.Collator;
import dev.pricefront.catalog.Catalog;
import dev.pricefront.money.Country;
import dev.pricefront.web.view.Link;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The options of the demo's "view as country" form. */
final class DemoCountries {
  /** Extra demo countries, for pricing rules that the others do not trigger. */
  private static final List<String> EXAMPLES = List.of("AT", "DE", "ES", "FR", "NG", "US");

  private final Catalog catalog;
  private final LoadingCache<Key, List<Link>> lists =
      Caffeine.newBuilder().maximumSize(100).executor(Runnable::run).build(this::list);

  private record Key(Locale language, Optional<Country> chosen) {}

  DemoCountries(Catalog catalog) {
    this.catalog = catalog;
  }

  /** Sorted by their names in this language. The chosen country is always among them. */
  List<Link> options(Locale language, Optional<Country> chosen) {
    return lists.get(new Key(language, chosen));
  }

  private List<Link> list(Key key) {
    // A currency's code begins with that of its home country.
    var homes = catalog.currencies().stream().map(c -> c.getCurrencyCode().substring(0, 2));
    var assigned = catalog.pricing().currencies().assigned().keySet();
    return Stream.concat(
            Stream.concat(homes, EXAMPLES.stream()).flatMap(code -> Country.find(code).stream()),
            Stream.concat(assigned.stream(), key.chosen().stream()))
        .distinct()
        .map(
            c ->
                new Link(c.code(), c.name(key.language()), "", key.chosen().equals(Optional.of(c))))
        .sorted(comparing(Link::label, Collator.getInstance(key.language())))
        .toList();
  }
}
