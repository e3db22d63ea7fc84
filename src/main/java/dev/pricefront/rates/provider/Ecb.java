package dev.pricefront.rates.provider;

import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.plumbing.WebClient;
import dev.pricefront.site.Credit;
import java.util.List;

/** The European Central Bank's reference rates: some thirty currencies, on working days. */
public final class Ecb implements RateProvider {
  public static final String NAME = "ecb";

  @Override
  public Profile profile() {
    // Its terms ask that changes to its figures be declared.
    return Profile.open(
        NAME,
        new Credit("European Central Bank (cross rates derived)", "https://www.ecb.europa.eu"));
  }

  @Override
  public List<Endpoint> endpoints(String key) {
    return List.of(
        Endpoint.of("https://www.ecb.europa.eu", "/stats/eurofxref/eurofxref-daily.xml"));
  }

  @Override
  public void read(WebClient.Answer answer, RateTableBuilder builder) {
    if (!answer.isSuccess()) {
      throw new OperatorException("it answered " + answer.status());
    }
    var days = EcbXml.read("its reply", answer.body());
    builder.base("EUR");
    if (!days.isEmpty()) {
      var newest = days.lastEntry();
      var day = builder.day(newest.getKey().toString());
      newest
          .getValue()
          .forEach(
              (currency, rate) ->
                  builder.add(currency.getCurrencyCode(), rate.toPlainString(), day));
    }
  }
}
