package dev.pricefront.rates.provider;

import dev.pricefront.plumbing.WebClient;
import dev.pricefront.site.Credit;
import java.util.List;

/** Its table is an array of pairs. */
final class AllRatesToday implements RateProvider {
  @Override
  public Profile profile() {
    return Profile.keyed(
        "allratestoday",
        "ALLRATESTODAY_API_KEY",
        300,
        new Credit("AllRatesToday", "https://allratestoday.com"));
  }

  @Override
  public List<Endpoint> endpoints(String key) {
    return List.of(
        Endpoint.of("https://allratestoday.com", "/api/v1/rates?source=USD")
            .with("Authorization", "Bearer " + key));
  }

  @Override
  public void read(WebClient.Answer answer, RateTableBuilder builder) {
    for (var row : RateTableBuilder.json(answer, "/error")) {
      builder.base(row.path("source").asText());
      builder.add(
          row.path("target").asText(), row.path("rate").asText(), builder.day(row.path("time")));
    }
  }
}
