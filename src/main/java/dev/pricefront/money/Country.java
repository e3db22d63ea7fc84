package dev.pricefront.money;

import static java.util.stream.Collectors.toUnmodifiableMap;

import com.ibm.icu.util.ULocale;
import java.util.Collection;
import java.util.Currency;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** An ISO 3166 country or territory. There is one instance of each. */
public final class Country {
  // Kosovo has no ISO code, but geo databases and CDNs agree on XK.
  private static final Map<String, Country> KNOWN =
      Stream.concat(Stream.of(Locale.getISOCountries()), Stream.of("XK"))
          .collect(toUnmodifiableMap(code -> code, Country::new));

  private final String code;
  private final Optional<Currency> currency;
  private final boolean hasOwnDollar;

  private Country(String code) {
    this.code = code;
    // ICU, because JDK 17 still gives Bulgaria the lev.
    this.currency =
        Optional.ofNullable(com.ibm.icu.util.Currency.getInstance(new ULocale("und_" + code)))
            .flatMap(icu -> Currencies.find(icu.getCurrencyCode()));
    this.hasOwnDollar =
        currency.filter(Currencies::isDollar).filter(c -> !c.equals(Currencies.USD)).isPresent();
  }

  /** Takes a code in any letter case. Stand-ins for "unknown", such as XX and T1, give nothing. */
  public static Optional<Country> find(String code) {
    return Optional.ofNullable(KNOWN.get(code.strip().toUpperCase(Locale.ROOT)));
  }

  public static Collection<Country> all() {
    return KNOWN.values();
  }

  public String code() {
    return code;
  }

  public Optional<Currency> currency() {
    return currency;
  }

  /** Whether a bare "$" means something other than the US dollar here. */
  public boolean hasOwnDollar() {
    return hasOwnDollar;
  }

  public String name(Locale language) {
    return new ULocale("und_" + code).getDisplayCountry(ULocale.forLocale(language));
  }

  @Override
  public String toString() {
    return code;
  }
}
