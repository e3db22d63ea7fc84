package dev.pricefront.release;

import static dev.pricefront.release.RestoredSite.replace;

import dev.pricefront.plumbing.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** What a seller makes of the files that {@code init} wrote, and the pages that this gives. */
final class SampleSite {
  static final List<String> REQUESTS =
      List.of(
          "US /",
          "DE /de/pricing?interval=year&quantity=7&ref=user-1",
          "BR /pricing",
          "IN /pricing",
          "/en/pricing/jpy",
          "CA /spring",
          "/de/spring/eur",
          "/no-such-page",
          "/static/brand.css",
          "/sitemap.xml",
          "/robots.txt",
          "/converter",
          "US /api/pricing",
          "BR /api/pricing?lang=de");

  private static final String PRICING =
      """
      site:
        name: Recorded Notes
        languages: [en, de]
      currency:
        default: EUR
        countries: {USD: [CA]}
        restricted: [INR]
      tax:
        behavior: inclusive
        currencies: {USD: exclusive}
      checkout:
        promotion_codes: true
      discounts:
        - {percent: 30, countries: [BR]}
      plans:
        - {id: free, kind: free, url: 'https://example.com/signup'}
        - id: pro
          highlight: true
          trial_days: 14
          prices:
            month: {EUR: 15, USD: 16.99, JPY: 2400, BRL: 88.99, INR: 999}
            year: {EUR: 144, USD: 164.99, JPY: 23000, BRL: 849, INR: 9499}
        - id: team
          seats: {min: 2, max: 100}
          prices:
            month: {EUR: '12,50', USD: 13.99, JPY: 2000, BRL: 73.99, INR: 799}
            year: {EUR: 120, USD: 134.99, JPY: 19000, BRL: 709, INR: 7999}
        - id: lifetime
          prices:
            once: {EUR: 349, USD: 399, JPY: 62000, BRL: 2099, INR: 24999}
        - {id: enterprise, kind: contact, url: 'mailto:sales@example.com'}
      ledger:
        reporting_currencies: [EUR, USD]
      quotes: {currencies: [SGD], markup_percent: 1}
      gateways:
        paystack: {currencies: [NGN]}
      rates:
        providers: [{name: frankfurter, url: '%s'}]
      """;

  private static final String CAMPAIGN =
      """
      @import dev.pricefront.web.view.*
      @param Page page
      @param Prices prices
      @template.layout(page = page, title = page.text("spring.title"), content = @`
        <h1 data-campaign="${prices.currency().code()}">${page.text("spring.title")}</h1>
        <p>${page.text("spring.text")}</p>
        @template.parts.card(page = page, card = prices.card("pro"))
        @for(var card : prices.cards())
          <p data-card="${card.id()}">${card.name()}: ${card.features().size()}</p>
        @endfor
      `)
      """;

  private SampleSite() {}

  /** Keeps every template, and leaves other languages and the static files to the jar. */
  static void edit(Path folder, String providerUrl) throws IOException {
    Files.writeString(folder.resolve("pricing.yml"), PRICING.formatted(providerUrl));
    Disk.deleteTree(folder.resolve("static"));
    Files.createDirectory(folder.resolve("static"));
    Files.writeString(folder.resolve("static/brand.css"), ".brand { color: teal; }\n");

    var templates = folder.resolve("templates");
    Files.writeString(templates.resolve("pages/spring.jte"), CAMPAIGN);
    replace(
        templates.resolve("layout.jte"),
        "${head}",
        "<link rel=\"stylesheet\" href=\"${page.asset(\"brand.css\")}\">\n  ${head}");
    replace(
        templates.resolve("parts/card.jte"),
        "</header>",
        "  <a href=\"https://example.com/tour/${card.id()}\">Tour ${card.name()}</a>\n  </header>");

    try (var files = Files.list(templates.resolve("copy"))) {
      for (var file : files.toList()) {
        if (!file.getFileName().toString().matches("(en|de)\\.properties")) {
          Files.delete(file);
        }
      }
    }
    replace(
        templates.resolve("copy/en.properties"),
        "hero.title = A home for every idea",
        """
        hero.title = Notes that last
        spring.title = Pro for {pro.month}
        spring.text = It's €144 billed yearly, and *that* is <all>.""");
    replace(
        templates.resolve("copy/de.properties"),
        "hero.title =",
        "spring.title = Pro für {pro.month}\nspring.text = Oder 144 €/Jahr.\nhero.title =");
  }
}
