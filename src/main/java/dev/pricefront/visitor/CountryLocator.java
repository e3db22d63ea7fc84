package dev.pricefront.visitor;

import dev.pricefront.money.Country;
import dev.pricefront.site.Credit;
import dev.pricefront.site.env.Environment;
import inet.ipaddr.IPAddress;
import java.util.Optional;

/** Works out a visitor's country: from a geo header, else their address, else their language. */
public final class CountryLocator {
  private final GeoHeaders headers;
  private final TrustedProxies proxies;
  private final CountryDatabase database;
  private final Optional<IpData> ipData;

  public CountryLocator(
      Environment environment,
      TrustedProxies proxies,
      CountryDatabase database,
      Optional<IpData> ipData) {
    this.ipData = ipData;
    this.headers = GeoHeaders.from(environment);
    this.proxies = proxies;
    this.database = database;
  }

  /** The best guess, good enough for choosing a currency. */
  public Optional<Location> locate(RequestHeaders request) {
    return headers
        .locate(request)
        .or(() -> byAddress(request))
        .or(
            () ->
                AcceptLanguage.of(request)
                    .region()
                    .map(country -> new Location(country, "the browser's language", false)))
        .or(() -> byIpData(request));
  }

  /** The country by a source that the visitor cannot forge. */
  public Optional<Country> prove(RequestHeaders request) {
    return headers
        .locate(request)
        .filter(Location::trusted)
        .or(() -> byAddress(request))
        .or(() -> byIpData(request))
        .map(Location::country);
  }

  /** Whether {@link #locate} or {@link #prove} could have to ask IPData. */
  public boolean mightWait(RequestHeaders request) {
    return ipData.isPresent()
        && headers.locate(request).filter(Location::trusted).or(() -> byAddress(request)).isEmpty();
  }

  public Optional<Location> lookUp(IPAddress address) {
    return database.country(address).map(country -> new Location(country, "the IP database", true));
  }

  public Optional<Credit> credit() {
    return database.credit();
  }

  private Optional<Location> byAddress(RequestHeaders request) {
    return proxies.client(request).flatMap(this::lookUp);
  }

  private Optional<Location> byIpData(RequestHeaders request) {
    return ipData
        .flatMap(service -> proxies.client(request).flatMap(service::country))
        .map(country -> new Location(country, "IPData", true));
  }
}
