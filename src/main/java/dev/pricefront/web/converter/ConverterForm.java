package dev.pricefront.web.converter;

import dev.pricefront.money.Country;
import dev.pricefront.money.Currencies;
import dev.pricefront.money.PriceFormat;
import dev.pricefront.money.TypedAmount;
import dev.pricefront.web.http.RequestHead;
import dev.pricefront.web.render.Visitor;
import dev.pricefront.web.view.Converter;
import java.time.LocalDate;
import java.util.Currency;
import java.util.List;

/** Reads the converter's form from the query, with defaults for what is missing or wrong. */
final class ConverterForm {
  private static final List<String> MONTHS = List.of("1", "12", "60");

  private ConverterForm() {}

  static Converter.Request read(
      RequestHead head, Visitor visitor, List<Currency> known, Currency home, LocalDate today) {
    var typed = head.query("amount").orElse("1");
    var picked = head.query("from").flatMap(Currencies::find).orElse(home);
    var own =
        visitor
            .country()
            .flatMap(Country::currency)
            .filter(c -> known.contains(c) && !c.equals(picked));
    var to =
        head.query("to")
            .flatMap(Currencies::find)
            .or(() -> own)
            .orElse(picked.equals(Currencies.USD) ? Currencies.EUR : Currencies.USD);
    // "€15" means euros, whatever the picker said. A swap drops the sign from the field.
    var amount = TypedAmount.read(typed, visitor.language());
    var from = amount.flatMap(a -> a.currency(picked, known)).orElse(picked);
    var swap = head.query("swap").isPresent();
    return new Converter.Request(
        amount
            .filter(a -> swap)
            .map(a -> PriceFormat.of(visitor.language()).number(a.value()))
            .orElse(typed),
        swap ? to : from,
        swap ? from : to,
        head.query("date")
            .flatMap(RequestHead::date)
            .filter(day -> !day.isAfter(today.plusDays(1))),
        head.query("months").filter(MONTHS::contains).map(Integer::valueOf).orElse(12),
        today);
  }
}
