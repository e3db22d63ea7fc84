package dev.pricefront.rates.provider;

import dev.pricefront.plumbing.Urls;
import dev.pricefront.plumbing.WebClient;
import dev.pricefront.site.Credit;
import java.util.List;

/**
 * ExchangeRate-API, keyed or open. The open endpoint requires this very link on pages that use it,
 * forbids redistribution, and gives errors with status 200.
 */
record ExchangeRateApi(boolean keyed) implements RateProvider {
  private static final Credit CREDIT =
      new Credit("Rates By Exchange Rate API", "https://www.exchangerate-api.com");

  @Override
  public Profile profile() {
    return keyed
        ? Profile.keyed("exchangerate-api", "EXCHANGERATE_API_KEY", 1500, CREDIT)
        : new Profile("exchangerate-api-open", "", 0, false, CREDIT);
  }

  @Override
  public List<Endpoint> endpoints(String key) {
    return List.of(
        keyed
            ? Endpoint.of(
                "https://v6.exchangerate-api.com", "/v6/" + Urls.encode(key) + "/latest/USD")
            : Endpoint.of("https://open.er-api.com", "/v6/latest/USD"));
  }

  @Override
  public void read(WebClient.Answer answer, RateTableBuilder builder) {
    var json = RateTableBuilder.json(answer, "/error-type");
    builder.base(json.path("base_code").asText());
    builder.addAll(
        json.path(keyed ? "conversion_rates" : "rates"),
        builder.day(json.path("time_last_update_unix")));
  }
}
