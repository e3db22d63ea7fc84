package dev.pricefront.site;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.site.reader.Read;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AddonTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          required: false            | 0 1
          required: true             | 1
          quantity: {min: 2, max: 4} | 0 2 3 4
          quantity: seats            | 0 1 5
          """)
  void aBuyerOfFiveSeatsMayAskOnlyForCountsThatAreOnOffer(String keys, String allowed) {
    var yaml =
        """
        plans: [{id: a, seats: {max: 9}, prices: {month: {EUR: 10}}}]
        addons: [{id: b, %s, prices: {month: {EUR: 1}}}]
        """;
    var addon = Read.pricing(yaml.replace("%s", keys)).addons().get(0);

    assertThat(
            IntStream.rangeClosed(0, 9).filter(n -> addon.allows(n, 5)).mapToObj(String::valueOf))
        .containsExactly(allowed.split(" "));
  }
}
