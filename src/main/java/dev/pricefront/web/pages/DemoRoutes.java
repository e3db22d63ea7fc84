package dev.pricefront.web.pages;

import dev.pricefront.money.Country;
import dev.pricefront.web.http.Deployment;
import dev.pricefront.web.http.HttpExchange;
import dev.pricefront.web.http.Router;

/** The demo's "View as country". It changes the default currency, and unlocks no discount. */
public record DemoRoutes(Deployment deployment) {
  public void addTo(Router routes) {
    routes.get("/demo/view-as", this::viewAs);
  }

  private void viewAs(HttpExchange exchange) {
    var country = exchange.query("country").flatMap(Country::find);
    exchange.setCookie(
        VisitorResolver.COUNTRY_COOKIE, country.map(Country::code).orElse(""), deployment.url());
    exchange.setCookie(VisitorResolver.CURRENCY_COOKIE, "", deployment.url());
    exchange.setCookie(VisitorResolver.OLD_CURRENCY_COOKIE, "", deployment.url());
    exchange.redirect(
        exchange.query("back").filter(path -> path.matches("(/[\\w-]+){1,3}")).orElse("/"));
  }
}
