package dev.pricefront.rates.provider;

import dev.pricefront.plumbing.WebClient;
import dev.pricefront.site.Credit;
import java.util.List;

/** currencyapi.com. Its reply does not name the base; a dollar worth 1 confirms it. */
final class CurrencyApi implements RateProvider {
  @Override
  public Profile profile() {
    return Profile.keyed(
        "currencyapi",
        "CURRENCYAPI_API_KEY",
        300,
        new Credit("CurrencyAPI", "https://currencyapi.com"));
  }

  @Override
  public List<Endpoint> endpoints(String key) {
    return List.of(
        Endpoint.of("https://api.currencyapi.com", "/v3/latest?base_currency=USD")
            .with("apikey", key));
  }

  @Override
  public void read(WebClient.Answer answer, RateTableBuilder builder) {
    var json = RateTableBuilder.json(answer, "/message");
    var day = builder.day(json.at("/meta/last_updated_at"));
    builder.base("USD");
    json.path("data")
        .forEachEntry((code, entry) -> builder.add(code, entry.path("value").asText(), day));
  }
}
