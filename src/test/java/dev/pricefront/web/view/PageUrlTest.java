package dev.pricefront.web.view;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.catalog.Choices;
import dev.pricefront.orders.Buyer;
import dev.pricefront.plumbing.BasePath;
import dev.pricefront.site.Interval;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;

class PageUrlTest {
  private static final BasePath BASE = new BasePath("/shop");
  private static final Currency EUR = Currency.getInstance("EUR");
  private static final Choices FIVE_SEATS =
      new Choices(
          Optional.of(5), Map.of(), Map.of(), Map.of(), "", Set.of("pro"), "", Optional.empty());

  @Test
  void aSharedPageHasItsCurrencyInThePathAndAnyOtherInTheQuery() {
    var shared = PageUrl.of(BASE, "pricing", Locale.GERMAN, EUR, true);
    var personal = shared.personal(Locale.FRENCH);

    assertThat(shared.path() + shared.query()).isEqualTo("/shop/de/pricing/eur");
    assertThat(personal.path() + personal.query()).isEqualTo("/shop/fr/pricing?currency=EUR");
  }

  @Test
  void aLinkChangesOneParameterAndKeepsTheRest() {
    var url = embed(FIVE_SEATS, new Buyer("u1", "", ""), LinkStatus.NONE);

    assertThat(url.with("quantity", "7", "1"))
        .isEqualTo("/shop/de/embed?currency=EUR&interval=year&plans=pro&quantity=7&ref=u1");
  }

  @Test
  void aLinkLeavesOutAParameterAtItsDefault() {
    assertThat(
            embed(Choices.NONE, Buyer.UNKNOWN, LinkStatus.NONE).with("interval", "month", "month"))
        .isEqualTo("/shop/de/embed?currency=EUR");
  }

  @Test
  void theLinkToThePricingPageShowsEveryPlan() {
    assertThat(embed(FIVE_SEATS, Buyer.UNKNOWN, LinkStatus.NONE).onPricingPage())
        .isEqualTo("/shop/de/pricing?currency=EUR&interval=year&quantity=5");
  }

  @Test
  void aBuyersIdCannotAddAParameter() {
    var url = embed(Choices.NONE, new Buyer("a&currency=JPY#", "", ""), LinkStatus.NONE);

    assertThat(url.without(List.of("interval")))
        .isEqualTo("/shop/de/embed?currency=EUR&ref=a%26currency%3DJPY%23");
  }

  @Test
  void onlyAPageWithNoCountBuyerOrTokenIsWorthCaching() {
    assertThat(embed(Choices.NONE, Buyer.UNKNOWN, LinkStatus.NONE).isCommon()).isTrue();
    assertThat(embed(FIVE_SEATS, Buyer.UNKNOWN, LinkStatus.NONE).isCommon()).isFalse();
    assertThat(embed(Choices.NONE, new Buyer("u1", "", ""), LinkStatus.NONE).isCommon()).isFalse();
    assertThat(embed(Choices.NONE, Buyer.UNKNOWN, LinkStatus.REFUSED).isCommon()).isFalse();
  }

  private static PageUrl embed(Choices choices, Buyer buyer, LinkStatus link) {
    var term = Optional.of(Interval.YEAR);
    return new PageUrl(
        BASE, PageUrl.EMBED, Locale.GERMAN, EUR, term, choices, false, buyer, "ref", link);
  }
}
