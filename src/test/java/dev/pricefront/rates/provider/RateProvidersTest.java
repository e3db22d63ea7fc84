package dev.pricefront.rates.provider;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pricefront.money.Currencies;
import dev.pricefront.rates.model.RateTable;
import dev.pricefront.site.env.Environment;
import dev.pricefront.storage.Database;
import dev.pricefront.storage.DatabaseUrl;
import dev.pricefront.testing.Cases;
import dev.pricefront.testing.FakeServer;
import dev.pricefront.testing.Io;
import dev.pricefront.testing.Reference;
import dev.pricefront.testing.TestClock;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RateProvidersTest {
  private static final Instant NOW = Instant.parse("2026-10-17T12:00:00Z");

  @TempDir Path folder;
  @AutoClose final FakeServer server = new FakeServer();
  @AutoClose Database database;
  private final TestClock clock = new TestClock(NOW);

  @BeforeEach
  void openDatabase() {
    database = new Database(DatabaseUrl.sqlite(folder.resolve("test.db")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          frankfurter | [{"date":"2026-10-18","base":"USD","quote":"GBP","rate":0.75}]                     | /v2/rates?base=EUR
          frankfurter | {"base":"USD","date":"2026-10-17","rates":{"GBP":7.5e-1,"BTC":1}}                  | /v2/rates?base=EUR
          ecb | <E><Cube time='2026-10-17'><Cube currency='USD' rate='1.20'/><Cube currency='GBP' rate='0.9'/></Cube></E> | eurofxref-daily.xml
          openexchangerates | {"timestamp":1792238400,"base":"USD","rates":{"GBP":0.75}}                   | /api/latest.json?app_id=s3cret
          fixer | {"success":true,"base":"EUR","date":"2026-10-17","rates":{"USD":2,"GBP":1.5}}            | /api/latest?access_key=s3cret
          currencyapi | {"meta":{"last_updated_at":"2026-10-17T00:00:00Z"},"data":{"GBP":{"value":0.75}}}  | Apikey=s3cret
          exchangerate-api | {"base_code":"USD","time_last_update_unix":1792238400,"conversion_rates":{"GBP":0.75}} | /v6/s3cret/latest/USD
          exchangerate-api-open | {"base_code":"USD","time_last_update_unix":1792238400,"rates":{"GBP":0.75}} | /v6/latest/USD
          finexly | {"USD_GBP":{"rate":0.75}}                                                              | Bearer s3cret
          AllRatesToday | [{"rate":0.75,"source":"USD","target":"GBP","time":"2026-10-17T12:04:01+0000"}]  | Bearer s3cret
          unirateapi | {"rates":{"GBP":"0.75","USD":1}}                                                    | /api/rates?from=USD&api_key=s3cret
          fawazahmed0 | {"date":"2026-10-17","usd":{"gbp":0.75,"1inch":3}}                                 | /v1/currencies/usd.json
          """)
  void oneCallGivesAWholeTable(String provider, String reply, String asked) {
    server.answer(200, reply);

    var rate = fetch(provider).rate(Currencies.USD, Currency.getInstance("GBP")).orElseThrow();

    assertThat(rate.value()).isEqualByComparingTo("0.75");
    assertThat(rate.date()).isEqualTo("2026-10-17");
    assertThat(server.requests())
        .singleElement()
        .satisfies(r -> assertThat(r.path() + "?" + r.query() + r.headers()).contains(asked));
  }

  @TestFactory
  Stream<DynamicTest> everyRecordedReplyIsParsedOrRefusedRightly() throws IOException {
    var files =
        new ArrayList<>(
            List.of(
                Reference.file("ecb/eurofxref-daily.xml"),
                Reference.file("ecb/eurofxref-hist-90d.xml")));
    for (var name : List.of("responses", "transcribed", "rates")) {
      try (var list = Files.list(Reference.file(name))) {
        list.forEach(files::add);
      }
    }

    assertThat(files).hasSizeGreaterThan(25);
    return Cases.each(files, this::assertParsedOrRefused);
  }

  private void assertParsedOrRefused(Path file) throws IOException {
    var providers =
        Map.of(
            "oxr",
            "openexchangerates",
            "open",
            "exchangerate-api-open",
            "exchangerate",
            "exchangerate-api",
            "eurofxref",
            "ecb");
    var name = file.toFile().getName();
    var prefix = name.split("-", 2)[0];
    var text = Files.readString(file);
    var status =
        name.matches(".*\\.\\d{3}\\.json")
            ? Integer.parseInt(name.replaceAll(".*\\.(\\d{3})\\.json", "$1"))
            : 200;
    server.answer(status, text);
    Supplier<RateTable> table = () -> fetch(providers.getOrDefault(prefix, prefix));
    if (status != 200 || name.matches(".*(invalid|unsupported).*")) {
      assertThatThrownBy(table::get).as(name).hasMessageContaining("it answered " + status + " \"");
    } else {
      var pounds =
          Pattern.compile("(?is).*?GBP\\D*?(\\d+\\.\\d+)")
              .matcher(
                  text.replaceAll(
                      "(\"rate\":\\s*[\\d.]+)(,[^}]*\"target\":\\s*\"\\w+\")", "$2 $1"));
      assertThat(pounds.lookingAt()).as(name).isTrue();
      assertThat(table.get().entries().get(Currency.getInstance("GBP")).value())
          .as(name)
          .isEqualByComparingTo(pounds.group(1));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          fixer       | {"success":false,"error":{"code":101,"type":"bad key s3cret"}}  | fixer: it answered 200 "bad key [key]"
          frankfurter | <html>Maintenance</html>                                        | names no base
          frankfurter | {"base":"EUR","date":"soon","rates":{"USD":1}}                  | no date
          frankfurter | {"base":"EUR","date":"2026-10-17","rates":{"USD":1e999999}}     | no rates
          unirateapi  | {"rates":{"USD":1.1,"GBP":0.8}}                                 | not against USD
          ecb         | <!DOCTYPE a [<!ENTITY x SYSTEM "secret.txt">]><a>&x;</a>        | malformed
          """)
  void aBadReplyUnder200IsAFailure(String provider, String reply, String message) {
    server.answer(200, reply);

    assertThatThrownBy(() -> fetch(provider)).hasMessageContaining(message).hasNoCause();
  }

  @Test
  void anOversizedReplyIsCutOff() {
    server.answer(200, " ".repeat(3 << 20));

    assertThatThrownBy(() -> fetch("frankfurter")).hasMessageContaining("over the limit");
  }

  @Test
  void aServerErrorIsRetriedAndAnOlderFrankfurterIsFound() {
    var answers =
        new ArrayDeque<>(
            List.of(
                FakeServer.Answer.of(503, ""),
                FakeServer.Answer.of(404, ""),
                FakeServer.Answer.of(
                    200, "{\"base\":\"EUR\",\"date\":\"2026-10-17\",\"rates\":{\"USD\":1.1}}")));
    server.answer(request -> answers.remove());

    assertThat(fetch("frankfurter").currencies()).hasSize(2);
    assertThat(server.requests())
        .extracting(FakeServer.Request::path)
        .containsExactly("/v2/rates", "/v2/rates", "/v1/latest");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1200", "Sat, 17 Oct 2026 12:20:00 GMT"})
  void retryAfterIsHonoured(String value) {
    server.answer(request -> new FakeServer.Answer(429, "", Map.of("Retry-After", value)));
    assertThatThrownBy(() -> fetch("frankfurter")).hasMessageContaining("429");

    clock.advance(Duration.ofMinutes(19));
    assertThatThrownBy(() -> fetch("frankfurter")).hasMessageContaining("asked us to wait");
    assertThat(server.requests()).hasSize(1);
    clock.advance(Duration.ofMinutes(1));
    assertThatThrownBy(() -> fetch("frankfurter")).hasMessageContaining("429");
  }

  private RateTable fetch(String name) {
    var provider = RateProviders.find(name).orElseThrow();
    var environment = Environment.of(Map.of(provider.profile().keyVariable(), "s3cret"), folder);
    return new ProviderClient(environment, new ProviderQuota(database, clock), clock, Io.HANG_LIMIT)
        .fetch(new RateProviders.Chosen(provider, Optional.of(URI.create(server.url())), 0), false);
  }
}
