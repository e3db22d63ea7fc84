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
  public void read(WebClient.Answer answer, RateTableBuilder builder) {
    var json = RateTableBuilder.json(answer, "/message");
    if (!json.isArray()) {
      builder.base(json.path("base").asText());
      builder.addAll(json.path("rates"), builder.day(json.path("date")));
      return;
    }
    for (var row : json) {
      builder.base(row.path("base").asText());
      builder.add(
          row.path("quote").asText(), row.path("rate").asText(), builder.day(row.path("date")));
    }
  }
}
