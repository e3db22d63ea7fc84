package dev.pricefront.web.admin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.plumbing.Urls;
import dev.pricefront.testing.Reply;
import dev.pricefront.testing.TestSite;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class OrderListTest {
  private static final String OLDER = "form:has(button:contains(Older))";

  @AutoClose final TestSite site = TestSite.of(TestSite.PRICING);

  @Test
  void bothListsShowFiftyAtATimeAndKeepTheSearchOnTheNextPage() {
    site.live();
    subscribe("someone-else");
    for (var i = 0; i < 52; i++) {
      subscribe("acme-" + i);
    }
    site.hear();

    for (var path : List.of("/orders", "/subscriptions")) {
      var first = site.admin(Urls.withQuery(path, Map.of("q", "acme-"))).open();
      var second = site.admin(Urls.withQuery(path, first.fields(OLDER))).open();

      assertThat(orderLinks(first)).as(path).hasSize(50);
      assertThat(orderLinks(second))
          .as(path)
          .hasSize(2)
          .doesNotContainAnyElementsOf(orderLinks(first));
      assertThat(second.html().select(OLDER)).as(path).isEmpty();
    }
  }

  private void subscribe(String ref) {
    site.stripe().simulator().pay(site.buy("/?ref=" + ref, "pro").sessionId());
  }

  private static List<String> orderLinks(Reply page) {
    return page.html().select("tbody a[href^=/admin/orders/]").eachAttr("href");
  }
}
