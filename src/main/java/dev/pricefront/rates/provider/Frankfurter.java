package dev.pricefront.rates.provider;

import dev.pricefront.plumbing.WebClient;
import dev.pricefront.site.Credit;
import java.util.List;

/** Version 2 blends many central banks. A self-hosted server may have only version 1. */
final class Frankfurter implements RateProvider {
  private static final String ORIGIN = "https://api.frankfurter.dev";

  @Override
  public Profile profile() {
    return Profile.open("frankfurter", new Credit("Frankfurter", "https://frankfurter.dev"));
  }

  @Override
  public List<Endpoint> endpoints(String key) {
    return List.of(
        Endpoint.of(ORIGIN, "/v2/rates?base=EUR"), Endpoint.of(ORIGIN, "/v1/latest?base=EUR"));
  }

  @Override
  public void read(WebClient.Answer answer, RateTableBuilder reading) {
    var json = RateTableBuilder.json(answer, "/message");
    if (!json.isArray()) {
      reading.base(json.path("base").asText());
      reading.addAll(json.path("rates"), reading.day(json.path("date")));
      return;
    }
    for (var row : json) {
      reading.base(row.path("base").asText());
      reading.add(
          row.path("quote").asText(), row.path("rate").asText(), reading.day(row.path("date")));
    }
  }
}
