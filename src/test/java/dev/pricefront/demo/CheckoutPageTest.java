package dev.pricefront.demo;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.ColorScheme;
import dev.pricefront.testing.TestBrowser;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckoutPageTest extends StripeCalls {
  @AutoClose static TestBrowser browser = new TestBrowser();

  private final String team = named("Team", MONTHLY + tiered("volume", "5 700 1000", "inf 600"));

  @ParameterizedTest
  @CsvSource({"360,LIGHT", "360,DARK", "1280,LIGHT", "1280,DARK"})
  void itListsEveryLineAndWhatIsDueWhen(int width, ColorScheme scheme) {
    var sale =
        discount(
            "name=Summer&percent_off=30&duration=repeating&duration_in_months=3" + onlyFor(team));
    var session =
        checkout(
            "mode=subscription&tax_id_collection[enabled]=true" + sale,
            team + " 12",
            named("Storage", MONTHLY + "unit_amount=50") + " 20",
            named("Emails", metered("emails") + tiered("graduated", "50000 0", "inf 0.325")),
            named("Onboarding", "unit_amount=20000") + " 1");

    var page =
        browser.open(
            session.path("url").asText(),
            TestBrowser.from("DE").setViewportSize(width, 900).setColorScheme(scheme));

    assertThat(rows(page, "#today"))
        .containsExactly(
            "Team × 12 €72.00",
            "Storage × 20 €10.00",
            "Emails Up to 50,000: free Over 50,000: €0.00325 each By usage",
            "Onboarding Paid once €200.00",
            "Subtotal €282.00",
            "Summer −€21.60",
            "Due today €260.40");
    assertThat(rows(page, "#later"))
        .containsExactly(
            "Every month from Jul 15, 2026 Plus usage, billed after each period €60.40",
            "Every month from Sep 15, 2026 Plus usage, billed after each period €82.00");
    assertThat(TestBrowser.faults(page)).isEmpty();
  }

  @Test
  void aTrialWithNoCardAsksForNone() {
    var session =
        checkout(
            "mode=subscription&subscription_data[trial_period_days]=30&payment_method_collection=if_required"
                + discount("amount_off=500&currency=eur"),
            team + " 1");

    var page = browser.open(session.path("url").asText(), TestBrowser.from("DE"));

    assertThat(rows(page, "#today"))
        .containsExactly("Team €17.00 after the trial €0.00", "Due today €0.00");
    assertThat(rows(page, "#later"))
        .containsExactly("On Jul 15, 2026 €12.00", "Every month from Aug 15, 2026 €17.00");
    assertThat(page.innerText("main")).contains("30 days free", "No card is needed");
    assertThat(page.locator("button").allInnerTexts()).containsExactly("Start trial", "Cancel");
  }

  private String named(String name, String form) {
    return id(post("prices", "currency=eur&product_data[name]=" + name + "&" + form));
  }

  private static List<String> rows(Page page, String list) {
    return page.locator(list + " > div").allInnerTexts().stream()
        .map(row -> row.replaceAll("\\s+", " ").strip())
        .toList();
  }
}
