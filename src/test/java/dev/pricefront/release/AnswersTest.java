package dev.pricefront.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.plumbing.Json;
import java.util.List;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AnswersTest {
  private static final String JSON = "{'data': [{'amount': '15.00', 'ref': null}]}";
  private static final String PAGE =
      "<link href='/static/a1.css'><form id='pro' action='/checkout'>"
          + "<b data-amount='15'>€15</b><input name='plan' value='pro'></form>";

  @Test
  void additionsAndNewAssetsAreNoDifference() {
    assertThat(json("{'data': [{'amount': '15.00', 'livemode': false, 'ref': null}]}")).isEmpty();
    assertThat(page("<b ", "<input name='code'><b data-total='15' ")).isEmpty();
    assertThat(page("a1.css", "b2.css")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'data': [{'amount': '15', 'ref': null}]}",
        "{'data': [{'amount': 15.00, 'ref': null}]}",
        "{'data': [{'amount': '15.00'}]}",
        "{'data': [{'amount': '15.00', 'ref': null}, {}]}",
        "{'data': []}"
      })
  void aChangedOrLostFieldOrRowIsADifference(String now) {
    assertThat(json(now)).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({"€15, €16", "data-amount, data-sum", "/checkout, /buy", "plan, id", "</b>, </b>a"})
  void aChangedTextAttributeOrFormIsADifference(String before, String after) {
    assertThat(page(before, after)).hasSize(1);
  }

  private static List<String> json(String now) {
    return Answers.differences(
        "/",
        Json.parse(JSON.replace('\'', '"')).orElseThrow(),
        Json.parse(now.replace('\'', '"')).orElseThrow());
  }

  private static List<String> page(String before, String after) {
    assertThat(PAGE).contains(before);
    return Answers.differences(
        "/",
        Answers.page(Jsoup.parse(PAGE)),
        Answers.page(Jsoup.parse(PAGE.replace(before, after))));
  }
}
