package dev.pricefront.site;

import static dev.pricefront.plumbing.Spelling.quote;

import dev.pricefront.money.Currencies;
import dev.pricefront.money.Money;
import dev.pricefront.money.Numeral;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.Currency;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads {@code {EUR: 15, USD: "15,99"}}, and never guesses at an amount. */
final class AmountsReader {
  private static final BigDecimal MAX = BigDecimal.TEN.pow(12);
  private static final Pattern MARKED = Pattern.compile("([^\\d.,-]*)([\\d.,-].*?)([^\\d–-]*)");

  record Written(Yaml key, Yaml value, String text, int end) {}

  private AmountsReader() {}

  static Wish.Amounts read(String lookupKey, Yaml mapping) {
    var amounts = new LinkedHashMap<Currency, Money>();
    var keys = new HashMap<Currency, Yaml>();
    var places = new LinkedHashMap<Currency, Place>();
    for (var written : rejoined(mapping)) {
      var currency = written.key().currency().orElse(null);
      if (currency == null) {
        continue;
      }
      var first = keys.putIfAbsent(currency, written.key());
      if (first != null) {
        written.key().duplicateOf(first);
        continue;
      }
      places.put(currency, written.key().place());
      amount(written, currency).ifPresent(amount -> amounts.put(currency, amount));
    }
    return new Wish.Amounts(lookupKey, mapping.place(), amounts, places);
  }

  /** Inside braces YAML splits "15,99" into the value 15 and a key 99. This puts it together. */
  static List<Written> rejoined(Yaml mapping) {
    var found = new ArrayDeque<Written>();
    for (var entry : mapping.rawEntries()) {
      var key = entry.key();
      var name = key.text().orElse("");
      var last = found.peekLast();
      if (last == null || !entry.value().isBlank() || !name.matches("[\\d–-].*")) {
        var value = entry.value();
        value.text().ifPresent(text -> found.add(new Written(key, value, text, value.end())));
      } else if (key.start() == last.end() + 1) {
        found.removeLast();
        found.add(new Written(last.key(), last.value(), last.text() + "," + name, key.end()));
      } else {
        key.error(
            quote(last.text() + ", " + name)
                + " has a comma and a space in it. If it is one amount, write it with a decimal"
                + " point or with no mark.");
      }
    }
    return List.copyOf(found);
  }

  private static Optional<Money> amount(Written written, Currency currency) {
    var at = written.key();
    var text = written.text();
    var parts = MARKED.matcher(text);
    var numeral = parts.matches() ? Numeral.read(parts.group(2)) : Optional.<Numeral>empty();
    if (numeral.isEmpty()) {
      return at.refuse(
          currency + ": " + quote(text) + " is not an amount. Write a number such as 15 or 15.99.");
    }
    for (var mark : List.of(parts.group(1).strip(), parts.group(3).strip())) {
      if (!mark.isEmpty() && !isMarkOf(currency, mark)) {
        return at.refuse(
            quote(text)
                + " stands under "
                + currency
                + ", but "
                + quote(mark)
                + " does not mean "
                + currency
                + ". Write the number alone.");
      }
    }
    var value = numeral.get().value();
    var fraction = numeral.get().asFraction();
    if (fraction.isEmpty()) {
      return exact(at, value, currency);
    }
    if (fraction.get().mark() == '.' && currency.getDefaultFractionDigits() == 3) {
      return exact(at, fraction.get().value(), currency);
    }
    var small = fraction.get().value().stripTrailingZeros();
    var fits = small.scale() <= currency.getDefaultFractionDigits();
    return at.refuse(
        currency
            + " "
            + text
            + " is ambiguous: it could mean "
            + value
            + " or "
            + small.toPlainString()
            + (fits
                ? ". Write the one that you mean."
                : ", which has too many decimals for "
                    + currency
                    + ". Write "
                    + value
                    + " if you mean that."));
  }

  private static boolean isMarkOf(Currency currency, String mark) {
    var plain = Normalizer.normalize(mark, Normalizer.Form.NFKC);
    return Currencies.marks(currency, Locale.ENGLISH).stream().anyMatch(plain::equalsIgnoreCase);
  }

  private static Optional<Money> exact(Yaml at, BigDecimal value, Currency currency) {
    var decimals = currency.getDefaultFractionDigits();
    if (value.compareTo(MAX) >= 0) {
      return at.refuse(currency + " " + value.toPlainString() + " is too large to be charged.");
    }
    if (value.stripTrailingZeros().scale() > decimals) {
      return at.refuse(
          currency
              + " has "
              + (decimals == 0 ? "no" : decimals)
              + " decimals, so "
              + value.toPlainString()
              + " cannot be charged. Write "
              + value.setScale(decimals, RoundingMode.FLOOR)
              + " or "
              + value.setScale(decimals, RoundingMode.CEILING)
              + ".");
    }
    return Optional.of(Money.of(value, currency));
  }
}
