package dev.pricefront.web.checkout;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.money.Numeral;
import dev.pricefront.testing.Amounts;
import dev.pricefront.testing.Reply;
import dev.pricefront.testing.TestSite;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The product's promise, over the whole example site. */
class PageEqualsSessionTest {
  @AutoClose final TestSite site = TestSite.example();

  @Test
  void forEveryPlanIntervalCurrencyAndLanguageTheSessionChargesWhatThePageShows() {
    site.run("init");
    site.write(
            "pricing.yml",
            site.read("pricing.yml").replaceAll("(?s)\nrates:.*", "") + "\nrates: {providers: []}")
        .live();
    var currencies = site.visit("/").open().html().select("#currency option").eachAttr("value");
    var compared = new HashSet<String>();

    for (var language : List.of("en", "de", "fr", "es", "ja", "ar")) {
      for (var currency : currencies) {
        for (var interval : List.of("month", "year")) {
          var page =
              site.visit(
                      "/" + language + "/pricing/" + currency + "?quantity=3&interval=" + interval)
                  .open();
          for (var tag : page.html().select("[data-amount]")) {
            if (compared.add(
                language + currency + tag.attr("data-plan") + tag.attr("data-interval"))) {
              compare(page, tag, Locale.forLanguageTag(language), currency);
            }
          }
        }
      }
    }

    assertThat(compared).hasSize(6 * currencies.size() * 5);
  }

  private void compare(Reply page, Element tag, Locale language, String currency) {
    var form = page.form(tag.attr("data-plan"));
    var stripe = site.stripe();
    var session = site.visit("/checkout").post(form).sessionId();
    var line = stripe.session(session).at("/line_items/data/0");
    var charged = line.path("amount_total");
    if (charged.asLong() == 0) {
      // A trial's price is first charged when it ends.
      var subscription = stripe.subscribe(session);
      stripe.renew(subscription, 1);
      charged = stripe.latestInvoice(subscription).path("total");
    }

    var digits = Amounts.plain(tag.text()).replaceAll("^\\D+|\\D+$", "");
    var read = Numeral.read(digits).orElseThrow().in(language);
    var units = read.movePointRight(List.of("JPY", "KRW").contains(currency) ? 0 : 2);
    var quantity = new BigDecimal(form.getOrDefault("quantity", "1"));
    assertThat(read).isEqualByComparingTo(tag.attr("data-amount"));
    assertThat(line.path("currency").asText()).isEqualToIgnoringCase(currency);
    assertThat(charged.decimalValue())
        .as(tag.outerHtml())
        .isEqualByComparingTo(units.multiply(quantity));
    assertThat(line.at("/price/recurring/interval").asText("once"))
        .isEqualTo(tag.attr("data-interval"));
  }
}
