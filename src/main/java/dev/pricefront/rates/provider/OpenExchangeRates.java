package dev.pricefront.rates.provider;

import dev.pricefront.plumbing.Urls;
import dev.pricefront.plumbing.WebClient;
import dev.pricefront.site.Credit;
import java.util.List;

/** The free plan's only base is the US dollar. */
final class OpenExchangeRates implements RateProvider {
  @Override
  public Profile profile() {
    return Profile.keyed(
        "openexchangerates",
        "OPENEXCHANGERATES_API_KEY",
        1000,
        new Credit("Open Exchange Rates", "https://openexchangerates.org"));
  }

  @Override
  public List<Endpoint> endpoints(String key) {
    return List.of(
        Endpoint.of(
            "https://openexchangerates.org", "/api/latest.json?app_id=" + Urls.encode(key)));
  }

  @Override
  public void read(WebClient.Answer answer, RateTableBuilder builder) {
    var json = RateTableBuilder.json(answer, "/message");
    builder.base(json.path("base").asText());
    builder.addAll(json.path("rates"), builder.day(json.path("timestamp")));
  }
}
