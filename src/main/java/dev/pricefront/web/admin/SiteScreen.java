package dev.pricefront.web.admin;

import static java.util.Objects.requireNonNull;

import dev.pricefront.catalog.Catalog;
import dev.pricefront.gateway.stripe.prices.StripeSync;
import dev.pricefront.gateway.stripe.prices.SyncStep;
import dev.pricefront.money.PriceFormat;
import dev.pricefront.orders.spi.GatewayException;
import dev.pricefront.plumbing.EnumNames;
import dev.pricefront.rates.Rates;
import dev.pricefront.rates.advice.PriceAdvisor;
import dev.pricefront.site.PriceSlot;
import dev.pricefront.site.Problems;
import dev.pricefront.web.admin.view.Block;
import dev.pricefront.web.admin.view.Block.Cell;
import dev.pricefront.web.admin.view.Block.Note;
import dev.pricefront.web.admin.view.Block.Tone;
import dev.pricefront.web.admin.view.Screen.Panel;
import dev.pricefront.web.http.HttpExchange;
import dev.pricefront.web.publish.SitePublisher;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The admin's first page: what is wrong, what is live, and how Stripe differs from the file. */
public record SiteScreen(AdminRouter admin, SitePublisher publisher, StripeSync sync, Rates rates) {
  public void add() {
    admin.get("/admin", this::show);
    admin.post(
        "/admin/reload",
        exchange -> {
          publisher.refresh();
          exchange.redirect("/admin");
        });
  }

  private void show(HttpExchange exchange) {
    var catalog = publisher.live().catalog();
    admin.show(exchange, 200, "/admin", "Site", List.of(findings(), stripe(), grid(catalog)));
  }

  private Panel findings() {
    var blocks = new ArrayList<Block>();
    if (!publisher.heldBack().isEmpty()) {
      blocks.add(
          new Note(
              Tone.PLAIN,
              "The latest edit is not published. Visitors see the last good site until these are mended."));
    }
    var drift = new Problems();
    var pricing = publisher.productsOnDisk().pricing();
    rates.table().ifPresent(table -> PriceAdvisor.of(table, pricing).checkDrift(pricing, drift));
    Stream.of(publisher.heldBack(), publisher.findings(), drift.list())
        .flatMap(List::stream)
        .forEach(
            problem ->
                blocks.add(new Note(problem.isError() ? Tone.BAD : Tone.WARN, problem.toString())));
    publisher
        .current()
        .source()
        .conflicts()
        .forEach(
            conflict ->
                blocks.add(new Note(Tone.WARN, conflict.describe() + " Settle it under Edit.")));
    if (blocks.isEmpty()) {
      blocks.add(new Note(Tone.GOOD, "The files are published, and the check finds no problems."));
    }
    return new Panel("Files", blocks);
  }

  private Panel stripe() {
    var blocks = new ArrayList<Block>();
    publisher
        .priceFailure()
        .ifPresent(why -> blocks.add(new Note(Tone.BAD, "The last refresh failed. " + why)));
    try {
      var steps = sync.plan(publisher.productsOnDisk());
      if (steps.isEmpty()) {
        blocks.add(new Note(Tone.GOOD, "Stripe matches pricing.yml."));
      } else {
        blocks.add(
            new Note(
                Tone.WARN,
                "Stripe differs from pricing.yml. Pages show Stripe's amounts until \"apply\" is run."));
        blocks.add(Block.Table.of("Differences", SyncStep.table(steps)));
      }
    } catch (GatewayException e) {
      blocks.add(new Note(Tone.BAD, "The file cannot be compared with Stripe. " + e.getMessage()));
    }
    blocks.add(
        new Note(
            Tone.PLAIN,
            "The prices on show were read at "
                + AdminFormat.time(publisher.pricesFetchedAt())
                + "."));
    blocks.add(new Block.Form("post", "/admin/reload", List.of(), "Reload the catalog"));
    return new Panel("Stripe", blocks);
  }

  private Panel grid(Catalog catalog) {
    var heads = new ArrayList<>(List.of("Currency"));
    var slots = catalog.pricing().slots();
    slots.forEach(slot -> heads.add(slot.product() + " / " + slot.interval()));
    var rows = new ArrayList<List<Cell>>();
    for (var currency : catalog.currencies()) {
      var restricted = catalog.pricing().currencies().restricted().contains(currency);
      var role =
          currency.equals(catalog.defaultCurrency())
              ? "default"
              : restricted ? "own countries only" : "";
      var row = new ArrayList<>(List.of(Cell.of(currency.getCurrencyCode()).remarking(role)));
      slots.forEach(slot -> row.add(cell(slot, currency, catalog)));
      rows.add(row);
    }
    return Panel.of("Live prices", new Block.Table("Plans by currency", heads, rows));
  }

  private Cell cell(PriceSlot slot, Currency currency, Catalog catalog) {
    var options = requireNonNull(catalog.prices().prices().get(slot.wish().reference())).options();
    var local = requireNonNull(options.get(currency));
    var home = requireNonNull(options.get(catalog.defaultCurrency()));
    var format = PriceFormat.of(Locale.ENGLISH);
    var tariff = local.tariff();
    if (slot.isMetered()) {
      return Cell.number(format.rate(tariff.firstPaidTier().each(), currency))
          .remarking(
              "a unit"
                  + (tariff.allowance() > 0 ? " after " + format.number(tariff.allowance()) : ""));
    }
    var cell =
        Cell.number(format.price(local.amount()))
            .remarking(
                tariff.isTiered() ? "for one; " + EnumNames.of(tariff.mode()) + " tiers" : "");
    return rates
        .table()
        .flatMap(
            table -> PriceAdvisor.of(table, catalog.pricing()).drift(home.amount(), local.amount()))
        .map(
            percent ->
                cell.toned(Tone.WARN).remarking(PriceAdvisor.signed(percent) + " from the rate"))
        .orElse(cell);
  }
}
