package dev.pricefront.site.reader;

import static dev.pricefront.plumbing.Spelling.quote;

import dev.pricefront.money.AmountConventions;
import dev.pricefront.money.Numeral;
import dev.pricefront.site.Place;
import dev.pricefront.site.WrittenAmounts;
import dev.pricefront.site.yaml.YamlValue;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Currency;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads {@code {EUR: 15, USD: "15,99"}}, and never guesses at an amount. */
final class AmountsReader {
  private static final BigDecimal MAX = BigDecimal.TEN.pow(12);
  // The dot of "kr." or "Rs." belongs to the sign, and begins no decimals.
  private static final Pattern MARKED =
      Pattern.compile(
          "([^\\p{Nd}.,-]*+(?:(?<=\\p{Ll})\\.)?+)\\h*([\\p{Nd}.,-].{0,60}?)([^\\p{Nd}–-]*)");
  private static final Pattern ODD_THOUSANDS = Pattern.compile("\\d{4,},000");

  private static final int MAX_RATE_DECIMALS = 12;

  private final Map<String, Found> found = new LinkedHashMap<>();

  /** Amounts with the node that they were read from. */
  record Found(WrittenAmounts amounts, YamlValue mapping) {}

  /** All that this reader has read, by name. */
  Map<String, Found> found() {
    return found;
  }

  /** {@code isRate}: whether an amount may have more decimals than its currency. */
  WrittenAmounts read(String name, YamlValue mapping, boolean isRate) {
    var amounts = new LinkedHashMap<Currency, BigDecimal>();
    var places = new LinkedHashMap<Currency, Place>();
    for (var entry : mapping.byCurrency()) {
      var key = entry.key();
      var code = key.text().orElseThrow();
      if (entry.value().isBlank() && code.matches("[\\d–-].*")) {
        key.error(
            "The amount before "
                + quote(code)
                + " has a comma and a space in it. If it is one amount, write it with a decimal"
                + " point or with no mark.");
        continue;
      }
      var currency = key.currency().orElse(null);
      if (currency != null) {
        places.put(currency, key.place());
        entry
            .value()
            .text()
            .flatMap(text -> amount(key, text, currency, isRate))
            .ifPresent(amount -> amounts.put(currency, amount.stripTrailingZeros()));
      }
    }
    var written = new WrittenAmounts(name, mapping.placeOfUse(), isRate, amounts, places);
    found.putIfAbsent(name, new Found(written, mapping));
    return written;
  }

  private static Optional<BigDecimal> amount(
      YamlValue at, String text, Currency currency, boolean isRate) {
    var parts = MARKED.matcher(text);
    var numeral = parts.matches() ? Numeral.read(parts.group(2)) : Optional.<Numeral>empty();
    if (numeral.isEmpty()) {
      return at.refuse(
          currency + ": " + quote(text) + " is not an amount. Write a number such as 15 or 15.99.");
    }
    for (var mark : List.of(parts.group(1).strip(), parts.group(3).strip())) {
      if (!mark.isEmpty() && !AmountConventions.isMarkOf(currency, mark)) {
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
      if (ODD_THOUSANDS.matcher(parts.group(2)).matches()) {
        at.warn(
            currency
                + " "
                + text
                + " is read as "
                + value.toBigInteger()
                + ". Write the amount without a comma.");
      }
      return exact(at, value, currency, isRate);
    }
    if (fraction.get().mark() == '.'
        && (currency.getDefaultFractionDigits() == 3
            || (isRate && !AmountConventions.isWrittenWhole(currency)))) {
      return exact(at, fraction.get().value(), currency, isRate);
    }
    var small = fraction.get().value().stripTrailingZeros();
    var fits = isRate || small.scale() <= currency.getDefaultFractionDigits();
    // The mark groups thousands only if it cannot be a decimal mark. A point always can (15.999 may
    // be a typo for 15.99), and so can a comma in a country that writes decimals with one.
    var groups =
        small.scale() > currency.getDefaultFractionDigits()
            && fraction.get().mark() == ','
            && AmountConventions.groupsWithComma(currency);
    if (groups || AmountConventions.isWrittenWhole(currency)) {
      return exact(at, value, currency, isRate);
    }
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

  private static Optional<BigDecimal> exact(
      YamlValue at, BigDecimal value, Currency currency, boolean isRate) {
    var decimals = currency.getDefaultFractionDigits();
    if (value.compareTo(MAX) >= 0) {
      return at.refuse(currency + " " + value.toPlainString() + " is too large to be charged.");
    }
    if (isRate && value.stripTrailingZeros().scale() > MAX_RATE_DECIMALS) {
      return at.refuse("A rate has at most " + MAX_RATE_DECIMALS + " decimals. Round it.");
    }
    if (!isRate && value.stripTrailingZeros().scale() > decimals) {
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
    return Optional.of(value);
  }
}
