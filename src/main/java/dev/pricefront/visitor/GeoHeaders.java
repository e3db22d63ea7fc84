package dev.pricefront.visitor;

import dev.pricefront.money.Country;
import dev.pricefront.site.env.Environment;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Reads the country that a CDN puts in a header. Anyone can send such a header, so only one that
 * the operator has named is trusted.
 */
record GeoHeaders(List<String> names, boolean trusted) {
  private static final List<String> USUAL =
      List.of(
          "X-Vercel-IP-Country",
          "CF-IPCountry",
          "CloudFront-Viewer-Country",
          "X-AppEngine-Country",
          "X-Country-Code");
  // "DE"; Google's "US,Mountain View"; or Akamai's "georegion=16,country_code=AU,…".
  private static final Pattern VALUE =
      Pattern.compile("(?:^|(?:^|,)country_code=)([A-Za-z]{2})(?:,|$)");

  static GeoHeaders from(Environment environment) {
    return headerName(environment, "GEO_HEADER")
        .map(
            name -> new GeoHeaders(name.equalsIgnoreCase("none") ? List.of() : List.of(name), true))
        .orElse(new GeoHeaders(USUAL, false));
  }

  static Optional<String> headerName(Environment environment, String variable) {
    var name = environment.text(variable);
    if (name.filter(text -> !text.matches("[\\w-]+")).isPresent()) {
      throw environment.wrong(variable, "the name of one header");
    }
    return name;
  }

  Optional<Location> locate(RequestHeaders request) {
    for (var name : names) {
      var country = request.header(name).flatMap(GeoHeaders::country);
      if (country.isPresent()) {
        return Optional.of(new Location(country.get(), name, trusted));
      }
    }
    return Optional.empty();
  }

  private static Optional<Country> country(String value) {
    if (value.length() == 2) {
      return Country.find(value);
    }
    var match = VALUE.matcher(value);
    return match.find() ? Country.find(match.group(1)) : Optional.empty();
  }
}
