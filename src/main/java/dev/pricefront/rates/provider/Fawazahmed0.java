package dev.pricefront.rates.provider;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.pricefront.plumbing.WebClient;
import dev.pricefront.rates.model.RateTable;
import dev.pricefront.site.Credit;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.http.HttpHeaders;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;

/** Static files on two CDNs; its author asks clients to fall back from one to the other. */
public final class Fawazahmed0 implements RateProvider {
  static final String NAME = "fawazahmed0";
  private static final String FILE = "/v1/currencies/usd.json";

  @Override
  public Profile profile() {
    return Profile.open(
        NAME,
        new Credit("fawazahmed0 currency-api", "https://github.com/fawazahmed0/exchange-api"));
  }

  @Override
  public List<Endpoint> endpoints(String key) {
    return List.of(
        Endpoint.of("https://cdn.jsdelivr.net", "/npm/@fawazahmed0/currency-api@latest" + FILE),
        Endpoint.of("https://latest.currency-api.pages.dev", FILE));
  }

  @Override
  public void read(WebClient.Answer answer, RateTableBuilder builder) {
    var json = RateTableBuilder.json(answer);
    var base = json.has("usd") ? "usd" : "eur";
    builder.base(base);
    builder.addAll(json.path(base), builder.day(json.path("date")));
  }

  /** The one table that the demo uses. */
  public static RateTable demoTable() {
    try (var in = requireNonNull(Fawazahmed0.class.getResourceAsStream("/demo/rates.json"))) {
      var answer =
          new WebClient.Answer(
              200,
              HttpHeaders.of(Map.of(), (name, value) -> true),
              new String(in.readAllBytes(), UTF_8));
      var day = LocalDate.parse(answer.json().path("date").asText());
      var builder = new RateTableBuilder(NAME, day.atStartOfDay(ZoneOffset.UTC).toInstant());
      new Fawazahmed0().read(answer, builder);
      return builder.table();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
