package dev.pricefront.web.admin;

import static java.util.Comparator.comparing;

import com.ibm.icu.text.Collator;
import dev.pricefront.catalog.Catalog;
import dev.pricefront.catalog.Choices;
import dev.pricefront.money.Country;
import dev.pricefront.plumbing.Spelling;
import dev.pricefront.plumbing.Urls;
import dev.pricefront.site.Interval;
import dev.pricefront.site.PriceSlot;
import dev.pricefront.visitor.CountryLocator;
import dev.pricefront.visitor.IpAddresses;
import dev.pricefront.visitor.Location;
import dev.pricefront.web.admin.view.Block;
import dev.pricefront.web.admin.view.Block.Field;
import dev.pricefront.web.admin.view.Block.Note;
import dev.pricefront.web.admin.view.Block.Tone;
import dev.pricefront.web.admin.view.Screen.Panel;
import dev.pricefront.web.http.CachePolicy;
import dev.pricefront.web.http.HttpExchange;
import dev.pricefront.web.pages.CurrencyChoice;
import dev.pricefront.web.pages.PageRequestReader;
import dev.pricefront.web.pages.VisitorResolver;
import dev.pricefront.web.publish.SitePublisher;
import dev.pricefront.web.render.PageRenderer;
import dev.pricefront.web.render.SiteSnapshot;
import dev.pricefront.web.render.Visitor;
import dev.pricefront.web.security.SecurityPolicy;
import dev.pricefront.web.view.PageUrl;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Previews a page for a chosen country, IP address and language, and explains its currency. */
public record PreviewScreen(
    AdminRouter admin, SitePublisher publisher, VisitorResolver visitors, CountryLocator locator) {
  private static final List<String> FIELDS =
      List.of("page", "country", "address", "lang", "interval");

  public void add() {
    admin.get("/admin/preview", this::show);
    admin.get("/admin/preview/page", this::frame);
  }

  private void show(HttpExchange exchange) {
    var snapshot = publisher.live();
    var given = new LinkedHashMap<String, String>();
    FIELDS.forEach(name -> exchange.query(name).ifPresent(value -> given.put(name, value)));
    var blocks = new ArrayList<Block>(List.of(form(snapshot, given)));
    exchange
        .query("address")
        .filter(text -> IpAddresses.parse(text).isEmpty())
        .ifPresent(
            text ->
                blocks.add(new Note(Tone.BAD, Spelling.quote(text) + " is not an IP address.")));
    blocks.add(
        new Note(
            Tone.GOOD,
            explanation(location(exchange), visitor(exchange, snapshot), snapshot.catalog())));
    var frame =
        new Block.Frame(
            "The page as this visitor sees it", Urls.withQuery("/admin/preview/page", given));
    admin.show(
        exchange,
        200,
        "/admin/preview",
        "Preview",
        List.of(new Panel("Visitor", blocks), Panel.of("Page", frame)));
  }

  private void frame(HttpExchange exchange) {
    var snapshot = publisher.live();
    var visitor = visitor(exchange, snapshot);
    var page =
        exchange.query("page").filter(snapshot.pageNames()::contains).orElse(PageRenderer.PRICING);
    var choices = Choices.read(exchange.queryParameters(), snapshot.catalog().pricing());
    var address =
        PageUrl.anonymous(
            exchange.base(),
            page,
            visitor.language(),
            visitor.currency(),
            PageRequestReader.interval(exchange),
            choices);
    SecurityPolicy.allowFraming(exchange);
    exchange.send(
        200,
        snapshot.preview(address, visitors.withCode(visitor, choices.code(), snapshot.catalog())),
        CachePolicy.NEVER);
  }

  private Optional<Location> location(HttpExchange exchange) {
    return exchange
        .query("address")
        .flatMap(IpAddresses::parse)
        .flatMap(locator::lookUp)
        .or(
            () ->
                exchange
                    .query("country")
                    .flatMap(Country::find)
                    .map(c -> new Location(c, "your choice", true)));
  }

  private Visitor visitor(HttpExchange exchange, SiteSnapshot snapshot) {
    var country = location(exchange).map(Location::country);
    var language =
        exchange
            .query("lang")
            .flatMap(snapshot.languages()::find)
            .orElse(snapshot.languages().all().get(0));
    return visitors.inCountry(country, country, language, snapshot.catalog());
  }

  private static String explanation(Optional<Location> location, Visitor visitor, Catalog catalog) {
    var choice =
        CurrencyChoice.of(catalog, visitor.country(), visitor.provenCountry(), Optional.empty());
    var where =
        location
            .map(
                l ->
                    "This visitor is in " + l.country().name(Locale.ENGLISH) + ", by " + l.source())
            .orElse("This visitor's country is not known");
    var why =
        switch (choice.reason()) {
          case PREFERRED -> "they chose it";
          case ASSIGNED -> "currency.countries in pricing.yml gives it to that country";
          case OWN -> "it is that country's own currency";
          case DEFAULT ->
              "it is the default"
                  + location
                      .flatMap(l -> l.country().currency())
                      .map(own -> ", and " + own + " is not offered")
                      .orElse("");
        };
    var discount = visitor.terms().discount();
    return where
        + ". They see "
        + choice.currency()
        + " because "
        + why
        + "."
        + (discount == 0
            ? ""
            : " They get " + discount + "% off where a trusted source gives that country.");
  }

  private static Block form(SiteSnapshot snapshot, Map<String, String> given) {
    var countries = new LinkedHashMap<>(Map.of("", "Unknown"));
    Country.all().stream()
        .sorted(
            comparing(
                country -> country.name(Locale.ENGLISH), Collator.getInstance(Locale.ENGLISH)))
        .forEach(country -> countries.put(country.code(), country.name(Locale.ENGLISH)));
    var languages = new LinkedHashMap<String, String>();
    snapshot
        .languages()
        .all()
        .forEach(l -> languages.put(l.toLanguageTag(), l.getDisplayName(Locale.ENGLISH)));
    var pages = new TreeMap<String, String>();
    snapshot.pageNames().forEach(name -> pages.put(name, name));
    var intervals = new LinkedHashMap<>(Map.of("", "Default"));
    snapshot.catalog().pricing().slots().stream()
        .map(PriceSlot::interval)
        .filter(Interval::recurs)
        .sorted()
        .forEach(term -> intervals.put(term.toString(), term.toString().replace('_', ' ')));
    return new Block.Form(
        "get",
        "/admin/preview",
        List.of(
            new Field(
                "country",
                "Country",
                given.getOrDefault("country", "").toUpperCase(Locale.ROOT),
                countries),
            Field.text("address", "or IP address", given.getOrDefault("address", "")),
            new Field("lang", "Language", given.getOrDefault("lang", ""), languages),
            new Field("page", "Page", given.getOrDefault("page", PageRenderer.PRICING), pages),
            new Field("interval", "Interval", given.getOrDefault("interval", ""), intervals)),
        "Preview");
  }
}
