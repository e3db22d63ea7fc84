package dev.pricefront.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.testing.Reference;
import dev.pricefront.testing.TestSite;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RatesImportTest {
  @AutoClose final TestSite site = TestSite.example();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Date,USD,JPY,\n2024-01-19,1.0887,161.17,\n2024-01-02,1.095,N/A,\n",
        "\ufeffsep=;\r\nRates\r\n\"DATE\";usd;jpy\r\n19.01.24;1,0887;161,17\r\n;;\r\n02.01.24;1,095;#N/A\r\n",
        "Date\tUSD\tJPY\n1/19/2024\t1.0887\t161.17\n1/2/2024\t1.095\t\n",
        "Date,USD,JPY\n19/01/2024,\"1,0887\",\"161,17\"\n02/01/2024,\"1,095\",\n",
        "Date, USD, JPY, \n19 January 2024, 1.0887, 161.17, \n02-Jan-24, 1.095, N/A, \n",
        "Date,USD,JPY\n45310,1.0887,161.17\n45293,1.095,N/A",
        "<E><Cube time='2024-01-19'><Cube currency='USD' rate='1.0887'/></Cube><Cube time='2024-01-02'><Cube currency='USD' rate='1.095'/></Cube></E>"
      })
  void aFileReadsTheSameHoweverItWasSaved(String file) {
    var outcome = site.write("rates.csv", file).run("rates", "import", "rates.csv");

    assertThat(outcome.output()).contains("100%", "Imported 2 days, from 2024-01-02 to 2024-01-19");
    assertThat(convert("EUR", "USD", "2024-01-07"))
        .contains("\"result\":\"109.50\"", "\"date\":\"2024-01-02\"", "last earlier one");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Date,USD~01/02/2024,1.1                  | rates.csv:2: "01/02/2024" could begin with the day or the month
          Date;USD~2024-01-02;1,095                | rates.csv:2: "1,095" could be thousands or decimals
          Date,USD~2024-01-02,1.1~2024-01-03,oops  | rates.csv:3: "oops" is not a positive number
          Date,USD~2024-02-30,1.1                  | is not a date
          Date,USD~2024-01-02,1,09                 | has 3 cells, but the header has 2
          Date,USD~2024-01-02,1.1~2024-01-02,1.2   | comes twice
          Date,USD                                 | no rates
          hello                                    | no header line
          <E><Cube time='2024-01-02'>              | cut short
          """)
  void aDoubtfulFileIsRefusedAndStoresNothing(String file, String message) {
    var outcome =
        site.write("rates.csv", file.replace('~', '\n')).run("rates", "import", "rates.csv");

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.output()).contains(message);
    assertThat(site.folder().resolve("data")).doesNotExist();
  }

  @Test
  void theOrderOfADateCanBeGivenAndHistoryIsDrawn() {
    site.write("rates.csv", "Date,USD\n01/02/2026,1.1\n01/03/2026,1.2")
        .run("rates", "import", "--dates", "dmy", "rates.csv");

    var page = site.start().visit("/converter?to=USD&date=2026-03-05").open();

    assertThat(page.text("#answer")).contains("1.20 USD", "no rate for Mar 5, 2026", "Mar 1, 2026");
    assertThat(page.html().select("svg .line").attr("d")).isEqualTo("M0 192L600 8");
  }

  @Test
  void theEcbsOwnFilesLoadAndMayOverlap() {
    for (var name : List.of("eurofxref-hist.zip", "eurofxref.csv", "eurofxref-hist-90d.xml")) {
      assertThat(site.run("rates", "import", Reference.file("ecb/" + name).toString()).status())
          .isZero();
    }

    assertThat(convert("EUR", "USD", "1999-01-04")).contains("\"result\":\"117.89\"");
    assertThat(convert("USD", "RUB", "2026-01-01"))
        .contains("\"date\":\"2022-03-01\"", "\"stale\":true");
    assertThat(
            site.api("/rates/history?base=USD&target=JPY&start=2025-06-16&end=2025-06-22")
                .open()
                .json()
                .path("rates"))
        .hasSize(5);
  }

  private String convert(String from, String to, String date) {
    return site.start()
        .api("/rates/convert?amount=100&from=" + from + "&to=" + to + "&date=" + date)
        .open()
        .body();
  }
}
