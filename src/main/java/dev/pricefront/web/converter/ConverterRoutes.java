package dev.pricefront.web.converter;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.pricefront.money.TypedAmount;
import dev.pricefront.rates.Rates;
import dev.pricefront.rates.model.Rate;
import dev.pricefront.rates.model.RateTable;
import dev.pricefront.rates.provider.RateProviders;
import dev.pricefront.web.http.CachePolicy;
import dev.pricefront.web.http.FastResponse;
import dev.pricefront.web.http.FastRoute;
import dev.pricefront.web.http.HttpError;
import dev.pricefront.web.http.HttpExchange;
import dev.pricefront.web.http.RequestHead;
import dev.pricefront.web.http.ResponseBody;
import dev.pricefront.web.http.Router;
import dev.pricefront.web.http.UnrenderedResponse;
import dev.pricefront.web.pages.VisitorResolver;
import dev.pricefront.web.publish.SitePublisher;
import dev.pricefront.web.render.SiteSnapshot;
import dev.pricefront.web.render.Visitor;
import dev.pricefront.web.view.Converter;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.jetty.http.HttpField;

/**
 * {@code /converter}. Its language is a parameter and not part of the path, so that the service
 * worker's scope covers the converter in every language, and no other page.
 */
public final class ConverterRoutes implements FastRoute {
  private static final String PATH = Router.CONVERTER;

  private final SitePublisher publisher;
  private final VisitorResolver visitors;
  private final Rates rates;
  private final Clock clock;
  private final RateCharts charts;

  /** Weak keys are compared by identity, so each table's currencies are sorted once. */
  private final LoadingCache<RateTable, List<Currency>> currencies =
      Caffeine.newBuilder().weakKeys().executor(Runnable::run).build(RateTable::currencies);

  /** What a request asks for, as far as it can be read without the database. */
  private record Query(
      SiteSnapshot snapshot,
      Visitor visitor,
      List<HttpField> cookies,
      List<Currency> known,
      Optional<Instant> tableTime,
      Converter.Request request,
      boolean badDate) {}

  public ConverterRoutes(
      SitePublisher publisher, VisitorResolver visitors, Rates rates, Clock clock) {
    this.publisher = publisher;
    this.visitors = visitors;
    this.rates = rates;
    this.clock = clock;
    this.charts = new RateCharts(rates.history());
  }

  public void addTo(Router routes) {
    routes.get(PATH, ifWanted(this::show));
    var offline = new OfflineFiles(publisher, visitors, rates);
    routes.get(PATH + "/table.json", ifWanted(offline::table));
    routes.get(PATH + "/manifest.json", ifWanted(offline::manifest));
    routes.get(PATH + "-worker.js", ifWanted(offline::worker));
  }

  /** Asks at each request, because an edit of pricing.yml can turn the converter on or off. */
  private Consumer<HttpExchange> ifWanted(Consumer<HttpExchange> handler) {
    return exchange -> {
      if (!isWanted()) {
        throw HttpError.notFound();
      }
      handler.accept(exchange);
    };
  }

  private boolean isWanted() {
    return publisher.live().catalog().pricing().converter();
  }

  /** Today's rate is in memory, so only a past date or a chart not yet drawn needs the database. */
  @Override
  public Optional<FastResponse> tryRespond(RequestHead head) {
    if (!head.path().equals(PATH)
        || rates.isOff()
        || !isWanted()
        || head.query("date").isPresent()
        || visitors.mightWait(head)) {
      return Optional.empty();
    }
    var query = read(head);
    return charts
        .cached(query.request(), query.tableTime())
        .map(drawing -> respond(query, drawing));
  }

  private void show(HttpExchange exchange) {
    if (rates.isOff()) {
      throw HttpError.notFound();
    }
    var query = read(exchange);
    exchange.send(respond(query, charts.draw(query.request(), query.tableTime())));
  }

  private Query read(RequestHead head) {
    var snapshot = publisher.live();
    var usual = visitors.resolve(head, snapshot);
    var visitor =
        head.query("lang")
            .flatMap(snapshot.languages()::find)
            .map(usual::withLanguage)
            .orElse(usual);
    var table = rates.table();
    var known = table.map(currencies::get).orElse(List.of());
    var today = LocalDate.ofInstant(clock.instant(), ZoneOffset.UTC);
    var request =
        ConverterForm.read(head, visitor, known, snapshot.catalog().defaultCurrency(), today);
    return new Query(
        snapshot,
        visitor,
        visitors.cookiesToRemember(usual, visitor),
        known,
        table.map(RateTable::checkedAt),
        request,
        head.query("date").isPresent() && request.date().isEmpty());
  }

  private FastResponse respond(Query query, RateCharts.Drawing drawing) {
    return new UnrenderedResponse(
        () -> render(query, drawing), CachePolicy.PRIVATE, query.cookies());
  }

  private ResponseBody render(Query query, RateCharts.Drawing drawing) {
    var request = query.request();
    var amount =
        TypedAmount.read(request.amount(), query.visitor().language())
            .filter(a -> a.currency(request.from(), query.known()).isPresent());
    var rate = query.badDate() ? Optional.<Rate>empty() : rate(request);
    var error =
        query.badDate()
            ? "bad_date"
            : rate.isEmpty() ? "no_rate" : amount.isEmpty() ? "unreadable" : "";
    var sources =
        Rate.joinSources(
            Stream.concat(rate.map(Rate::source).stream(), drawing.sources().stream()));
    return query
        .snapshot()
        .converter(
            query.visitor(),
            RateProviders.credits(sources),
            wording -> {
              var result =
                  rate.flatMap(
                      r -> amount.map(a -> Converter.Result.of(a.value(), r, request, wording)));
              return Converter.of(request, query.known(), result, error, drawing.curve(), wording);
            });
  }

  private Optional<Rate> rate(Converter.Request request) {
    return request.date().isPresent()
        ? rates.on(request.date().get(), request.from(), request.to())
        : rates.table().flatMap(table -> table.rate(request.from(), request.to()));
  }
}
