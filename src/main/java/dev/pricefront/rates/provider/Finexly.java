package dev.pricefront.rates.provider;

import static java.util.stream.Collectors.joining;

import dev.pricefront.plumbing.WebClient;
import dev.pricefront.site.Credit;
import java.util.List;
import java.util.stream.Stream;

/** It documents no call for a whole table, so one call names the pairs. Its reply has no date. */
final class Finexly implements RateProvider {
  private static final String PAIRS =
      Stream.of(
              ("AED ARS AUD BRL CAD CHF CLP CNY COP CZK DKK EGP EUR GBP GHS HKD HUF IDR ILS INR ISK JPY KES"
                      + " KRW MXN MYR NGN NOK NZD PHP PKR PLN RON SAR SEK SGD THB TRY TWD UAH VND ZAR")
                  .split(" ", -1))
          .map(code -> "USD_" + code)
          .collect(joining(","));

  @Override
  public Profile profile() {
    return Profile.keyed(
        "finexly", "FINEXLY_API_KEY", 1000, new Credit("Finexly", "https://finexly.com"));
  }

  @Override
  public List<Endpoint> endpoints(String key) {
    return List.of(
        Endpoint.of("https://api.finexly.com", "/v1/convert?q=" + PAIRS)
            .with("Authorization", "Bearer " + key));
  }

  @Override
  public void read(WebClient.Answer answer, RateTableBuilder builder) {
    builder.base("USD");
    RateTableBuilder.json(answer, "/error", "/message")
        .forEachEntry(
            (pair, entry) ->
                builder.add(
                    pair.replaceFirst("^USD_", ""), entry.path("rate").asText(), builder.today()));
  }
}
