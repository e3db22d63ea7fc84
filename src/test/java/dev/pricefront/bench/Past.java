package dev.pricefront.bench;

import static java.util.stream.Collectors.joining;

import dev.pricefront.testing.TestSite;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.stream.IntStream;

/** A made-up history of exchange rates, and requests for random days of it. */
final class Past {
  private static final LocalDate LAST = LocalDate.of(2025, 12, 31);
  private static final String CURRENCIES =
      "USD,JPY,CZK,DKK,GBP,HUF,PLN,RON,SEK,CHF,ISK,NOK,TRY,AUD,BRL,CAD,CNY,HKD,IDR,ILS,INR,KRW,MXN,MYR,NZD,PHP,SGD,THB,ZAR";

  private Past() {}

  /** In the ECB's layout. */
  static String csv(int days) {
    return csv(LAST, days);
  }

  static String csv(LocalDate last, int days) {
    return IntStream.range(0, days)
        .mapToObj(
            day -> last.minusDays(day) + CURRENCIES.replaceAll(",?\\w+", ",1." + (1000 + day % 97)))
        .collect(joining("\n", "Date," + CURRENCIES + "\n", "\n"));
  }

  static Path script(Path folder, int days) {
    return Load.script(
        folder,
        """
        function request()
          local day = os.date("!%Y-%m-%d", LAST - 86400 * math.random(0, DAYS - 1))
          return wrk.format("GET", "/rates/convert?from=USD&to=JPY&amount=10&date=" .. day, {["X-API-Key"] = "SECRET"})
        end
        """
            .replace("LAST", Long.toString(LAST.toEpochDay() * 86_400))
            .replace("DAYS", Integer.toString(days))
            .replace("SECRET", TestSite.API_KEY));
  }
}
