package dev.pricefront.web.admin;

import static java.util.stream.Collectors.toMap;

import dev.pricefront.money.Country;
import dev.pricefront.money.Currencies;
import dev.pricefront.money.Money;
import dev.pricefront.money.PriceFormat;
import dev.pricefront.orders.reports.DriftReport;
import dev.pricefront.orders.reports.LedgerReports;
import dev.pricefront.orders.reports.PageViewCounter;
import dev.pricefront.rates.advice.PriceAdvisor;
import dev.pricefront.web.admin.view.Block;
import dev.pricefront.web.admin.view.Block.Cell;
import dev.pricefront.web.admin.view.Block.Field;
import dev.pricefront.web.admin.view.Block.Note;
import dev.pricefront.web.admin.view.Block.Tone;
import dev.pricefront.web.admin.view.Screen.Panel;
import dev.pricefront.web.http.HttpExchange;
import dev.pricefront.web.view.Link;
import java.time.Clock;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Currency;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;

/** The admin's page on revenue, the funnel from views to payments, and exchange-rate drift. */
public record RevenueScreen(
    AdminRouter admin,
    LedgerReports reports,
    DriftReport drifts,
    PageViewCounter views,
    Clock clock) {
  private static final String PATH = "/admin/revenue";
  private static final int PAGE = 50;
  private static final String EXPORT = "/admin/ledger.csv";

  public void add() {
    admin.get(PATH, this::show);
    admin.get(
        EXPORT,
        e ->
            e.download(
                "ledger.csv",
                "text/csv;charset=utf-8",
                new LedgerCsv(reports, admin.mode(e).live(), e.query("decimal").isPresent())
                    ::write));
  }

  private void show(HttpExchange exchange) {
    var mode = admin.mode(exchange);
    var currency =
        exchange
            .query("in")
            .flatMap(Currencies::find)
            .filter(reports.reporting()::contains)
            .orElse(reports.reporting().get(0));
    var months = exchange.query("months").filter(text -> text.matches("1|3|12|120")).orElse("12");
    var since =
        YearMonth.from(clock.instant().atOffset(ZoneOffset.UTC))
            .minusMonths(Integer.parseInt(months) - 1L);
    var charged =
        reports.charged(mode.live(), since).stream()
            .collect(toMap(Money::code, AdminFormat::money));
    var byMonth = reports.revenue(mode.live(), LedgerReports.Grouping.MONTH, currency, since);
    views.flush();
    admin.show(
        exchange,
        200,
        PATH,
        "Revenue",
        List.of(
            summary(byMonth, currency, months, mode),
            Panel.of("By month", bars(byMonth, month -> month)),
            Panel.of(
                "By currency",
                bars(
                    reports.revenue(mode.live(), LedgerReports.Grouping.CURRENCY, currency, since),
                    code -> charged.getOrDefault(code, code))),
            Panel.of(
                "By country",
                bars(
                    reports.revenue(mode.live(), LedgerReports.Grouping.COUNTRY, currency, since),
                    code -> Country.find(code).map(c -> c.name(Locale.ENGLISH)).orElse("Unknown"))),
            campaigns(reports.byCampaign(mode.live(), currency, since, PAGE)),
            funnel(mode, since),
            drift(mode, exchange.query("after").filter(id -> id.matches("\\w+")).orElse(""))));
  }

  private Panel summary(
      List<LedgerReports.Revenue> byMonth, Currency currency, String months, AdminMode mode) {
    var periods = new LinkedHashMap<String, String>();
    periods.put("1", "This month");
    periods.put("3", "3 months");
    periods.put("12", "12 months");
    periods.put("120", "10 years");
    var currencies = new LinkedHashMap<String, String>();
    reports.reporting().forEach(c -> currencies.put(c.getCurrencyCode(), c.getCurrencyCode()));
    var blocks = new ArrayList<>(mode.note());
    blocks.add(
        new Note(
            Tone.PLAIN,
            "Payments less refunds and disputes, with tax and before the gateways' fees."));
    var waiting = byMonth.stream().mapToInt(LedgerReports.Revenue::waiting).sum();
    if (waiting > 0) {
      blocks.add(
          new Note(
              Tone.WARN,
              (waiting == 1 ? "1 entry is" : waiting + " entries are")
                  + " left out until there is a rate for the day. \"rates import\" loads past rates."));
    }
    blocks.add(
        new Block.Form(
            "get",
            PATH,
            List.of(
                new Field("months", "Period", months, periods),
                new Field("in", "Reported in", currency.getCurrencyCode(), currencies),
                mode.field()),
            "Show"));
    blocks.add(
        new Block.Links(
            List.of(
                new Link("", "Ledger as CSV", mode.url(EXPORT), false),
                new Link(
                    "",
                    "The same with decimal commas",
                    mode.url(EXPORT + "?decimal=comma"),
                    false))));
    blocks.addAll(mode.toggle(PATH));
    return new Panel(
        "Net "
            + AdminFormat.money(
                byMonth.stream()
                    .map(LedgerReports.Revenue::value)
                    .reduce(Money.zero(currency), Money::plus)),
        blocks);
  }

  private static Block bars(List<LedgerReports.Revenue> groups, UnaryOperator<String> label) {
    var longest =
        groups.stream().mapToLong(group -> Math.abs(group.value().minor())).max().orElse(0);
    return new Block.Bars(
        groups.stream()
            .map(
                g ->
                    new Block.Bar(
                        label.apply(g.group()),
                        g.waiting() > 0 && g.value().minor() == 0
                            ? "no rate yet"
                            : AdminFormat.money(g.value()),
                        (int) (g.value().minor() * 100 / Math.max(1, longest))))
            .toList());
  }

  private static Panel campaigns(List<LedgerReports.Revenue> top) {
    return Panel.of(
        top.size() < PAGE ? "By campaign" : "By campaign: the top " + PAGE,
        top.isEmpty()
            ? new Note(
                Tone.PLAIN,
                "No payment in this period came from a link with tags such as utm_source.")
            : bars(top, label -> label));
  }

  private Panel funnel(AdminMode mode, YearMonth since) {
    var format = PriceFormat.of(Locale.ENGLISH);
    var rows =
        reports.funnel(mode.live(), since).stream()
            .map(
                f ->
                    List.of(
                        Cell.of(f.currency().getCurrencyCode()),
                        Cell.number(format.number(f.views())),
                        Cell.number(format.number(f.checkouts())),
                        Cell.number(format.number(f.completed()))))
            .toList();
    return Panel.of(
        "Views, checkouts and payments",
        new Block.Table(
            "Funnel", List.of("Currency", "Views", "Checkouts", "Paid or on trial"), rows));
  }

  private Panel drift(AdminMode mode, String after) {
    var found = drifts.page(mode.live(), after, PAGE + 1);
    var rows =
        found.stream()
            .limit(PAGE)
            .map(
                d ->
                    List.of(
                        OrdersScreen.link(d.order().id()),
                        Cell.number(AdminFormat.money(d.order().total())),
                        Cell.number(AdminFormat.money(d.then())),
                        Cell.number(AdminFormat.money(d.now())),
                        Cell.number(PriceAdvisor.signed(d.percent())).toned(Tone.WARN)))
            .toList();
    var blocks = new ArrayList<Block>();
    blocks.add(
        new Block.Table("Drift", List.of("Order", "Price", "At the start", "Now", "Change"), rows));
    if (found.size() > PAGE) {
      blocks.add(
          new Block.Form(
              "get",
              PATH,
              List.of(mode.field(), Field.hidden("after", found.get(PAGE - 1).order().id())),
              "More"));
    }
    var count = after.isEmpty() && found.size() <= PAGE ? found.size() : drifts.count(mode.live());
    return new Panel(
        "Subscriptions whose value has moved over 5%: "
            + PriceFormat.of(Locale.ENGLISH).number(count),
        blocks);
  }
}
