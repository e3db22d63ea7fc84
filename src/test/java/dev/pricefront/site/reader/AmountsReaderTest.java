package dev.pricefront.site.reader;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AmountsReaderTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          JPY: ¥2,400       | JPY 2400
          JPY: "¥2,400"     | JPY 2400
          JPY: 2.400        | JPY 2400
          JPY: 2,000        | JPY 2000
          JPY: 2,400円      | JPY 2400
          JPY: ￥２，４００ | JPY 2400
          JPY: 2,400 yen    | JPY 2400
          JPY: 1,234,567    | JPY 1234567
          KRW: 23 000       | KRW 23000
          KRW: ₩23,000      | KRW 23000
          KRW: 23,000원     | KRW 23000
          ISK: 1.500 kr.    | ISK 1500
          VND: 250.000₫     | VND 250000
          XOF: 1,500        | XOF 1500
          IDR: Rp 150.000   | IDR 150000.00
          USD: $1,299       | USD 1299.00
          USD: 1,500.00     | USD 1500.00
          USD: $.99         | USD 0.99
          INR: ₹1,64,900    | INR 164900.00
          NOK: kr.99        | NOK 99.00
          NOK: kr. 99       | NOK 99.00
          KWD: 1.500        | KWD 1.500
          """)
  void anAmountWithOneMeaningIsReadInBracesAndOutside(String written, String amount) {
    var expected = "pro_month: EUR 15.00, " + amount;

    assertThat(Read.prices(file("{" + written + ", EUR: 15}"))).containsExactly(expected);
    assertThat(Read.prices(file("{EUR: 15," + written + "}"))).containsExactly(expected);
    assertThat(Read.prices(file("\n      EUR: 15\n      " + written))).containsExactly(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          USD: 1,500            | is ambiguous
          USD: 1.500            | is ambiguous
          USD: 15.999           | too many decimals
          BRL: 15,999           | too many decimals
          KWD: 1,500            | is ambiguous
          IQD: 1,500            | is ambiguous
          JPY: 2,40             | has no decimals
          JPY: 0.400            | has no decimals
          JPY: ¥2, 400          | a comma and a space
          JPY: ¥2 ,400          | a comma and a space
          USD: &n 2, JPY: *n,400 | a comma and a space
          JPY: 2,400 USD: 17    | not a currency code
          JPY: 2,400,23,000     | is not an amount
          JPY: ₩2,400           | does not mean JPY
          JPY: 2万              | does not mean JPY
          KRW: 1000,000         | warning: KRW 1000,000 is read as 1000
          """)
  void aDoubtfulAmountIsNeverReadInSilence(String written, String problem) {
    assertThat(Read.problems(file("{" + written + ", EUR: 15}")))
        .singleElement()
        .asString()
        .contains("pricing.yml:5: ", problem);
  }

  @Test
  void anAliasGetsTheWholeOfAnAmountThatACommaSplit() {
    assertThat(Read.prices(file("{EUR: 15, JPY: &n 1,002,400, KRW: *n}")))
        .containsExactly("pro_month: EUR 15.00, JPY 1002400, KRW 1002400");
  }

  @Test
  void otherNumbersMayBeWrittenAsPeopleDoToo() {
    var pricing =
        Read.pricing(
            """
            suggest: {markup_percent: 2,5, floor_percent: 50 %}
            quotes: {markup_percent: 1.500}
            plans: [{id: pro, seats: {max: 1,000}, prices: {month: {EUR: 15}}}]
            """);

    assertThat(pricing.advice().markup()).isEqualByComparingTo("2.5");
    assertThat(pricing.advice().floor()).isEqualTo(50);
    assertThat(pricing.quotes().markup()).isEqualByComparingTo("1.5");
    assertThat(pricing.plans().get(0).quantities().max()).isEqualTo(1000);
    assertThat(Read.problems("suggest: {markup_percent: 1,500}\n" + file("{EUR: 15}")).get(0))
        .contains("\"1,500\" is not a number");
  }

  private static String file(String amounts) {
    return "plans:\n- id: pro\n  prices:\n    month: " + amounts + "\n";
  }
}
