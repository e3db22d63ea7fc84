package dev.pricefront.rates.provider;

import dev.pricefront.plumbing.Urls;
import dev.pricefront.plumbing.WebClient;
import dev.pricefront.site.Credit;
import java.util.List;

/** Its rates may be numbers or strings, and have no date. It states no quota, so we assume one. */
final class UniRateApi implements RateProvider {
  @Override
  public Profile profile() {
    return Profile.keyed(
        "unirateapi",
        "UNIRATEAPI_API_KEY",
        1000,
        new Credit("UniRateAPI", "https://unirateapi.com"));
  }

  @Override
  public List<Endpoint> endpoints(String key) {
    return List.of(
        Endpoint.of("https://api.unirateapi.com", "/api/rates?from=USD&api_key=" + Urls.encode(key))
            .with("Accept", "application/json"));
  }

  @Override
  public void read(WebClient.Answer answer, RateTableBuilder builder) {
    builder.base("USD");
    builder.addAll(RateTableBuilder.json(answer, "/error").path("rates"), builder.today());
  }
}
