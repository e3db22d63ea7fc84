package dev.pricefront.rates.provider;

import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.plumbing.Urls;
import dev.pricefront.plumbing.WebClient;
import dev.pricefront.site.Credit;
import java.util.List;

/** The free plan's only base is the euro. Some errors come with status 200. */
final class Fixer implements RateProvider {
  @Override
  public Profile profile() {
    return Profile.keyed("fixer", "FIXER_API_KEY", 100, new Credit("Fixer", "https://fixer.io"));
  }

  @Override
  public List<Endpoint> endpoints(String key) {
    return List.of(
        Endpoint.of("https://data.fixer.io", "/api/latest?access_key=" + Urls.encode(key)));
  }

  @Override
  public void read(WebClient.Answer answer, RateTableBuilder builder) {
    var json = RateTableBuilder.json(answer, "/error/type", "/error/info");
    if (!json.path("success").asBoolean()) {
      throw new OperatorException("it answered 200 without success");
    }
    builder.base(json.path("base").asText());
    builder.addAll(json.path("rates"), builder.day(json.path("date")));
  }
}
