package dev.pricefront.site;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.site.reader.Read;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SaleTest {
  @ParameterizedTest
  @CsvSource({
    "2027-11-25T23:59:59Z, false, false",
    "2027-11-26T00:00:00Z, true, false",
    "2027-11-29T23:59:59Z, true, false",
    "2027-11-30T00:00:00Z, false, true"
  })
  void aSaleIncludesItsStartButNotItsEnd(Instant now, boolean runs, boolean ended) {
    var sale = sale("from: 2027-11-26T00:00:00Z, until: 2027-11-30T00:00:00Z");

    assertThat(sale.runsAt(now)).isEqualTo(runs);
    assertThat(sale.hasEndedBy(now)).isEqualTo(ended);
  }

  @Test
  void aSaleWithNoDatesOrCodeIsAlwaysOpenToEveryone() {
    var sale = sale("duration: once");

    assertThat(sale.runsAt(Instant.EPOCH)).isTrue();
    assertThat(sale.isOpenTo("OTHER")).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"FRIDAY, true", "friday, true", "MONDAY, false", "'', false"})
  void aCodeMustBeGivenInAnyLetterCase(String given, boolean open) {
    assertThat(sale("code: Friday").isOpenTo(given)).isEqualTo(open);
  }

  @ParameterizedTest
  @CsvSource({"once, once", "forever, forever", "1 month, repeating", "3 months, repeating"})
  void aLifetimeHasAKindAndReadsAsItWasWritten(String duration, String kind) {
    var lifetime = sale("duration: " + duration).lifetime();

    assertThat(lifetime.kind()).isEqualTo(kind);
    assertThat(lifetime).hasToString(duration);
  }

  @ParameterizedTest
  @CsvSource({
    "1 month, 27, true",
    "1 month, 28, false",
    "3 months, 87, true",
    "3 months, 88, false",
    "once, 365, true",
    "forever, 365, true"
  })
  void monthsOutlastATrialOnlyIfTheyWouldWithFebruaryAmongThem(
      String duration, int trialDays, boolean outlasts) {
    assertThat(sale("duration: " + duration).lifetime().outlasts(trialDays)).isEqualTo(outlasts);
  }

  private static Sale sale(String keys) {
    var plans = "plans: [{id: a, prices: {month: {EUR: 10}}}]\n";
    return Read.pricing(plans + "sales: [{id: s, percent: 10, " + keys + "}]").sales().get(0);
  }
}
