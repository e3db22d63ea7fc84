package dev.pricefront.web.admin;

import dev.pricefront.money.Currencies;
import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.rates.RateActions;
import dev.pricefront.rates.Rates;
import dev.pricefront.web.admin.view.Block;
import dev.pricefront.web.admin.view.Block.Cell;
import dev.pricefront.web.admin.view.Block.Note;
import dev.pricefront.web.admin.view.Block.Tone;
import dev.pricefront.web.admin.view.Screen.Panel;
import dev.pricefront.web.http.HttpError;
import dev.pricefront.web.http.HttpExchange;
import java.util.ArrayList;
import java.util.List;

/** The admin's page on the rate table, its providers, and rates that are held back. */
public record RatesScreen(AdminRouter admin, Rates rates, RateActions actions) {
  private static final String PATH = "/admin/rates";

  public void add() {
    admin.get(PATH, exchange -> show(exchange, 200, List.of()));
    admin.post(PATH + "/fetch", exchange -> act(exchange, actions::fetch));
    admin.post(
        PATH + "/accept",
        exchange -> {
          var currency =
              Currencies.find(exchange.form().getOrDefault("currency", ""))
                  .orElseThrow(HttpError::notFound);
          act(exchange, () -> actions.accept(currency));
        });
  }

  private void act(HttpExchange exchange, Runnable action) {
    try {
      action.run();
      exchange.redirect(PATH);
    } catch (OperatorException fault) {
      show(exchange, 409, List.of(new Note(Tone.BAD, fault.getMessage())));
    }
  }

  private void show(HttpExchange exchange, int status, List<Block> notes) {
    var state = new ArrayList<>(notes);
    state.add(
        rates
            .table()
            .map(
                table ->
                    new Note(
                        rates.isStale(table.date()) ? Tone.WARN : Tone.GOOD,
                        table.entries().size()
                            + " currencies from "
                            + table.source()
                            + ", dated "
                            + table.date()
                            + " and fetched at "
                            + AdminFormat.time(table.checkedAt())
                            + "."))
            .orElse(
                new Note(
                    Tone.WARN,
                    rates.isOff()
                        ? "Rates are turned off in pricing.yml."
                        : "There are no rates yet.")));
    if (notes.isEmpty()) {
      rates.failures().forEach(failure -> state.add(new Note(Tone.BAD, failure)));
    }
    state.add(new Block.Form("post", PATH + "/fetch", List.of(), "Fetch now"));
    admin.show(
        exchange, status, PATH, "Rates", List.of(new Panel("In use", state), held(), usage()));
  }

  private Panel held() {
    var blocks = new ArrayList<Block>();
    for (var held : rates.held()) {
      blocks.add(new Note(Tone.WARN, held.toString()));
      if (held.canBeAccepted()) {
        var code = held.currency().getCurrencyCode();
        blocks.add(
            new Block.Form(
                "post",
                PATH + "/accept",
                List.of(Block.Field.hidden("currency", code)),
                "Accept this " + code + " rate as real"));
      }
    }
    return new Panel(
        "Held back", blocks.isEmpty() ? List.of(new Note(Tone.PLAIN, "None.")) : blocks);
  }

  private Panel usage() {
    var rows =
        rates.usage().stream()
            .map(
                count ->
                    List.of(
                        Cell.of(count.provider()),
                        Cell.number(
                                count.calls() + (count.quota() == 0 ? "" : " of " + count.quota()))
                            .toned(count.isHigh() ? Tone.WARN : Tone.PLAIN)))
            .toList();
    return Panel.of(
        "Providers", new Block.Table("Providers", List.of("Provider", "Calls this month"), rows));
  }
}
